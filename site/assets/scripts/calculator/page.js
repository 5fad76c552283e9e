// The calculator page: a form on one side, and on the other whatever follows from it.

import { download, h, show } from "../lib/dom.js";
import { t } from "../lib/text.js";
import { readApplicationFile, writeApplicationFile } from "./application-file.js";
import { candidates, countsOf, filterFields, selectionOf } from "./candidates.js";
import { hasLifeFigure, inWords, lifeText, limit, notices } from "./cells.js";
import { checked } from "./checking.js";
import { applicationForm, setModel, stillEmpty } from "./form.js";
import { findGuide, guideOf } from "./guides.js";
import { Axis } from "./life.js";
import { dimensionsPicture } from "./pictures.js";
import { ADVISED } from "./preload-choice.js";
import { headline, printedInputs, working } from "./report.js";
import { sketch } from "./sketch.js";
import { blank, initialState, keepState, preset, presetNames, presetTitle } from "./state.js";
import { InputError, label, message, shared } from "./texts.js";

/** Browsers refuse to rewrite the address at every keystroke. */
const KEEP_AFTER_MS = 300;

const state = initialState();
const fileFault = h("p", { class: "rb-notice rb-fault rb-no-print", role: "alert", hidden: !state.fault }, state.fault);
const formBox = h("div", {});
const status = h("p", { class: "rb-status", role: "status" });
const filterBox = h("details", { class: "rb-fold rb-no-print", open: Object.keys(state.filters).length > 0 },
  h("summary", {}, t("calculator.filters")),
  filterFields(state.filters, changed),
);
const output = h("div", { class: "rb-output" });
const tabs = [true, false].map((choosing) =>
  h("button", { type: "button", onclick: () => ((state.choosing = choosing), changed()) }, t(choosing ? "calculator.choose" : "calculator.check")),
);
const fileInput = h("input", { type: "file", accept: ".toml,.txt", hidden: true, onchange: openFile });
const examples = h("select", { name: "preset", "aria-label": t("calculator.examples"), onchange: usePreset },
  h("option", { value: "" }, t("calculator.examples")),
  presetNames.map((name) => h("option", { value: name }, presetTitle(name))),
);
let [fileName, keeping] = ["axis.toml", 0];

const inputNamed = (name) => [...formBox.firstChild.elements].find((input) => input.name === name);
const canCheck = ({ model, ratings }) => Boolean(model) || Object.keys(ratings ?? {}).length > 0;

/** An edited example is the user's own axis, and no longer goes by the example's name. */
function edited() {
  if (state.example) {
    if (state.content.name === presetTitle(state.example)) {
      delete state.content.name;
      inputNamed("name").value = "";
    }
    [state.example, examples.value, fileName] = [undefined, "", "axis.toml"];
  }
  changed();
}

function changed() {
  fileFault.hidden = true;
  update();
  clearTimeout(keeping);
  keeping = setTimeout(keep, KEEP_AFTER_MS);
}

function keep() {
  keeping = 0;
  keepState(state);
}

function load(content, example) {
  Object.assign(state, { content, example });
  examples.value = example ?? "";
  show(formBox, applicationForm(content, edited, () => (state.choosing = !canCheck(content))));
}

function start(content, name, example) {
  fileName = name;
  state.choosing = !canCheck(content);
  load(content, example);
  changed();
}

function update() {
  tabs.forEach((tab, index) => tab.setAttribute("aria-pressed", !index === state.choosing));
  formBox.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
  const empty = [...stillEmpty(state.content), ...(state.choosing || canCheck(state.content) ? [] : ["model"])];
  filterBox.hidden = !state.choosing || empty.length > 0;
  if (empty.length) return show(output, invitation(empty));
  let application;
  try {
    application = checked(state.content);
    show(output, state.choosing ? choice(application) : check(application));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    show(output, fault(error), application && sketch(application, findGuide(application)));
  }
}

/** An axis that is not yet described is no fault. */
function invitation(empty) {
  const { content } = state;
  const guide = findGuide(content);
  const inputs = empty.map(inputNamed);
  const link = (input) => h("li", {}, h("button", { type: "button", class: "rb-link", onclick: () => goTo(input) }, captionOf(input)));
  show(status, guide && !state.choosing && `${guide.model} · `, `${t("calculator.still_needed")} ${captionOf(inputs[0])}${inputs.length > 1 ? " …" : ""}`);
  return [
    content.model && !guide && !state.choosing ? fault({ key: "model", message: message("unknown_model", { key: "model", value: `"${content.model}"` }) }) : null,
    h("div", { class: "rb-panel rb-invitation", "data-result": "invitation" },
      h("h2", {}, guide && !state.choosing ? t("calculator.invite_check", guide) : t("calculator.invite")),
      h("p", {}, t("calculator.still_needed")),
      h("ul", {}, inputs.map(link)),
      h("p", { class: "rb-note" }, t("calculator.about_units")),
    ),
    guide && !state.choosing && notices([guide]),
    h("div", { class: "rb-sketch" }, dimensionsPicture().map(([name, view]) => h("figure", {}, view, h("figcaption", {}, t(`calculator.${name}`))))),
  ];
}

function check(application) {
  const guide = guideOf(application);
  const result = new Axis(application).life(guide);
  const warnings = result.warnings.length ? ` · ${label("warnings")} ${result.warnings.length}` : "";
  const life = lifeText(result, "km") + (hasLifeFigure(result) ? " km" : "");
  show(status, `${label("life_short")} ${life} · ${label("static_safety")} ${limit(result.static_safety)}${warnings}`);
  const drawing = sketch(application, guide, result.limiting_block);
  return [headline(result, application), printedInputs(state.content), drawing, working(result, guide)];
}

function choice(application) {
  const selection = selectionOf(application, state.filters);
  const [first] = selection.models;
  show(status, first?.reason ? t("calculator.first_choice", first) : countsOf(selection));
  return [printedInputs(state.content), candidates(selection, application, sketch(application, first && findGuide(first)), checkCandidate)];
}

function checkCandidate(candidate) {
  setModel(state.content, candidate);
  // The check must judge the guide as the list did.
  state.content.preload ??= ADVISED;
  state.choosing = false;
  load(state.content, state.example);
  edited();
  tabs[1].focus();
}

/** On the page, a field goes by its label and not by its key in the file. */
function captionOf(input) {
  const caption = input.closest(".rb-during") ?? input.closest("label, .rb-field");
  const entry = input.closest(".rb-entry")?.getAttribute("aria-label") ?? "";
  return caption ? `${entry} ${caption.querySelector("span").firstChild.textContent}`.trim() : input.textContent;
}

function goTo(input) {
  input.closest("details")?.setAttribute("open", "");
  input.focus();
}

function fault({ key, message }) {
  const input = inputNamed(key === "orientation" ? "lateral_tilt_deg" : key);
  input?.setAttribute("aria-invalid", "true");
  input?.closest("details")?.setAttribute("open", "");
  const text = inWords(input ? message.replace(key, () => captionOf(input)) : message);
  show(status, text);
  return h("p", { class: "rb-notice rb-fault", "data-result": "fault" }, text, " ",
    input && h("button", { type: "button", class: "rb-link", onclick: () => goTo(input) }, t("calculator.go_to_field")),
  );
}

/** A file that the command line would refuse is refused here too, and the form stays as it was. */
async function openFile() {
  const [file] = fileInput.files;
  if (!file) return;
  try {
    const content = readApplicationFile(new Uint8Array(await file.slice(0, shared.mostBytes + 1).arrayBuffer()));
    checked(content);
    start(content, file.name);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof DOMException)) throw error;
    show(fileFault, `${file.name}: ${error.message}`).hidden = false;
  }
  fileInput.value = "";
}

function usePreset({ target }) {
  if (target.value) start(preset(target.value), `${target.value}.toml`, target.value);
}

const action = (name, onclick) => h("button", { type: "button", class: "rb-button", onclick }, t(`calculator.${name}`));

const toResults = h("button", { type: "button", class: "rb-link", onclick: () => document.getElementById("results").scrollIntoView() }, `${t("calculator.results")} ↓`);

show(document.getElementById("calculator"),
  h("div", { class: "rb-actions" },
    examples,
    action("clear", () => start(blank(), "axis.toml")),
    action("open", () => fileInput.click()),
    action("save", () => download(fileName, writeApplicationFile(state.content), "application/toml")),
    action("print", () => print()),
    fileInput,
  ),
  fileFault,
  h("div", { class: "rb-calculator" },
    h("div", { class: "rb-inputs rb-no-print" }, formBox, h("div", { class: "rb-status-bar" }, status, toResults)),
    h("section", { class: "rb-results", id: "results", "aria-label": t("calculator.results") }, h("div", { class: "rb-tabs rb-no-print" }, tabs), filterBox, output),
  ),
);
// A click on another language must find the latest edit in the address.
addEventListener("focusout", () => keeping && keep());
addEventListener("hashchange", () => location.hash.includes("application=") && location.reload());
load(state.content, state.example);
update();

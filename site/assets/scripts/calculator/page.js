// The calculator page: a form on one side, and on the other whatever follows from it.

import { download, h, show } from "../lib/dom.js";
import { t } from "../lib/text.js";
import { readApplicationFile, writeApplicationFile } from "./application-file.js";
import { candidates, countsOf, filterFields, selectionOf } from "./candidates.js";
import { inWords, limit } from "./cells.js";
import { checked } from "./checking.js";
import { applicationForm, setModel } from "./form.js";
import { findGuide, guideOf } from "./guides.js";
import { Axis } from "./life.js";
import { headline, printedInputs, working } from "./report.js";
import { sketch } from "./sketch.js";
import { initialState, keepState, preset, presetNames, presetTitle } from "./state.js";
import { InputError, label, shared } from "./texts.js";

/** Browsers refuse to rewrite the address at every keystroke. */
const KEEP_AFTER_MS = 300;

const state = initialState();
const fileFault = h("p", { class: "rb-notice rb-fault rb-no-print", role: "alert", hidden: !state.fault }, state.fault);
const formBox = h("div", {});
const status = h("p", { class: "rb-status", role: "status" });
const filterBox = h("div", {}, filterFields(state.filters, changed));
const output = h("div", { class: "rb-output" });
const tabs = [false, true].map((choosing) =>
  h("button", { type: "button", onclick: () => ((state.choosing = choosing), changed()) }, t(choosing ? "calculator.choose" : "calculator.check")),
);
const fileInput = h("input", { type: "file", accept: ".toml,.txt", hidden: true, onchange: openFile });
let [fileName, keeping] = ["axis.toml", 0];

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

function load(content) {
  state.content = content;
  show(formBox, applicationForm(content, changed));
}

function update() {
  tabs.forEach((tab, index) => tab.setAttribute("aria-pressed", Boolean(index) === state.choosing));
  filterBox.hidden = !state.choosing;
  formBox.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
  let application;
  try {
    application = checked(state.content);
    show(output, state.choosing ? choice(application) : check(application));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    show(output, fault(error), application && sketch(application, findGuide(application)));
  }
}

function check(application) {
  const guide = guideOf(application);
  const result = new Axis(application).life(guide);
  const warnings = result.warnings.length ? ` · ${label("warnings")} ${result.warnings.length}` : "";
  const life = limit(result.life_km) + (result.life_km ? " km" : "");
  show(status, `${label("life")} ${life} · ${label("static_safety")} ${limit(result.static_safety)}${warnings}`);
  const drawing = sketch(application, guide, result.limiting_block);
  return [headline(result, application), printedInputs(state.content), drawing, working(result, guide)];
}

function choice(application) {
  const selection = selectionOf(application, state.filters);
  show(status, countsOf(selection));
  return [printedInputs(state.content), candidates(selection, checkCandidate)];
}

function checkCandidate(candidate) {
  setModel(state.content, candidate);
  state.choosing = false;
  load(state.content);
  changed();
  tabs[0].focus();
}

function fault({ key, message }) {
  const input = key && formBox.firstChild.elements.namedItem(key);
  input?.setAttribute("aria-invalid", "true");
  input?.closest("details")?.setAttribute("open", "");
  // On the page, a field goes by its label and not by its key in the file.
  const caption = input?.closest("label, .rb-field")?.querySelector("span").firstChild.textContent;
  const entry = input?.closest(".rb-entry")?.firstChild.textContent ?? "";
  const text = inWords(caption ? message.replace(key, () => `${entry} ${caption}`.trim()) : message);
  show(status, text);
  return h("p", { class: "rb-notice rb-fault", "data-result": "fault" }, text, " ",
    input && h("button", { type: "button", class: "rb-link", onclick: () => input.focus() }, t("calculator.go_to_field")),
  );
}

/** A file that the command line would refuse is refused here too, and the form stays as it was. */
async function openFile() {
  const [file] = fileInput.files;
  if (!file) return;
  try {
    const content = readApplicationFile(new Uint8Array(await file.slice(0, shared.mostBytes + 1).arrayBuffer()));
    checked(content);
    fileName = file.name;
    load(content);
    changed();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof DOMException)) throw error;
    show(fileFault, `${file.name}: ${error.message}`).hidden = false;
  }
  fileInput.value = "";
}

function usePreset({ target }) {
  if (!target.value) return;
  fileName = `${target.value}.toml`;
  load(preset(target.value));
  changed();
}

const action = (name, onclick) => h("button", { type: "button", class: "rb-button", onclick }, t(`calculator.${name}`));

show(document.getElementById("calculator"),
  h("div", { class: "rb-actions" },
    h("select", { name: "preset", "aria-label": t("calculator.examples"), onchange: usePreset },
      h("option", { value: "" }, t("calculator.examples")),
      presetNames.map((name) => h("option", { value: name }, presetTitle(name))),
    ),
    action("open", () => fileInput.click()),
    action("save", () => download(fileName, writeApplicationFile(state.content), "application/toml")),
    action("print", () => print()),
    fileInput,
  ),
  fileFault,
  h("div", { class: "rb-calculator" },
    h("div", { class: "rb-inputs rb-no-print" }, formBox, status),
    h("section", { class: "rb-results", "aria-label": t("calculator.results") }, h("div", { class: "rb-tabs rb-no-print" }, tabs), filterBox, output),
  ),
);
// A click on another language must find the latest edit in the address.
addEventListener("focusout", () => keeping && keep());
addEventListener("hashchange", () => location.hash.includes("application=") && location.reload());
load(state.content);
update();

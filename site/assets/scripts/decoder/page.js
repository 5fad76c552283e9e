// Type an order code or a line of a parts list, and see what it means: decoder/?code=…

import { h, show } from "../lib/dom.js";
import { pageUrl, setQuery } from "../lib/page.js";
import { blockUrl } from "../lib/search.js";
import { t } from "../lib/text.js";
import { decode } from "./decoding.js";
import { waysOn } from "./lead-report.js";
import { report } from "./report.js";
import { resolve } from "./resolving.js";
import { CodeError, common, grammars, label } from "./texts.js";

const FAULTS = ["too_long", "unknown_model", "unknown_type", "unknown_radius", "unreadable", "unfinished"];
/** A half-typed code is no fault yet. */
const PAUSE_MS = 400;

const status = h("p", { id: "code-status", role: "status" });
const output = h("div", { id: "decoded" });
const input = h("input", {
  id: "code",
  type: "text",
  value: codeInAddress(),
  autocomplete: "off",
  autocapitalize: "characters",
  spellcheck: "false",
  "aria-describedby": "code-status",
  oninput() {
    clearTimeout(pause);
    pause = setTimeout(update, PAUSE_MS);
  },
});
let pause;

/** The code as the decoder writes it, or null if the text is not one code. */
function reading(text) {
  try {
    return decode(text).code;
  } catch (error) {
    if (error instanceof CodeError) return null;
    throw error;
  }
}

/** In an address written by hand, the + of +640L arrives as a space. */
function codeInAddress() {
  const [usual, literal] = [location.search, location.search.replaceAll("+", "%2B")].map(
    (search) => new URLSearchParams(search).get("code") ?? "",
  );
  return reading(literal) && [null, reading(literal)].includes(reading(usual)) ? literal : usual;
}

async function update() {
  clearTimeout(pause);
  const code = input.value;
  const { summary, content, isFault = false, isShown } = code.trim() ? await outcome(code) : {};
  if (code !== input.value) return;
  // One character past the limit keeps the fault, in an address that a server still takes.
  setQuery(code ? { code: [...code].slice(0, common.longest + 1).join("") } : {});
  input.setAttribute("aria-invalid", isFault);
  status.className = isShown ? "rb-notice" : "rb-unseen";
  show(status, summary);
  show(output, content);
}

async function outcome(text) {
  const answers = resolve(text);
  const leads = answers.filter((answer) => answer.note);
  const summaries = answers.map(({ code, note }) =>
    note ? note.message : `${code.model}: ${label(code.kind)}${code.warnings.length ? `. ${label("warnings")}` : ""}`,
  );
  const content = await Promise.all(answers.map((one) => (one.note ? leadOn(one, text) : report(one))));
  const isFault = leads.some((lead) => FAULTS.includes(lead.note.code));
  return { summary: summaries.map((line) => h("span", {}, line, " ")), content, isFault, isShown: leads.length > 0 };
}

function leadOn(lead, text) {
  if (!lead.other) return waysOn(lead, text, blockUrl);
  const href = pageUrl("replace/", { model: text });
  return h("p", {}, h("a", { class: "rb-button", href }, `${t("decoder.replace")}: ${lead.name}`));
}

function example(code) {
  function onclick(event) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    input.value = code;
    update();
  }
  return h("a", { href: pageUrl("decoder/", { code }), onclick }, code);
}

function onsubmit(event) {
  event.preventDefault();
  update();
}

// A package built from other catalogs lacks some of these models.
const examples = Object.values(grammars)
  .flatMap((grammar) => grammar.examples)
  .filter(reading)
  .map(example);
show(
  document.getElementById("decoder"),
  h(
    "form",
    { class: "rb-code-form", onsubmit },
    h("label", { for: "code" }, t("decoder.code")),
    input,
    h("button", { class: "rb-button rb-primary rb-no-print" }, t("decoder.decode")),
  ),
  status,
  examples.length > 0 && h("p", { class: "rb-code-links rb-no-print" }, h("span", {}, t("decoder.examples")), examples),
  output,
);
update();

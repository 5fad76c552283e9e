// Type an order code, and see what it means: decoder/?code=…

import { h, show } from "../lib/dom.js";
import { modelUrl, pageUrl, setQuery } from "../lib/page.js";
import { findModels } from "../lib/search.js";
import { t } from "../lib/text.js";
import { decode } from "./decoding.js";
import { report } from "./report.js";
import { CodeError, common, grammars, label } from "./texts.js";

const MOST_SUGGESTIONS = 6;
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

/** The code as the decoder writes it, or null if it cannot be read. */
function reading(code) {
  try {
    return decode(code).code;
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
  const { summary, content, isFault = false } = code.trim() ? await outcome(code) : {};
  if (code !== input.value) return;
  // One character past the limit keeps the fault, in an address that a server still takes.
  setQuery(code ? { code: [...code].slice(0, common.longest + 1).join("") } : {});
  input.setAttribute("aria-invalid", isFault);
  status.className = isFault ? "rb-notice" : "rb-unseen";
  show(status, summary);
  show(output, content);
}

async function outcome(code) {
  try {
    const decoded = decode(code);
    const warning = decoded.warnings.length ? `. ${label("warnings")}` : "";
    return { summary: `${decoded.model}: ${label(decoded.kind)}${warning}`, content: await report(decoded) };
  } catch (error) {
    if (!(error instanceof CodeError)) throw error;
    const content = error.other
      ? h("a", { class: "rb-button", href: pageUrl("replace/", { model: error.other.model }) }, t("decoder.replace"))
      : ["unknown_model", "unknown_type"].includes(error.note.code) && (await suggestions(code));
    return { summary: error.message, content, isFault: true };
  }
}

async function suggestions(code) {
  const models = (await findModels(code)).slice(0, MOST_SUGGESTIONS);
  const links = models.map((model) => h("a", { href: modelUrl(model) }, model.model));
  return links.length > 0 && h("p", { class: "rb-code-links" }, h("span", {}, t("decoder.similar")), links);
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

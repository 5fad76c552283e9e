// Name or measure a block, and see what can take its place: replace/?model=… or replace/?height_mm=30&width_mm=44

import { blockNamed, modelLink, properties } from "../lib/blocks.js";
import { catalogsOf } from "../lib/data.js";
import { h, show } from "../lib/dom.js";
import { noticesFor } from "../lib/notices.js";
import { pageUrl, setQuery } from "../lib/page.js";
import { findModels } from "../lib/search.js";
import { t } from "../lib/text.js";
import { withUnit } from "../lib/values.js";
import { replacements } from "./ranking.js";
import { replacementsTable } from "./table.js";
import { blocks, fields, ofBlock, ofMeasurements, ofOtherName, shared } from "./traits.js";
import { sentence, word } from "./verdicts.js";

const MOST_SUGGESTIONS = 6;
const MEASURABLE = properties(fields.measurable);
const result = document.getElementById("equivalents");
const status = h("p", { id: "replace-status", class: "rb-unseen", role: "status" });

let query = Object.fromEntries(new URLSearchParams(location.search));
/** The axis of a file that the reader opened: { name, application }. It stays out of the address. */
let opened = null;

function ask(next) {
  query = next;
  setQuery(query);
  return update();
}

/** { original } or { fault }; empty if nothing is asked. */
async function originalOf({ model, vendor, ...rest }) {
  if (!model?.trim()) {
    const given = fields.measurable.filter((field) => rest[field]).map((field) => [field, Number(rest[field])]);
    const measured = Object.fromEntries(given);
    if (!given.length) return {};
    const isSound = given.every(([field, mm]) => mm < Infinity && (mm > 0 || (mm === 0 && field.startsWith("hole"))));
    return isSound && measured.height_mm && measured.width_mm
      ? { original: ofMeasurements(measured) }
      : { fault: t("replace.bad_measurements") };
  }
  const found = blockNamed(model, vendor)
    ? { block: blockNamed(model, vendor) }
    : await inCode(`${vendor ?? ""} ${model}`);
  if (!found.block) return found;
  return found.block.height_mm && found.block.width_mm
    ? { original: ofBlock(found.block) }
    : { fault: t("replace.unmatchable") };
}

async function inCode(text) {
  const [{ decode }, { CodeError, explanation }] = await Promise.all([
    import("../decoder/decoding.js"),
    import("../decoder/texts.js"),
  ]);
  try {
    const { kind, vendor, model } = decode(text);
    return ["guide", "block"].includes(kind)
      ? { block: blockNamed(model, vendor) }
      : { fault: t("replace.not_a_block") };
  } catch (error) {
    if (!(error instanceof CodeError)) throw error;
    if (!error.other) return { fault: error.message };
    return { original: ofOtherName(error.other), remark: explanation({ ...error.other, mounts_like: [] }) };
  }
}

async function update() {
  const asked = query;
  const { original, fault, remark } = await originalOf(asked);
  const content = original
    ? await report(original, remark)
    : fault && [h("p", { class: "rb-notice" }, fault), await suggestions(asked.model)];
  if (asked !== query) return;
  show(result, content);
  show(status, fault ?? (original && t("replace.count", { count: result.querySelectorAll("[data-model]").length })));
}

async function suggestions(typed) {
  const models = (await findModels(typed ?? "")).slice(0, MOST_SUGGESTIONS);
  const links = models.map(({ vendor, model }) => h("a", { href: pageUrl("replace/", { vendor, model }) }, model));
  return links.length > 0 && h("p", { class: "rb-actions" }, h("span", {}, t("decoder.similar")), links);
}

async function report(original, remark) {
  const { block, other, traits } = original;
  const axis = opened && new (await import("./on-axis.js")).AxisJudge(opened.application, block);
  const { found, leftOut } = replacements(original, { axis, allTypes: "all" in query });
  const compared = [block, ...found.map((one) => one.block)].filter(Boolean);
  function fact(one) {
    const isUnknown = traits.unknown.includes(one.field);
    const value = block && !isUnknown ? one.node(block) : one.text(traits.values[one.field]);
    return h(
      "div",
      {},
      h("dt", {}, one.label),
      h("dd", {}, isUnknown ? word("unknown_value") : withUnit(value, one.unit)),
    );
  }
  return [
    h(
      "h2",
      {},
      block ? [`${block.vendor} `, modelLink(block)] : other ? `${other.vendor} ${other.model}` : word("measured"),
    ),
    h("dl", { class: "rb-facts" }, properties(fields.interface).map(fact)),
    remark && h("p", { class: "rb-prose" }, remark, " ", t("replace.no_ratings")),
    h("p", { class: "rb-prose" }, h("b", {}, sentence(found.length ? "together" : "none"))),
    noticesFor(compared),
    found.length > 0 && [axisPicker(), replacementsTable(original, found, axis)],
    (leftOut > 0 || "all" in query) && allTypesSwitch(leftOut),
    block && found.length > 0 && h("p", { class: "rb-note" }, sentence("legend")),
    compared.length > 0 &&
      h(
        "p",
        { class: "rb-note" },
        t("source.from"),
        [...new Set(compared.flatMap(catalogsOf))].join(t("source.separator")),
      ),
  ];
}

function allTypesSwitch(leftOut) {
  async function onchange({ target }) {
    const { all: _, ...rest } = query;
    await ask(target.checked ? { ...rest, all: 1 } : rest);
    document.getElementById("replace-all")?.focus();
  }
  const box = h("input", { id: "replace-all", type: "checkbox", checked: "all" in query, onchange });
  return h("p", {}, h("label", {}, box, " ", t("replace.all_types"), leftOut > 0 && ` (${leftOut})`));
}

function axisPicker() {
  const fault = h("span", { class: "rb-will-not", role: "alert" });
  async function onchange({ target }) {
    const [file] = target.files;
    if (!file) return;
    const { applicationIn, InputError } = await import("./on-axis.js");
    try {
      opened = { name: file.name, application: applicationIn(new Uint8Array(await file.arrayBuffer())) };
      await update();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      opened = null;
      show(fault, `${file.name}: ${error.message}`);
    }
  }
  const input = h("input", { id: "replace-axis", type: "file", accept: ".toml,.txt", onchange });
  const text = opened ? t("replace.axis_in_use", { name: opened.name }) : t("replace.axis");
  return h("p", { class: "rb-axis-file rb-no-print" }, h("label", {}, text, " ", input), " ", fault);
}

function nameForm() {
  const names = [
    ...blocks.map((block) => block.model),
    ...Object.keys(shared.otherNames).map((name) => name.split(" ").at(-1)),
  ];
  const input = h("input", {
    id: "replace-query",
    type: "text",
    value: query.model ?? "",
    list: "replace-names",
    maxlength: 200,
    autocomplete: "off",
    autocapitalize: "characters",
    spellcheck: "false",
    // Picking from the list is no typing, and needs no Enter.
    oninput: (event) => ["insertReplacementText", undefined].includes(event.inputType) && ask({ model: input.value }),
  });
  function onsubmit(event) {
    event.preventDefault();
    ask({ model: input.value });
  }
  return h(
    "form",
    { class: "rb-replace-form", onsubmit },
    h("label", { for: "replace-query" }, t("replace.picker")),
    input,
    h("button", { class: "rb-button rb-primary" }, t("replace.search")),
    h(
      "datalist",
      { id: "replace-names" },
      [...new Set(names)].map((value) => h("option", { value })),
    ),
  );
}

function measuredForm() {
  async function onsubmit(event) {
    event.preventDefault();
    document.getElementById("replace-query").value = "";
    await ask(Object.fromEntries([...new FormData(event.target)].filter(([, value]) => value !== "")));
    result.scrollIntoView();
  }
  const field = ({ field: name, label, unit }) =>
    h(
      "label",
      {},
      h("span", {}, withUnit(label, unit)),
      h("input", {
        type: "number",
        name,
        min: 0,
        step: "any",
        value: query[name],
        required: ["height_mm", "width_mm"].includes(name),
      }),
    );
  return h(
    "form",
    { class: "rb-fields", onsubmit },
    MEASURABLE.map(field),
    h("button", { class: "rb-button" }, t("replace.find")),
  );
}

show(document.getElementById("picker"), nameForm(), status);
show(document.getElementById("measured-form"), measuredForm());
await update();

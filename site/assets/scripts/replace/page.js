// Name or measure a block, and see what can take its place: replace/?model=… or replace/?height_mm=30&width_mm=44

import { blockNamed, modelLink, properties } from "../lib/blocks.js";
import { catalogsOf } from "../lib/data.js";
import { h, show } from "../lib/dom.js";
import { otherNames } from "../lib/mentions.js";
import { noticesFor } from "../lib/notices.js";
import { pageUrl, setQuery } from "../lib/page.js";
import { canonical, t } from "../lib/text.js";
import { withUnit } from "../lib/values.js";
import { replacements } from "./ranking.js";
import { replacementsTable } from "./table.js";
import { blocks, fields, ofBlock, ofMeasurements, ofOtherName, shared } from "./traits.js";
import { railSentence, sentence, tally, word } from "./verdicts.js";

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

/** What the query names: each is { original } with perhaps a `remark`, or a { fault } with perhaps its `lead`. */
async function answersTo({ model, vendor, ...rest }) {
  if (!model?.trim()) return fields.measurable.some((field) => rest[field]) ? [ofGiven(rest)] : [];
  const block = blockNamed(model, vendor);
  if (block) return [ofGuide({ block })];
  const { resolve } = await import("../decoder/resolving.js");
  return resolve(model, vendor).map((answer) => {
    const lead = answer.code ? answer.lead : answer;
    if (!lead) return ofGuide(answer);
    return lead.other ? { original: ofOtherName(lead.other), remark: lead.note.message } : { fault: lead.note.message, lead };
  });
}

function ofGuide({ block, rail, code }) {
  if (!block.height_mm || !block.width_mm) return { fault: t("replace.unmatchable") };
  const notes = code ? [...code.warnings, ...code.notes].filter((note) => shared.onTheReading.includes(note.code)) : [];
  return { original: ofBlock(block, rail), remark: notes.map((note) => note.message).join(" ") };
}

function ofGiven({ thread, ...lengths }) {
  const given = fields.measurable.filter((field) => lengths[field]).map((field) => [field, Number(lengths[field])]);
  const measured = Object.fromEntries(given);
  const isSound = given.every(([field, mm]) => mm < Infinity && (mm > 0 || (mm === 0 && field.startsWith("hole"))));
  if (!isSound || !measured.height_mm || !measured.width_mm) return { fault: t("replace.bad_measurements") };
  if (!thread) return { original: ofMeasurements(measured) };
  const size = new RegExp(shared.thread).exec(canonical(thread))?.[1];
  return size ? { original: ofMeasurements({ ...measured, thread: `M${size}` }) } : { fault: t("replace.bad_thread") };
}

async function update() {
  const asked = query;
  const answers = await answersTo(asked);
  const first = answers.find((answer) => answer.original);
  const reports = await Promise.all(
    answers.map((answer) => (answer.original ? report(answer, answer === first) : refusal(answer, asked.model))),
  );
  if (asked !== query) return;
  show(result, reports.map((one) => one.content));
  show(status, reports.map((one) => one.summary).join(" "));
}

async function refusal({ fault, lead }, typed) {
  const addressOf = ({ vendor, model }) => pageUrl("replace/", { vendor, model });
  const links = lead && (await (await import("../decoder/lead-report.js")).waysOn(lead, typed, addressOf));
  return { summary: fault, content: [h("p", { class: "rb-notice" }, fault), links] };
}

/** The switches act on the whole page, and stand in the report that `hasSwitches`. */
async function report({ original, remark }, hasSwitches) {
  const { block, other, traits } = original;
  const axis = opened && new (await import("./on-axis.js")).AxisJudge(opened.application, block);
  const { found, leftOut } = replacements(original, { axis, allTypes: "all" in query });
  const compared = [block, ...found.map((one) => one.block)].filter(Boolean);
  const summary = found.length ? tally(found) : sentence("none");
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
  const content = [
    h(
      "h2",
      {},
      block ? [`${block.vendor} `, modelLink(block)] : other ? `${other.vendor} ${other.model}` : word("measured"),
    ),
    h("dl", { class: "rb-facts" }, properties(fields.interface).map(fact)),
    remark && h("p", { class: "rb-prose" }, remark, other && [" ", t("replace.no_ratings")]),
    h("p", { class: "rb-prose" }, railSentence(traits)),
    h("p", { class: "rb-prose" }, h("b", {}, summary), found.length > 0 && [" ", sentence("together")]),
    noticesFor(compared),
    found.length > 0 && [hasSwitches && axisPicker(), replacementsTable(original, found, axis)],
    hasSwitches && (leftOut > 0 || "all" in query) && allTypesSwitch(leftOut),
    block && found.length > 0 && h("p", { class: "rb-note" }, sentence("legend")),
    compared.length > 0 &&
      h(
        "p",
        { class: "rb-note" },
        t("source.from"),
        [...new Set(compared.flatMap(catalogsOf))].join(t("source.separator")),
      ),
  ];
  return { summary, content };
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
  const names = [...blocks, ...otherNames].map((block) => block.model);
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
  // The numbers are those in the picture above the form.
  function field(name, index) {
    const title = `${index + 1}. ${t(`replace.measure.${name}`)}`;
    const kind = name === "thread" ? { type: "text", placeholder: "M5" } : { type: "number", min: 0, step: "any" };
    const input = h("input", { ...kind, name, value: query[name], required: ["height_mm", "width_mm"].includes(name) });
    return h("label", {}, h("span", {}, withUnit(title, name === "thread" ? "" : "mm")), input);
  }
  return h(
    "form",
    { class: "rb-fields", onsubmit },
    fields.measurable.map(field),
    h("button", { class: "rb-button" }, t("replace.find")),
  );
}

show(document.getElementById("picker"), nameForm(), status);
show(document.getElementById("measured-form"), measuredForm());
await update();

// Every value of a block, beside each of its printings.

import { isFlagged, label, tables, unit } from "../lib/data.js";
import { h } from "../lib/dom.js";
import { reasonsFor, sourceCells, sourceHeadings } from "../lib/sources.js";
import { t } from "../lib/text.js";
import { scrollTable, valueOf, withUnit } from "../lib/values.js";

const NAMES = ["vendor", "model", "series", "size", "suffix", "rail", "catalogs", "flagged_fields"];

const figure = (block, field) =>
  withUnit(valueOf("blocks", block, field), block[field] != null && unit("blocks", field));

function lines(block, sources, field) {
  const printings = sources.printings[field] ?? [];
  const rowspan = printings.length > 1 && printings.length;
  const cells = printings.length
    ? printings.map(sourceCells)
    : [h("td", { class: "rb-text", colspan: 3 }, t("source.not_printed"))];
  const lead = [
    h("th", { scope: "row", class: "rb-item", rowspan }, label("blocks", field)),
    h("td", { rowspan }, figure(block, field)),
  ];
  return cells.map((rest, index) => h("tr", { "data-field": field }, index === 0 && lead, rest));
}

export function valuesTable(block, sources) {
  const fields = Object.keys(tables.blocks.columns).filter(
    (field) =>
      !NAMES.includes(field) && (block[field] != null || isFlagged(block, field) || sources.printings[field]),
  );
  const head = [
    h("th", { scope: "col", class: "rb-text" }, t("table.item")),
    h("th", { scope: "col" }, t("model.value")),
    sourceHeadings(),
  ];
  return [
    h("p", { class: "rb-note" }, t("source.about_places")),
    scrollTable(
      t("model.values"),
      head,
      fields.map((field) => lines(block, sources, field)),
    ),
  ];
}

/** The flagged values with their reasons; those that share a reason are listed together. */
export function flagList(block, sources) {
  const groups = new Map();
  for (const field of Object.keys(tables.blocks.columns).filter((name) => isFlagged(block, name))) {
    const reasons = reasonsFor(sources, field);
    const key = reasons.map((reason) => reason.textContent).join();
    if (!groups.has(key)) groups.set(key, { reasons, fields: [] });
    groups.get(key).fields.push(field);
  }
  const named = (field, index) => [
    index > 0 && t("source.separator"),
    `${label("blocks", field)}\u2002`,
    figure(block, field),
  ];
  return [...groups.values()].map(({ reasons, fields }) =>
    h("div", { class: "rb-flagged" }, h("p", {}, fields.map(named)), reasons),
  );
}

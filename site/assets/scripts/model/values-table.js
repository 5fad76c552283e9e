// Every value of a block, beside each of its printings.

import { emptyReason, label, loadSources, positionOf, tables, unit } from "../lib/data.js";
import { h } from "../lib/dom.js";
import { showSource, sourceCells, sourceHeadings } from "../lib/sources.js";
import { t } from "../lib/text.js";
import { scrollTable, valueOf, withUnit } from "../lib/values.js";

const NAMES = ["vendor", "model", "series", "size", "suffix", "rail", "catalogs", "flagged_fields", "flag_kinds", "dropped_by"];

const figure = (block, field) =>
  withUnit(valueOf("blocks", block, field), block[field] != null && unit("blocks", field));

function lines(block, sources, field) {
  const printings = sources.printings[field] ?? [];
  const rowspan = printings.length > 1 && printings.length;
  const value = figure(block, field);
  const cells = printings.length
    ? printings.map((printing) => sourceCells(printing, () => showSource(value[0])))
    : [h("td", { class: "rb-text", colspan: 3 }, t("source.not_printed"))];
  const lead = [
    h("th", { scope: "row", class: "rb-item", rowspan }, label("blocks", field)),
    h("td", { rowspan }, value),
  ];
  return cells.map((rest, index) => h("tr", { "data-field": field }, index === 0 && lead, rest));
}

export async function valuesTable(block) {
  const sources = await loadSources("blocks", positionOf(block));
  const fields = Object.keys(tables.blocks.columns).filter(
    (field) =>
      !NAMES.includes(field) && emptyReason(block, field) !== "not applicable",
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

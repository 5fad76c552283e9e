// The block models, and their properties: a column of `blocks`, a fact of their series, or a derived rating.

import { catalogsOf, editionsOf, emptyReason, isFlagged, label, loadTable, positionOf, tables, unit } from "./data.js";
import { h } from "./dom.js";
import { flagClass, inDoubt } from "./flags.js";
import { loadJson, modelUrl } from "./page.js";
import { canonical, number, t } from "./text.js";
import { shortLabel, valueOf, valueText, withUnit } from "./values.js";

const [allBlocks, allSeries, common] = await Promise.all([
  loadTable("blocks"),
  loadTable("series"),
  loadJson("extras/common_ratings.json"),
]);
const seriesKey = (row) => `${row.vendor}\n${row.series}`;
const seriesRows = new Map(allSeries.map((row) => [seriesKey(row), row]));

export const blocks = allBlocks;
export const COMMON_RATING = common.field;

/** The block that a link names; the vendor may be left out, and the model typed loosely. */
export function blockNamed(model, vendor) {
  const ofVendor = blocks.filter((block) => !vendor || canonical(block.vendor) === canonical(vendor));
  return (
    ofVendor.find((block) => block.model === model) ??
    ofVendor.find((block) => block.model === canonical(model ?? ""))
  );
}

function column(table, field, rowOf) {
  return {
    field,
    label: shortLabel(table, field),
    fullLabel: label(table, field),
    unit: unit(table, field),
    value: (block) => rowOf(block)[field] ?? null,
    flagged: (block) => isFlagged(rowOf(block), field),
    inDoubt: (block) => inDoubt(rowOf(block), field),
    lost: (block) => emptyReason(rowOf(block), field) === "lost",
    text: (value) => valueText(table, field, value),
    node: (block) => valueOf(table, rowOf(block), field),
  };
}

const commonRating = {
  field: COMMON_RATING,
  label: t("blocks.common_rating"),
  fullLabel: t("blocks.common_rating"),
  unit: "N",
  value: (block) => common.values[positionOf(block)],
  flagged: (block) => common.from.some((field) => isFlagged(block, field)),
  inDoubt: (block) => common.from.some((field) => inDoubt(block, field)),
  lost: (block) => emptyReason(block, "dynamic_load_n") === "lost",
  text: (value) => (value == null ? "·" : number(value, 3)),
  node(block) {
    if (this.lost(block)) return h("span", { class: "rb-lost" }, t("flag.lost"));
    const text = this.text(this.value(block));
    const marked = this.flagged(block) && this.value(block) != null;
    return marked
      ? h("a", { class: flagClass(block, ...common.from), href: modelUrl(block), title: t("flag.mark") }, text)
      : h("span", {}, text);
  },
};

/** Undefined if the package has no such column. */
export function property(field) {
  if (field === COMMON_RATING) return commonRating;
  if (tables.blocks.columns[field]) return column("blocks", field, (block) => block);
  if (tables.series?.columns[field])
    return column("series", field, (block) => seriesRows.get(seriesKey(block)) ?? {});
  return undefined;
}

export const properties = (fields) => fields.map(property).filter(Boolean);
export const isKnown = (one, block) => one.value(block) != null || one.flagged(block) || one.lost(block);
export const headingOf = (one) => withUnit(one.label, one.unit);
export const modelLink = (block) => h("a", { href: modelUrl(block) }, block.model);

export const SERIES_FACTS = ["rolling_element", "caged", "load_type", "stainless", "rating_basis_km"];
export const RATINGS = [
  "dynamic_load_n",
  COMMON_RATING,
  "static_load_n",
  "permissible_load_n",
  "moment_pitch_n_m",
  "moment_yaw_n_m",
  "moment_roll_n_m",
  "moment_cross_n_m",
];

/** The editions of a block's catalogs, for a table's last column. */
export function catalogCell(block) {
  return h(
    "td",
    { class: "rb-text", title: catalogsOf(block).join("\n") },
    h("small", {}, editionsOf(block).join(t("source.separator"))),
  );
}

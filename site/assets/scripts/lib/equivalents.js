// The models that bolt on in another's place, as `railbook equivalents` finds them.

import { blocks, catalogCell, COMMON_RATING, headingOf, modelLink, properties } from "./blocks.js";
import { positionOf } from "./data.js";
import { h } from "./dom.js";
import { loadJson, pageUrl } from "./page.js";
import { t } from "./text.js";
import { scrollTable } from "./values.js";

const { matches, differences } = await loadJson("extras/equivalents.json");
const NAMED_DIFFERENCES = 2;
const COLUMNS = [
  "length_mm",
  "thread",
  "through_hole_mm",
  "rail_width_mm",
  "rail_pitch_mm",
  "rail_hole_mm",
  COMMON_RATING,
  "static_load_n",
];

/** A list of { block, differing: [field] }, closest first; null if the block's own dimensions are unknown. */
export function equivalentsOf(block) {
  const found = matches[positionOf(block)];
  return (
    found && found.map(([position, kind]) => ({ block: blocks[position], differing: differences[kind] }))
  );
}

function cell(one, original, { block, differing }) {
  const differs = differing.includes(one.field);
  const ratio = one.value(block) / one.value(original);
  const change = Math.round((ratio - 1) * 100);
  const hasChange = differs && one.unit === "N" && ratio > 0 && Number.isFinite(ratio);
  const percent = hasChange && h("small", { class: "rb-change" }, `${change > 0 ? "+" : ""}${change}%`);
  return h("td", { class: differs && "rb-differs" }, percent, " ", one.node(block));
}

/** What differs beyond the table's columns, as a link to the two models side by side. */
function otherDifferences(original, { block, differing }) {
  const others = properties(
    differing.filter((field) => !COLUMNS.includes(field) && !field.startsWith("moment_")),
  );
  const names = others.map((one) => (one.field === "design" ? one.text(one.value(block)) : one.label));
  const rest = names.length - NAMED_DIFFERENCES;
  const text = names.slice(0, NAMED_DIFFERENCES).join(t("source.separator")) + (rest > 0 ? ` +${rest}` : "");
  const href = pageUrl(
    "selector/",
    [original, block].map((one) => ["compare", `${one.vendor}:${one.model}`]),
  );
  return h("a", { href: `${href}#comparison`, title: names.join("\n") }, text || t("blocks.compare"));
}

function line(original, equivalent, columns) {
  const { block } = equivalent;
  const isOriginal = block === original;
  return h(
    "tr",
    { class: isOriginal && "rb-original" },
    h("th", { scope: "row" }, modelLink(block), " ", h("small", {}, block.vendor)),
    columns.map((one) => cell(one, original, equivalent)),
    h(
      "td",
      { class: "rb-text" },
      isOriginal ? t("replace.original") : otherDifferences(original, equivalent),
    ),
    catalogCell(block),
  );
}

export function equivalentsTable(original, found) {
  if (!found?.length) return h("p", {}, t(found ? "replace.none" : "replace.unmatchable"));
  const all = [{ block: original, differing: [] }, ...found];
  const columns = properties(COLUMNS).filter((one) => all.some(({ block }) => one.value(block) != null));
  const text = (key) => h("th", { scope: "col", class: "rb-text" }, t(key));
  const head = [
    text("blocks.model"),
    columns.map((one) => h("th", { scope: "col" }, headingOf(one))),
    text("replace.other_differences"),
    text("source.heading.catalog"),
  ];
  return [
    h("p", { class: "rb-prose" }, h("b", {}, t("replace.together")), " ", t("replace.same")),
    scrollTable(
      t("model.equivalents"),
      head,
      all.map((equivalent) => line(original, equivalent, columns)),
    ),
    h("p", { class: "rb-note" }, t("blocks.common_rating_note")),
  ];
}

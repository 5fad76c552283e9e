// The table of matching models, and its export.

import { catalogCell, COMMON_RATING, headingOf, modelLink, properties, property } from "../lib/blocks.js";
import { csvText } from "../lib/csv.js";
import { tables } from "../lib/data.js";
import { download, h } from "../lib/dom.js";
import { compareValues } from "../lib/tables.js";
import { t } from "../lib/text.js";
import { scrollTable } from "../lib/values.js";
import { change, compared, isLimited, nameOf, RANGES, setCompared, state } from "./state.js";

const ALWAYS = [
  "height_mm",
  "width_mm",
  "length_mm",
  "dynamic_load_n",
  COMMON_RATING,
  "static_load_n",
  "block_mass_kg",
];
const NAMES = properties(["model", "vendor"]);

/** The `sort` of the query is a column's name, with a minus before it for the largest first. */
function sorting() {
  const sort = state.get("sort") ?? "height_mm";
  return {
    by: [...NAMES, ...RANGES].find((one) => one.field === sort.replace(/^-/, "")),
    direction: sort.startsWith("-") ? -1 : 1,
  };
}

export function sorted(found) {
  const { by, direction } = sorting();
  return by ? [...found].sort((a, b) => compareValues(by.value(a), by.value(b), direction)) : found;
}

function heading(one, kind) {
  const { by, direction } = sorting();
  const onclick = () => change({ sort: [(by === one && direction > 0 ? "-" : "") + one.field] });
  const attributes = {
    scope: "col",
    class: kind,
    "aria-sort": by === one && (direction > 0 ? "ascending" : "descending"),
  };
  return h(
    "th",
    attributes,
    h("button", { type: "button", class: "rb-sort", id: `sort-${one.field}`, onclick }, headingOf(one)),
  );
}

export function resultsTable(found) {
  const columns = RANGES.filter((one) => ALWAYS.includes(one.field) || isLimited(one));
  const chosen = compared();
  function line(block) {
    const tick = h("input", {
      type: "checkbox",
      id: `compare-${nameOf(block)}`,
      checked: chosen.includes(block),
      "aria-label": `${t("blocks.compare")} ${block.model}`,
      onchange: () => setCompared(block, tick.checked),
    });
    return h(
      "tr",
      {},
      h("th", { scope: "row" }, tick, modelLink(block)),
      h("td", { class: "rb-text" }, block.vendor),
      columns.map((one) => h("td", {}, one.node(block))),
      catalogCell(block),
    );
  }
  const head = [
    NAMES.map((one) => heading(one, "rb-text")),
    columns.map((one) => heading(one)),
    h("th", { scope: "col", class: "rb-text" }, t("source.heading.catalog")),
  ];
  return scrollTable(t("selector.results"), head, found.map(line));
}

export function exportCsv(found) {
  const fields = [...Object.keys(tables.blocks.columns), COMMON_RATING];
  const records = found.map((block) => ({ ...block, [COMMON_RATING]: property(COMMON_RATING).value(block) }));
  download("railbook-selection.csv", csvText(fields, records), "text/csv");
}

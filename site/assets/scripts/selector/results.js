// The table of matching models, and its export.

import { catalogCell, COMMON_RATING, modelLink, properties, property } from "../lib/blocks.js";
import { csvText } from "../lib/csv.js";
import { catalogsOf, emptyReason, tables } from "../lib/data.js";
import { download, h } from "../lib/dom.js";
import { compareValues } from "../lib/tables.js";
import { noticeTexts } from "../lib/notices.js";
import { number, t } from "../lib/text.js";
import { scrollTable, withUnit } from "../lib/values.js";
import { change, compared, inUnit, isLimited, nameOf, RANGES, setCompared, state, unitOf } from "./state.js";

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
    h("button", { type: "button", class: "rb-sort", id: `sort-${one.field}`, onclick }, withUnit(one.label, unitOf(one))),
  );
}

function noticeMark(block) {
  const texts = noticeTexts([block]);
  const attributes = { class: "rb-notice-mark", href: "#notices", title: texts.join("\n"), "aria-label": t("selector.notice") };
  return texts.length > 0 && h("a", attributes, "†");
}

function figure(one, block) {
  const [node, value] = [one.node(block), one.value(block)];
  if (value != null && unitOf(one) !== one.unit) {
    node.textContent = number(inUnit(one, value), one.field === COMMON_RATING ? 3 : 12);
    node.dataset.unit = unitOf(one);
  }
  return node;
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
      h("th", { scope: "row" }, tick, modelLink(block), noticeMark(block)),
      h("td", { class: "rb-text" }, block.vendor),
      columns.map((one) => h("td", {}, figure(one, block))),
      catalogCell(block),
    );
  }
  const head = [
    NAMES.map((one) => heading(one, "rb-text")),
    columns.map((one) => heading(one)),
    h("th", { scope: "col", class: "rb-text" }, t("source.heading.edition")),
  ];
  return scrollTable(t("selector.results"), head, found.map(line));
}

export function exportCsv(found) {
  const fields = Object.keys(tables.blocks.columns);
  const records = found.map((block) => ({
    ...block,
    [COMMON_RATING]: property(COMMON_RATING).value(block),
    lost_fields: fields.filter((field) => emptyReason(block, field) === "lost").join(" "),
    editions: catalogsOf(block).join("; "),
    notices: noticeTexts([block]).join(" "),
  }));
  download("railbook-selection.csv", csvText(Object.keys(records[0]), records), "text/csv");
}

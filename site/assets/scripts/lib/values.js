// How a value of the package is written. pipeline/railbook/site/value_html.py does the same for static pages.

import { emptyReason, isFlagged, label, positionOf, tables, unit } from "./data.js";
import { h } from "./dom.js";
import { flagClass, flagKind } from "./flags.js";
import { hasText, number, t } from "./text.js";

const GROUPED_UNITS = ["N", "N·m"];

export function valueText(table, field, value) {
  if (value == null || value === "") return "–";
  if (typeof value === "boolean") return t(value ? "frame.yes" : "frame.no");
  if (typeof value === "string") {
    const key = [`value.${field}.${value}`, `value.any.${value}`].find(hasText);
    return key ? t(key) : value;
  }
  if (GROUPED_UNITS.includes(unit(table, field))) return number(value, 12);
  return (value > 0 && field.includes("_upper_") ? "+" : "") + value;
}

/** A value, marked if it is flagged. If the row came from loadTable, a click shows where it was printed. */
export function valueOf(table, row, field) {
  const flagged = isFlagged(row, field);
  const empty = emptyReason(row, field);
  if (empty && empty !== "lost" && !flagged) return h("span", {}, empty === "dash" ? "–" : "·");
  const text = empty === "lost" ? h("span", { class: "rb-lost" }, t("flag.lost")) : valueText(table, field, row[field]);
  const position = positionOf(row);
  const column = Object.keys(tables[table].columns).indexOf(field);
  const attributes =
    position === undefined ? {} : { "data-table": table, "data-at": `${position}.${column}` };
  if (!flagged) return h("span", attributes, text);
  const title = t(`flag.title.${flagKind(row, field)}`);
  return h("button", { ...attributes, type: "button", class: flagClass(row, field), title }, text);
}

/** The label, or a shorter one where site/text/column.toml has it. */
export function shortLabel(table, field) {
  return hasText(`column.${table}.${field}`) ? t(`column.${table}.${field}`) : label(table, field);
}

export const withUnit = (content, unitName) =>
  unitName ? [content, " ", h("small", {}, unitName)] : [content];

export const heading = (table, field) => withUnit(shortLabel(table, field), unit(table, field));

/** The frame of a table that may be wider or longer than the window. */
export function scrollTable(name, head, rows, kind = "") {
  const table = h(
    "table",
    { class: `rb-table ${kind}` },
    h("thead", {}, h("tr", {}, head)),
    h("tbody", {}, rows),
  );
  return h("div", { class: "rb-scroll", tabindex: 0, role: "region", "aria-label": name }, table);
}

// The selection: filters, the models that would do, and why others were left out.

import { label as columnLabel } from "../lib/data.js";
import { h, show } from "../lib/dom.js";
import { modelUrl } from "../lib/page.js";
import { naturalOrder, t } from "../lib/text.js";
import { scrollTable, valueText, withUnit } from "../lib/values.js";
import { cell, column, inWords, limit, remarks, row } from "./cells.js";
import { typedNumber } from "./form.js";
import { guides } from "./guides.js";
import { selectFrom } from "./selection.js";
import { label, message } from "./texts.js";

const FACETS = ["vendor", "series", "stainless", "rolling_element"];
const ENVELOPE = ["height_mm", "width_mm", "length_mm"];
const FIRST_ROWS = 20;

/** Edits `filters`, which maps a column of `blocks` to its value or its greatest value. */
export function filterFields(filters, onchange) {
  const set = (field, value) => ((filters[field] = value), onchange());
  const facets = FACETS.map((field) => {
    const values = [...new Set(guides.map((guide) => guide.rows.blocks[field]))].filter((value) => value !== null).sort(naturalOrder);
    return h("label", {}, h("span", {}, field === "stainless" ? label(field) : columnLabel("blocks", field)),
      h("select", { name: field, onchange: ({ target }) => set(field, target.value || undefined) },
        h("option", { value: "" }, t("calculator.any")),
        values.map((value) => h("option", { value: String(value), selected: String(value) === filters[field] }, valueText("blocks", field, value))),
      ),
    );
  });
  const limits = ENVELOPE.map((field) => {
    const oninput = ({ target }) => {
      const value = typedNumber(target.value);
      target.setAttribute("aria-invalid", typeof value === "string");
      set(field, value);
    };
    return h("label", {}, h("span", {}, withUnit(t("calculator.at_most", { label: label(field) }), "mm")),
      h("input", { type: "text", inputmode: "decimal", name: field, value: filters[field], oninput }),
    );
  });
  return h("div", { class: "rb-form-grid rb-filter-fields" }, facets, limits);
}

export function selectionOf(application, filters) {
  const passes = ({ rows: { blocks: block } }) =>
    FACETS.every((field) => !filters[field] || String(block[field]) === filters[field]) &&
    ENVELOPE.every((field) => filters[field] === undefined || (block[field] !== null && block[field] <= filters[field]));
  return selectFrom(guides.filter(passes), application, { named: Boolean(filters.series) });
}

export function countsOf({ models, too_weak, unsuitable, not_judged }) {
  return message("selection_count", { suitable: models.length, weak: too_weak, unsuitable: unsuitable.length, unjudged: not_judged.length });
}

export function candidates(selection, oncheck) {
  const { models } = selection;
  const box = h("div", {});
  function draw(count) {
    const showAll = () => (draw(models.length), box.querySelectorAll("tbody th a")[count].focus());
    show(box,
      table(models.slice(0, count), oncheck),
      count < models.length && h("button", { type: "button", class: "rb-button rb-no-print", onclick: showAll }, t("calculator.show_all", { count: models.length })),
    );
  }
  if (models.length) draw(FIRST_ROWS);
  return [
    h("p", { "data-result": "counts" }, countsOf(selection)),
    remarks(selection.notes),
    box,
    leftOut([...selection.unsuitable, ...selection.not_judged]),
    h("p", { class: "rb-note" }, `${t("calculator.smallest_first")} ${message("confirm")}`),
  ];
}

function table(models, oncheck) {
  const withHours = models.some((found) => found.life_h !== null);
  const head = [
    column(label("model"), "", "rb-text"), column(label("envelope"), "mm"), column(label("life"), "km"),
    withHours && column(label("life_time"), "h"), column(label("static_safety")), column(label("warnings")), h("td", { class: "rb-no-print" }),
  ];
  const rows = models.map((found) => {
    const title = found.warnings.map((warning) => inWords(warning.message)).join("\n");
    const check = { type: "button", class: "rb-link", "aria-label": `${t("calculator.check_model")} ${found.model}`, onclick: () => oncheck(found) };
    return row(
      [h("a", { href: modelUrl(found) }, found.model), " ", h("small", {}, found.vendor)],
      cell(ENVELOPE.map((field) => found[field] ?? "?").join(" × ")),
      cell(limit(found.life_km)),
      withHours && cell(limit(found.life_h)),
      cell(limit(found.static_safety)),
      cell(title && h("span", { class: "rb-flag", title }, String(found.warnings.length))),
      cell(h("button", check, t("calculator.check_model")), "rb-no-print"),
    );
  });
  return scrollTable(t("calculator.choose"), head, rows, "rb-candidates");
}

function leftOut(entries) {
  const codes = [...new Set(entries.map(({ reason }) => reason.code))];
  const items = codes.map((code) => {
    const group = entries.filter(({ reason }) => reason.code === code);
    return h("li", {}, inWords(group[0].reason.message), h("span", { class: "rb-detail" }, `(${group.length}) ${group.map(({ model }) => model).join(", ")}`));
  });
  return items.length > 0 && h("details", { class: "rb-fold" }, h("summary", {}, t("calculator.left_out")), h("ul", {}, items));
}

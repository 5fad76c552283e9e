// The selection: filters, the advice, the models that would do, and why others were left out.

import { label as columnLabel } from "../lib/data.js";
import { h, show } from "../lib/dom.js";
import { modelUrl } from "../lib/page.js";
import { naturalOrder, t } from "../lib/text.js";
import { scrollTable, valueText, withUnit } from "../lib/values.js";
import { cell, column, configuratorLink, inWords, limit, notices, provenance, railText, remarks, row, warningList } from "./cells.js";
import { amountOf, typedNumber } from "./controls.js";
import { guides } from "./guides.js";
import { isNoForecast } from "./life.js";
import { selectFrom } from "./selection.js";
import { label, message, shared } from "./texts.js";

const FACETS = ["vendor", "series", "stainless", "rolling_element"];
const ENVELOPE = ["height_mm", "width_mm", "length_mm"];
const SCOPES = ["all", "size"];
const FIRST_ROWS = 15;

/** Edits `filters`, which maps a column of `blocks` to its value or its greatest value, and `list` to a scope. */
export function filterFields(filters, onchange) {
  const set = (field, value) => ((filters[field] = value), onchange());
  const select = (field, caption, first, options) =>
    h("label", { "data-key": field }, h("span", {}, caption),
      h("select", { name: field, onchange: ({ target }) => set(field, target.value || undefined) },
        h("option", { value: "" }, first),
        options.map(([value, text]) => h("option", { value, selected: value === filters[field] }, text)),
      ),
    );
  const facets = FACETS.map((field) => {
    const values = [...new Set(guides.map((guide) => guide.rows.blocks[field]))].filter((value) => value !== null).sort(naturalOrder);
    const options = values.map((value) => [String(value), valueText("blocks", field, value)]);
    return select(field, field === "stainless" ? label(field) : columnLabel("blocks", field), t("calculator.any"), options);
  });
  const limits = ENVELOPE.map((field) => {
    const oninput = ({ target }) => {
      const value = amountOf(typedNumber(target.value), "mm");
      target.setAttribute("aria-invalid", Number.isNaN(value));
      set(field, value);
    };
    return h("label", {}, h("span", {}, withUnit(t("calculator.at_most", { label: label(field) }), "mm")),
      h("input", { type: "text", name: field, value: filters[field], oninput }),
    );
  });
  const scope = select("list", t("calculator.list"), t("calculator.list_advice"), SCOPES.map((name) => [name, t(`calculator.list_${name}`)]));
  return h("div", { class: "rb-form-grid rb-filter-fields" }, facets, limits, scope);
}

export function selectionOf(application, filters) {
  const passes = ({ rows: { blocks: block } }) =>
    FACETS.every((field) => !filters[field] || String(block[field]) === filters[field]) &&
    ENVELOPE.every((field) => filters[field] === undefined || (block[field] !== null && block[field] <= filters[field]));
  const wishes = { named: Boolean(filters.series), every_type: filters.list === "all", by_size: filters.list === "size" };
  return selectFrom(guides.filter(passes), application, wishes);
}

export function countsOf({ models, too_weak, unsuitable, not_judged }) {
  return message("selection_count", { suitable: models.length, weak: too_weak, unsuitable: unsuitable.length, unjudged: not_judged.length });
}

export function candidates(selection, application, drawing, oncheck) {
  // A warning that every model has is about the axis, and is given once.
  const ofAll = (selection.models[0]?.warnings ?? []).filter(({ message: text }) => selection.models.every(({ warnings }) => warnings.some((one) => one.message === text)));
  const models = selection.models.map((found) => ({ ...found, warnings: found.warnings.filter((one) => !ofAll.some(({ message: text }) => text === one.message)) }));
  const lines = models.filter((found) => !found.twin_of);
  const leads = shared.leads.flatMap((code) => lines.filter(({ reason }) => reason?.code === code));
  const box = h("div", {});
  function draw(count) {
    const showAll = () => (draw(lines.length), box.querySelectorAll("tbody th > a")[count].focus());
    const shown = [...leads, ...lines.slice(0, count)];
    show(box,
      table(lines.slice(0, count), models, oncheck),
      count < lines.length && h("button", { type: "button", class: "rb-button rb-no-print", onclick: showAll }, t("calculator.show_all", { count: lines.length })),
      shown.some(isNoForecast) && h("p", { class: "rb-note" }, message("starred_lives")),
      notices(shown, "† "),
    );
  }
  if (lines.length) draw(FIRST_ROWS);
  return [
    leads.length > 0 && [h("h2", {}, label("advice")), h("ul", { class: "rb-leads" }, leads.map((found) => lead(found, application, oncheck)))],
    warningList(ofAll),
    remarks(selection.notes),
    drawing,
    h("h2", {}, lines.length ? label("all_suitable") : t("calculator.none_suits")),
    h("p", { class: "rb-note", "data-result": "counts" }, countsOf(selection)),
    box,
    leftOut([...selection.unsuitable, ...selection.not_judged], !lines.length),
    leads.length > 0 && h("details", { class: "rb-fold" }, h("summary", {}, t("calculator.how_ordered")), h("p", { class: "rb-note" }, t("calculator.order_rules"))),
    provenance(models),
  ];
}

const name = (found) => [h("a", { href: modelUrl(found) }, found.model), found.notices.length > 0 && " †", " ", h("small", {}, found.vendor)];
const envelope = (found) => ENVELOPE.map((field) => found[field] ?? "?").join(" × ");
const life = (found) => limit(found.life_km) + (isNoForecast(found) ? "*" : "");
const checkButton = (found, kind, oncheck) =>
  h("button", { type: "button", class: kind, "aria-label": `${t("calculator.check_model")} ${found.model}`, onclick: () => oncheck(found) }, t("calculator.check_model"));

function lead(found, application, oncheck) {
  const fact = (text, value) => h("div", {}, h("dt", {}, text), h("dd", {}, value));
  const count = found.warnings.length;
  return h("li", { class: "rb-panel", "data-lead": found.reason.code, "data-model": found.model },
    h("h3", {}, name(found)),
    h("p", {}, found.reason.message),
    h("dl", {},
      fact(label("life_short"), [withUnit(life(found), found.life_km && "km"), found.life_h && h("div", {}, withUnit(limit(found.life_h), "h"))]),
      fact(label("static_safety"), limit(found.static_safety)),
      fact(t("calculator.block_size"), withUnit(envelope(found), "mm")),
      fact(label("rail_and_pieces"), withUnit(railText(found), "mm")),
    ),
    count > 0 &&
      h("details", { class: "rb-fold" }, h("summary", {}, `${label("warnings")} (${count})`), remarks(found.warnings)),
    h("div", { class: "rb-actions" }, checkButton(found, "rb-button", oncheck), configuratorLink(found, application, found.reason.code === shared.leads[0])),
  );
}

function table(lines, models, oncheck) {
  const withHours = lines.some((found) => found.life_h !== null);
  const head = [
    column(label("model"), "", "rb-text"), column(label("envelope"), "mm"), column(label("life_short"), "km"),
    withHours && column(label("life_short"), "h"), column(label("static_safety")), column(label("rail_and_pieces"), "mm"),
    column(label("warnings")), h("td", { class: "rb-no-print" }),
  ];
  const rows = lines.map((found) => {
    const title = found.warnings.map((warning) => inWords(warning.message)).join("\n");
    const twins = models.filter((other) => other.twin_of === found.model && other.vendor === found.vendor);
    const links = twins.map((twin) => [" ", h("a", { href: modelUrl(twin) }, twin.model)]);
    return row(
      [name(found), twins.length > 0 && h("span", { class: "rb-twins" }, t("calculator.also"), links)],
      cell(envelope(found)),
      cell(life(found)),
      withHours && cell(limit(found.life_h)),
      cell(limit(found.static_safety)),
      cell(railText(found)),
      cell(title && h("span", { class: "rb-flag", title }, String(found.warnings.length))),
      cell(checkButton(found, "rb-link", oncheck), "rb-no-print"),
    );
  });
  return scrollTable(label("all_suitable"), head, rows, "rb-candidates");
}

function leftOut(entries, open) {
  const codes = [...new Set(entries.map(({ reason }) => reason.code))];
  const items = codes.map((code) => {
    const group = entries.filter(({ reason }) => reason.code === code);
    return h("li", {}, inWords(group[0].reason.message), h("span", { class: "rb-detail" }, `(${group.length}) ${group.map(({ model }) => model).join(", ")}`));
  });
  return items.length > 0 && h("details", { class: "rb-fold", open }, h("summary", {}, t("calculator.left_out")), h("ul", {}, items));
}

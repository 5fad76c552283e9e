// The selection: filters, the advice, the models that would do, and why others were left out.

import { label as columnLabel } from "../lib/data.js";
import { h, show } from "../lib/dom.js";
import { modelUrl } from "../lib/page.js";
import { naturalOrder, t } from "../lib/text.js";
import { scrollTable, valueText, withUnit } from "../lib/values.js";
import { cell, column, configuratorLink, estimateText, hasLifeFigure, inWords, lifeText, limit, notices, provenance, railText, remarks, row, warningList } from "./cells.js";
import { amountOf, typedNumber } from "./controls.js";
import { guides } from "./guides.js";
import { selectFrom } from "./selection.js";
import { label, message, shared, significant } from "./texts.js";

const FACETS = ["vendor", "series", "stainless", "rolling_element"];
const ENVELOPE = ["height_mm", "width_mm", "length_mm"];
const SCOPES = ["all", "size"];
const FIRST_ROWS = 8;
const SHOWN_BY_A_MARK = "preload_force_unknown";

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
  const { models } = selection;
  const lines = models.filter((found) => !found.twin_of);
  const leads = shared.leads.flatMap((code) => lines.filter(({ reason }) => reason?.code === code));
  // A warning that all of the advice has is about the axis, and is given once.
  const first = [...leads, ...lines.slice(0, FIRST_ROWS)];
  const has = (found, text) => found.warnings.some((one) => one.message === text);
  const ofAll = (first[0]?.warnings ?? []).filter((one) => one.code !== SHOWN_BY_A_MARK && first.every((found) => has(found, one.message)));
  const ownWarnings = (found) => found.warnings.filter((one) => one.code !== SHOWN_BY_A_MARK && !has({ warnings: ofAll }, one.message));
  const box = h("div", {});
  function draw(count) {
    const showAll = () => (draw(lines.length), box.querySelectorAll("tbody th > a")[count].focus());
    const shown = [...leads, ...lines.slice(0, count)];
    show(box,
      table(lines.slice(0, count), models, shown, ownWarnings, oncheck),
      count < lines.length && h("button", { type: "button", class: "rb-button rb-no-print", onclick: showAll }, t("calculator.show_all", { count: lines.length })),
      footnotes(shown).map((text) => h("p", { class: "rb-note" }, text)),
    );
  }
  if (lines.length) draw(FIRST_ROWS);
  const isFirstLine = ({ code }) => ["stiffness_not_judged", "smallest_that_lasts"].includes(code);
  return [
    leads.length > 0 && [
      h("h2", {}, label("advice")),
      h("div", { "data-result": "first-lines" }, remarks(selection.notes.filter(isFirstLine))),
      warningList(ofAll),
      h("ul", { class: "rb-leads" }, leads.map((found) => lead(found, first, ownWarnings(found), application, oncheck))),
      leads[0].preload_reason && h("p", { class: "rb-note", "data-result": "why-preload" }, `${label("preload")} (${leads[0].model}, ${leads[0].preload}): ${leads[0].preload_reason.message}`),
    ],
    !leads.length && warningList(ofAll),
    remarks(selection.notes.filter((one) => !isFirstLine(one))),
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
const envelope = (found) => ENVELOPE.map((field) => found[field] ?? "?").join("×");
const preload = (found) => [found.preload, found.preload_n > 0 && h("small", {}, ` ${significant(found.preload_n)} N`)];
const checkButton = (found, kind, oncheck) =>
  h("button", { type: "button", class: kind, "aria-label": `${t("calculator.check_model")} ${found.model}`, onclick: () => oncheck(found) }, t("calculator.check_model"));

/** A life that leaves out its own preload, or stands beside lives that count theirs. */
const lacksPreload = (found, shown) =>
  found.preload_n === null && hasLifeFigure(found) && Boolean(found.life_with_assumed_preload_km || shown.some((other) => other.preload_n));

const life = (found, shown) => lifeText(found, "km", "> {bound}") + (found.life_bound ? "*" : "") + (lacksPreload(found, shown) ? "°" : "");
const hours = (found) => lifeText(found, "h", "> {bound}");

function footnotes(shown) {
  const bases = shown.map((found) => found.stiffness_basis?.code).filter((code) => code && code !== "stiffness_own");
  return [
    ...new Set(shown.filter((found) => found.life_bound).map((found) => `* ${found.life_bound.reason.message}`)),
    shown.some((found) => lacksPreload(found, shown)) && `° ${message("lives_without_preload")}`,
    bases.length > 0 && message("deflections_estimated"),
    bases.includes("stiffness_of_assumed_preload") && message("preloads_assumed"),
  ].filter(Boolean);
}

function lead(found, shown, warnings, application, oncheck) {
  const fact = (text, value) => h("div", {}, h("dt", {}, text), h("dd", {}, value));
  const fold = (summary, content) => h("details", { class: "rb-fold" }, h("summary", {}, summary), content);
  const span = found.deflection_range_um;
  return h("li", { class: "rb-panel", "data-lead": found.reason.code, "data-model": found.model },
    h("h3", {}, name(found)),
    h("p", {}, found.reason.message),
    h("dl", {},
      fact(label("life_short"), [withUnit(life(found, shown), hasLifeFigure(found) && "km"), hours(found) && h("div", {}, withUnit(hours(found), "h"))]),
      fact(label("static_safety"), limit(found.static_safety)),
      found.preload && fact(label("preload"), preload(found)),
      found.deflection_um !== null && fact(label("deflection"), [withUnit(significant(found.deflection_um, 2), "µm"), span && h("div", {}, h("small", {}, estimateText(span)))]),
      fact(t("calculator.block_size"), withUnit(envelope(found), "mm")),
      fact(label("rail_and_pieces"), withUnit(railText(found), "mm")),
    ),
    found.life_bound && found.reason.code === shared.leads[0] && h("p", { class: "rb-note" }, `* ${found.life_bound.reason.message}`),
    warnings.length > 0 && fold(`${label("warnings")} (${warnings.length})`, remarks(warnings)),
    found.notices.length > 0 && fold(`† ${label("notice")}`, notices([found])),
    h("div", { class: "rb-actions" }, checkButton(found, "rb-button", oncheck), configuratorLink(found, application, found.reason.code === shared.leads[0])),
  );
}

function table(lines, models, shown, ownWarnings, oncheck) {
  const withDeflection = lines.some((found) => found.deflection_um !== null);
  const below = (text) => h("div", {}, h("small", {}, text));
  const head = [
    column(label("model"), "", "rb-text"), column(label("preload"), "", "rb-text"), column(label("envelope_short"), "mm"), column(label("life_short"), "km"),
    column(label("safety_short")), withDeflection && column(label("deflection"), "µm"),
    column(label("rail_and_pieces"), "mm"), column(label("warnings")), h("td", { class: "rb-no-print" }),
  ].filter(Boolean);
  const noticed = new Set();
  const rows = lines.flatMap((found) => {
    const warnings = ownWarnings(found);
    const title = warnings.map((warning) => inWords(warning.message)).join("\n");
    const twins = models.filter((other) => other.twin_of === found.model && other.vendor === found.vendor);
    const links = twins.map((twin) => [" ", h("a", { href: modelUrl(twin) }, twin.model)]);
    const span = found.deflection_range_um?.map((end) => significant(end, 2)).join("–");
    // A vendor's notice stands under the first row that it concerns.
    const fresh = found.notices.filter((text) => !noticed.has(text));
    for (const text of fresh) noticed.add(text);
    return [
      row(
        [name(found), twins.length > 0 && h("span", { class: "rb-twins" }, t("calculator.also"), links)],
        cell(preload(found), "rb-text"),
        cell(envelope(found)),
        cell([life(found, shown), hours(found) && below(`${hours(found)} h`)]),
        cell(limit(found.static_safety)),
        withDeflection && cell(found.deflection_um !== null && [significant(found.deflection_um, 2), span && below(`(${span})`)]),
        cell(railText(found)),
        cell(title && h("span", { class: "rb-flag", title }, String(warnings.length))),
        cell(checkButton(found, "rb-link", oncheck), "rb-no-print"),
      ),
      ...fresh.map((text) => h("tr", {}, h("td", { colspan: head.length, class: "rb-text rb-wrap rb-row-notice" }, `† ${text}`))),
    ];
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

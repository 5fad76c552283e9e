// The selector's form. It is built once and updated in place, so that focus stays where it is.

import { InputError } from "../calculator/texts.js";
import { quantity } from "../calculator/units.js";
import { blocks } from "../lib/blocks.js";
import { h } from "../lib/dom.js";
import { compareValues } from "../lib/tables.js";
import { t } from "../lib/text.js";
import { change, FACETS, FILTER_NAMES, inUnit, isLimited, limit, matching, RANGES, state, unitOf } from "./state.js";

const MAIN_RANGES = 6;
const OPEN_FACETS = ["vendor", "block_style", "block_length"];
const updates = [];

const fold = (title, open, ...content) =>
  h("details", { class: "rb-fold", open }, h("summary", {}, title), content);

function nameField() {
  const name = t("selector.name");
  const oninput = () => change({ q: [input.value] });
  const input = h("input", { name: "q", type: "search", placeholder: name, "aria-label": name, oninput });
  updates.push(() => input === document.activeElement || (input.value = state.get("q") ?? ""));
  return input;
}

/** A limit may be typed with a unit of its own, as in "30 kN". One that cannot be read is marked, and not used. */
function bound(one, end, problem) {
  const [name, label] = [`${one.field}.${end}`, t(`selector.${end}`)];
  function oninput() {
    const typed = input.value.replace(/(?<=\d),(?=\d{3}(\D|$))/g, "").trim();
    let value = "";
    try {
      if (typed) value = quantity(/\d$/.test(typed) && unitOf(one) === "kN" ? `${typed} kN` : typed, one.unit);
      input.ariaInvalid = null;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      input.ariaInvalid = true;
      problem.textContent = error.message;
    }
    change({ [name]: [value] });
  }
  const input = h("input", { name, placeholder: label, "aria-label": `${one.label}, ${label}`, oninput });
  updates.push(() => {
    if (input === document.activeElement || input.ariaInvalid) return;
    input.value = limit(name) == null ? "" : inUnit(one, limit(name));
  });
  return input;
}

function range(one) {
  const [unit, problem] = [h("small"), h("small", { class: "rb-problem" })];
  updates.push(() => (unit.textContent = unitOf(one)));
  const bounds = ["min", "max"].map((end) => bound(one, end, problem));
  return h("div", { class: "rb-range" }, h("span", {}, one.label, " ", unit), bounds, problem);
}

function unitSwitch() {
  function choice(unit) {
    const onchange = () => change({ unit: [unit === "N" ? "" : unit] });
    const checked = (state.get("unit") === "kN") === (unit === "kN");
    return h("label", {}, h("input", { type: "radio", name: "unit", checked, onchange }), unit);
  }
  const title = t("selector.load_unit");
  return h("div", { class: "rb-choices", role: "radiogroup", "aria-label": title }, title, ["N", "kN"].map(choice));
}

function checkbox(name, value) {
  const onchange = () =>
    change({
      [name]: [...state.getAll(name).filter((other) => other !== value), input.checked ? value : ""],
    });
  const input = h("input", { type: "checkbox", name, value, onchange });
  updates.push(() => (input.checked = state.getAll(name).includes(value)));
  return input;
}

function facet(one) {
  const values = [...new Set(blocks.map(one.value))]
    .filter((value) => value != null)
    .sort((a, b) => compareValues(a, b, 1));
  if (values.length < 2 && !state.has(one.field)) return null;
  const counts = new Map(values.map((value) => [value, h("small")]));
  updates.push(() => {
    const found = matching(one).map(one.value);
    for (const [value, element] of counts) {
      const count = found.filter((other) => other === value).length;
      element.textContent = `(${count})`;
      element.parentElement.classList.toggle("rb-none", count === 0);
    }
  });
  const choice = (value) =>
    h("label", {}, checkbox(one.field, String(value)), one.text(value), " ", counts.get(value));
  const choices = h(
    "div",
    { class: "rb-choices", role: "group", "aria-label": one.label },
    values.map(choice),
  );
  return fold(one.label, OPEN_FACETS.includes(one.field) || state.has(one.field), choices);
}

export function filterForm() {
  const rest = RANGES.slice(MAIN_RANGES);
  function clear({ target }) {
    for (const input of target.form.elements) input.ariaInvalid = null;
    change(Object.fromEntries(FILTER_NAMES.map((name) => [name, []])));
  }
  return h(
    "form",
    { onsubmit: (event) => event.preventDefault() },
    nameField(),
    unitSwitch(),
    RANGES.slice(0, MAIN_RANGES).map(range),
    fold(t("selector.more_ranges"), rest.some(isLimited), rest.map(range)),
    FACETS.map(facet),
    h("div", { class: "rb-choices" }, ["no_doubt", "unflagged"].map((name) => h("label", {}, checkbox(name, "1"), t(`selector.${name}`)))),
    h(
      "div",
      { class: "rb-actions" },
      h("button", { type: "button", class: "rb-button", onclick: clear }, t("selector.clear")),
    ),
  );
}

export function updateFilters() {
  for (const update of updates) update();
}

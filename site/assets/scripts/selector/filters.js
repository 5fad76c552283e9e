// The selector's form. It is built once and updated in place, so that focus stays where it is.

import { blocks, headingOf } from "../lib/blocks.js";
import { h } from "../lib/dom.js";
import { compareValues } from "../lib/tables.js";
import { t } from "../lib/text.js";
import { change, FACETS, FILTER_NAMES, isLimited, limit, matching, RANGES, state } from "./state.js";

const MAIN_RANGES = 6;
const OPEN_FACETS = ["vendor", "rolling_element"];
const updates = [];

const fold = (title, open, ...content) =>
  h("details", { class: "rb-fold", open }, h("summary", {}, title), content);

function field(name, attributes, read) {
  const input = h("input", { name, ...attributes, oninput: () => change({ [name]: [input.value] }) });
  updates.push(() => {
    if (input !== document.activeElement) input.value = read(name) ?? "";
  });
  return input;
}

function range(one) {
  function bound(end) {
    const name = t(`selector.${end}`);
    const attributes = {
      type: "number",
      min: 0,
      step: "any",
      placeholder: name,
      "aria-label": `${one.label}, ${name}`,
    };
    return field(`${one.field}.${end}`, attributes, limit);
  }
  return h("div", { class: "rb-range" }, h("span", {}, headingOf(one)), bound("min"), bound("max"));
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
  const clear = () => change(Object.fromEntries(FILTER_NAMES.map((name) => [name, []])));
  return h(
    "form",
    { onsubmit: (event) => event.preventDefault() },
    field(
      "q",
      { type: "search", placeholder: t("selector.name"), "aria-label": t("selector.name") },
      (name) => state.get(name),
    ),
    RANGES.slice(0, MAIN_RANGES).map(range),
    fold(t("selector.more_ranges"), rest.some(isLimited), rest.map(range)),
    FACETS.map(facet),
    h("div", { class: "rb-choices" }, h("label", {}, checkbox("unflagged", "1"), t("selector.unflagged"))),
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

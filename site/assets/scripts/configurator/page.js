// From a model and a stroke to an order. The whole form is in the address: configurator/?vendor=…&model=…&stroke=500

import { InputError } from "../calculator/texts.js";
import { quantity } from "../calculator/units.js";
import { CodeError } from "../decoder/texts.js";
import { blockNamed } from "../lib/blocks.js";
import { modelPicker } from "../lib/combobox.js";
import { h, show } from "../lib/dom.js";
import { noticesFor } from "../lib/notices.js";
import { pageUrl, setQuery } from "../lib/page.js";
import { t } from "../lib/text.js";
import { shown } from "../lib/translated.js";
import { withUnit } from "../lib/values.js";
import { chosen, configure, offersFor, ROLES } from "./configuration.js";
import { report } from "./report.js";

const LENGTHS = ["stroke", "length", "spacing", "rail_spacing", "margin"];
/** The usual and the greatest value of each count. */
const COUNTS = { rails: [2, 10], blocks: [2, 20], contact: [1, 20] };
const FIELDS = ["stroke", "length", "rails", "rail_spacing", "blocks", "spacing", "contact", "margin"];
const MOST_MM = 1e7;

const given = new URLSearchParams(location.search);
const state = Object.fromEntries(
  ["vendor", "model", ...FIELDS, ...ROLES].flatMap((key) => (given.get(key) ? [[key, given.get(key)]] : [])),
);
const inputs = Object.fromEntries(FIELDS.map((key) => [key, numberInput(key)]));
const selects = Object.fromEntries(
  ROLES.map((role) => [
    role,
    h("select", {
      id: `cfg-${role}`,
      "aria-describedby": `cfg-${role}-hint`,
      onchange: ({ target }) => set(role, target.value),
    }),
  ]),
);
const hints = Object.fromEntries(ROLES.map((role) => [role, h("small", { id: `cfg-${role}-hint` })]));
const status = h("p", { id: "cfg-status", role: "status" });
const output = h("div", { id: "configured" });
let turn = 0;

class FieldError extends Error {
  constructor(key, message) {
    super(`${t(`configurator.${key}`)}: ${message}`);
    this.key = key;
  }
}

function numberInput(key) {
  return h("input", {
    id: `cfg-${key}`,
    type: "text",
    inputmode: key in COUNTS ? "numeric" : null,
    value: state[key] ?? COUNTS[key]?.[0],
    maxlength: 40,
    autocomplete: "off",
    oninput: ({ target }) => set(key, target.value.trim()),
  });
}

function set(key, value) {
  if (value) state[key] = value;
  else delete state[key];
  update();
}

function millimetres(key) {
  if (!state[key]) return null;
  try {
    const value = quantity(state[key], "mm");
    if (value >= 0 && value <= MOST_MM) return value;
  } catch (error) {
    throw error instanceof InputError ? new FieldError(key, error.message) : error;
  }
  throw new FieldError(key, t("configurator.out_of_range", { least: 0, most: MOST_MM }));
}

function count(key) {
  const [usual, most] = COUNTS[key];
  const value = Number((state[key] ?? String(usual)).normalize("NFKC"));
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new FieldError(key, t("configurator.not_a_count", { most }));
}

/** Without a spacing, a rail's blocks touch each other. */
function readForm() {
  const { stroke, length, spacing, margin } = Object.fromEntries(LENGTHS.map((key) => [key, millimetres(key)]));
  const [rails, blocks] = [count("rails"), count("blocks")];
  const contact = spacing ? count("contact") : blocks;
  if (blocks % contact) throw new FieldError("contact", t("configurator.uneven_groups"));
  const layout = { rails, blocks_per_rail: blocks, blocks_in_contact: contact, block_spacing_mm: spacing };
  layout.rail_spacing_mm = millimetres("rail_spacing");
  const wishes = {
    length_mm: length,
    margin_mm: margin,
    ...Object.fromEntries(ROLES.map((role) => [role, selects[role].value])),
  };
  return { axis: { layout, motion: { stroke_mm: stroke ?? 0 } }, wishes };
}

/** Lists what the model offers. Returns why a wish in the address was not kept. */
function fillChoices(block) {
  const offered = offersFor(block);
  return ROLES.flatMap((role) => {
    let [offer, dropped] = [null, []];
    try {
      offer = chosen(block, role, state[role]);
    } catch (error) {
      if (!(error instanceof CodeError)) throw error;
      [offer, dropped] = [chosen(block, role), [error.message]];
      delete state[role];
    }
    const option = ({ choice }) =>
      h("option", { value: choice.name || "none", selected: choice === offer.choice }, optionText(choice));
    show(selects[role], offered[role].map(option));
    show(hints[role], role === "seals" && offer.choice.meaning);
    return dropped;
  });
}

function optionText({ symbol, meaning, block_length_mm: length }) {
  if (length) return t("configurator.sealed", { symbol: symbol || t("configurator.no_symbol"), meaning, length: shown(length) });
  return symbol ? `${symbol}: ${meaning}` : meaning;
}

/** { summary, content, faultIn }: `faultIn` is true, or the field to blame. */
async function outcome() {
  const block = state.model && blockNamed(state.model, state.vendor);
  for (const select of Object.values(selects)) select.disabled = true;
  if (!state.model) return { summary: t("configurator.needs_model") };
  if (!block)
    return { summary: t("configurator.unknown_model", { model: state.model }), faultIn: true, content: replaceLink() };
  try {
    const dropped = fillChoices(block).map((text) => h("p", { class: "rb-notice" }, text));
    for (const select of Object.values(selects)) select.disabled = false;
    const { axis, wishes } = readForm();
    if (!axis.motion.stroke_mm && !wishes.length_mm)
      return { summary: t("configurator.needs_length"), content: [dropped, noticesFor([block])] };
    const design = configure(block, axis, wishes);
    const touching = axis.layout.blocks_per_rail > 1 && !axis.layout.block_spacing_mm;
    if (touching) design.warnings.push({ message: t("configurator.touching") });
    const width = Math.min(Math.max(output.clientWidth, 300), 900);
    return {
      summary: design.order_code,
      isDone: true,
      content: [dropped, await report(design, block, axis.layout, width)],
    };
  } catch (error) {
    if (!(error instanceof CodeError || error instanceof FieldError)) throw error;
    return { summary: error.message, faultIn: error.key ?? true };
  }
}

const replaceLink = () =>
  h("a", { class: "rb-button", href: pageUrl("replace/", { model: state.model }) }, t("replace.search"));

async function update() {
  const own = ++turn;
  const { summary, content, faultIn, isDone } = await outcome();
  if (own !== turn) return;
  setQuery(state);
  for (const [key, input] of Object.entries(inputs)) input.setAttribute("aria-invalid", key === faultIn);
  status.className = isDone ? "rb-unseen" : faultIn ? "rb-notice" : "rb-panel";
  show(status, summary);
  show(output, content);
}

function onpick({ vendor, model }) {
  Object.assign(state, { vendor, model });
  update();
}

const field = (key) =>
  h("label", {}, h("span", {}, withUnit(t(`configurator.${key}`), LENGTHS.includes(key) && "mm")), inputs[key]);
const choice = (role) =>
  h("div", { class: "rb-wide" }, h("label", {}, h("span", {}, t(`configurator.${role}`)), selects[role]), hints[role]);
const group = (key, ...content) => h("fieldset", {}, h("legend", {}, t(`configurator.${key}`)), content);

show(
  document.getElementById("configurator"),
  h(
    "form",
    { class: "rb-order-form", onsubmit: (event) => event.preventDefault() },
    group(
      "model",
      h("div", { class: "rb-wide" }, modelPicker({ label: t("configurator.model"), value: state.model, onpick })),
    ),
    group("axis", FIELDS.map(field)),
    group("options", ROLES.map(choice)),
  ),
  h("div", {}, status, output),
);
await update();

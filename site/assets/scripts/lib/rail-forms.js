// The forms in which a block's rail is made, as pipeline/railbook/order_codes/rail_forms.py worked them out.

import { positionOf } from "./data.js";
import { loadJson } from "./page.js";
import { translated } from "./translated.js";

const shared = await loadJson("extras/rail_forms.json");
const forms = shared.forms.map((values) => Object.fromEntries(shared.fields.map((key, index) => [key, values[index]])));

/** The standard form first. */
export const railForms = (block) => shared.ofBlock[positionOf(block)].map((index) => forms[index]);

/** The form that a code with these slots orders. A tapped rail has no holes of any other size. */
export function orderedForm([standard, ...variants], slots, hasRail) {
  const chosen = variants.filter((form) => form.slot && hasRail && slots.includes(form.slot) !== form.without);
  return chosen.find((form) => form.fixing === "below") ?? chosen[0] ?? standard;
}

/** A variant, such as "K" or "no Y", in words that follow the word "rail". */
export function variantWords(name) {
  if (name === "optional") return translated(shared.labels.optional_holes);
  const symbol = name.replace(/^no /, "");
  return translated(shared.labels[symbol === name ? "with_symbol" : "without_symbol"], { symbol });
}

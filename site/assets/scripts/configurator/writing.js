// Writes the code of a guide, in the order of its vendor's grammar.
// The modules here and their namesakes in pipeline/railbook/order_codes/design/ must stay alike; a test compares them.

import { formsOf, impliedSlots, writtenSlots } from "../decoder/grammar.js";
import { twinSlot } from "../decoder/names.js";
import { spelt } from "../decoder/parsing.js";

const slotsIn = (grammar, step) => grammar.steps[step].map((name) => grammar.slots[name]);

/** The form of a code for blocks on one straight rail. */
export function guideForm(grammar, block) {
  const lengths = writtenSlots(grammar, block, "length").filter((slot) => slot.writes);
  const hasLength = (step) => slotsIn(grammar, step).some((slot) => lengths.includes(slot));
  return formsOf(grammar, "block", block).find(({ kind, steps }) => kind === "guide" && steps.some(hasLength));
}

export const symbolsOf = (grammar, block, role) =>
  writtenSlots(grammar, block, role).flatMap((slot) => slot.symbols ?? []);

/** `chosen` holds a symbol or a number by role. */
export function writeCode(grammar, block, chosen) {
  const implied = impliedSlots(grammar, block).map((slot) => [slot.role, slot.symbols[0]]);
  const parts = { ...Object.fromEntries(implied), ...chosen };
  let code = block.model;
  const twin = twinSlot(grammar, block);
  if (twin && writtenSlots(grammar, block, twin.role).length) {
    [code, parts[twin.role]] = [code.slice(0, -twin.twin.length), twin.symbols[0]];
  }
  if (grammar.count_first.includes(block.series)) {
    if (parts.count !== 1) code = parts.count + code;
    delete parts.count;
  }
  for (const step of guideForm(grammar, block).steps) {
    [...texts(grammar, block, step, parts)].forEach((text, index) => {
      const lead = grammar.separators[step]?.[Math.min(index, 1)] ?? "";
      // Two numbers in a row need a space.
      code += (lead || (/[0-9]$/.test(code) && /^[0-9]/.test(text) ? " " : "")) + text;
    });
  }
  return code;
}

/** Takes each part that it writes out of `parts`. */
function* texts(grammar, block, step, parts) {
  for (const slot of slotsIn(grammar, step)) {
    const value = parts[slot.role];
    if (!value || !writtenSlots(grammar, block, slot.role).includes(slot)) continue;
    if (typeof value === "string" ? slot.symbols?.includes(value) : slot.writes) {
      delete parts[slot.role];
      yield typeof value === "string" ? value : spelt(slot, [value]);
    }
  }
}

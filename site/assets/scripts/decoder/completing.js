// Writes what a line says in words, such as "two blocks on a 600 mm rail", into the code that it names.

import { shown } from "../lib/translated.js";
import { applies, formsOf, impliedSlots } from "./grammar.js";

/**
 * The code with the line's length and count, and the parts of its separately named `rail`.
 * It is null if the vendor has no such code, as for a cross guide, which needs two lengths.
 */
export function completed(parsed, rail, amounts, isStainless) {
  const [{ grammar }, { row, subject }] = [parsed, parsed.name];
  const form = formsOf(grammar, subject, row).find(({ kind }) => kind === (parsed.kind === "rail" ? "rail" : "guide"));
  if (!form) return null;
  const named = form.steps.flatMap((step) => grammar.steps[step]);
  const slots = named.map((name) => grammar.slots[name]).filter((slot) => applies(slot, row));
  const parts = new Map(parsed.tokens.map((token) => [token.role, [token.slot.name, token.symbol]]));
  const add = (slot, symbol) => parts.has(slot.role) || parts.set(slot.role, [slot.name, symbol]);
  for (const token of rail?.tokens ?? []) if (slots.includes(token.slot)) add(token.slot, token.symbol);
  // Where a code gives the length, a symbol that it lacks is left out on purpose.
  const hasLength = rail || parts.has("length");
  for (const slot of impliedSlots(grammar, row, isStainless)) {
    if (!hasLength || (isStainless && slot.role === "stainless_rail")) add(slot, slot.symbols[0]);
  }
  for (const [role, number] of Object.entries({ length: amounts.length_mm, count: amounts.blocks })) {
    const fitting = slots.find((slot) => slot.role === role);
    if (number && fitting) add(fitting, fitting.example.replace(/[0-9]+/, shown(number)));
  }
  const symbols = new Map(parts.values());
  const texts = [symbols.get("name")];
  symbols.delete("name");
  for (const step of form.steps) {
    const leads = grammar.separators[step] ?? ["", ""];
    const written = grammar.steps[step].filter((name) => symbols.has(name));
    texts.push(...written.map((name, index) => leads[Number(index > 0)] + symbols.get(name)));
    written.forEach((name) => symbols.delete(name));
  }
  return symbols.size ? null : texts.join(" ");
}

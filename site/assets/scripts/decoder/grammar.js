// Questions to a vendor's grammar. docs/vendors.md explains its keys.

const LIMITS = Object.entries({ series: "series", kinds: "kind" });

/** Whether the slot is one of this block's or accessory's. */
export const applies = (slot, row) =>
  (!slot.models || new RegExp(slot.models).test(row.model ?? "")) &&
  LIMITS.every(([key, field]) => slot[key]?.includes(row[field]) ?? true);

/** What the vendor's rails.toml says of the material of this block's rail, if anything. */
export const materialOf = (grammar, block) => grammar.materials.findLast((one) => new RegExp(one.models).test(block.model));

export function formsOf(grammar, subject, row) {
  const forms = grammar.forms.filter((form) => form.subject === subject);
  const own = forms.filter((form) => form.series?.includes(row.series));
  return own.length ? own : forms.filter((form) => !form.series);
}

export const slotsOf = (grammar, row, role) =>
  Object.values(grammar.slots).filter((slot) => slot.role === role && applies(slot, row));

/** The slots of that role which the vendor itself uses for this block. */
export const writtenSlots = (grammar, row, role) =>
  slotsOf(grammar, row, role).filter((slot) => !slot.not_written_for?.includes(row.series));

/** The slots whose first symbol a code needs for the rail of this block's dimension table. */
export function impliedSlots(grammar, block, saysStainless = false) {
  const isStainless = saysStainless || block.stainless || materialOf(grammar, block)?.stainless_only;
  const stainless = writtenSlots(grammar, block, "stainless_rail").filter((slot) => slot.symbols && isStainless);
  const holes = writtenSlots(grammar, block, "other_holes").filter((slot) => slot.standard_on?.includes(block.rail));
  return [...stainless.slice(0, 1), ...holes];
}

/** A Map from each preload's or grade's name in the package's tables to its symbol, lightest or coarsest first. */
export function classesOf(grammar, row, role) {
  const slots = slotsOf(grammar, row, role).filter((slot) => !slot.undefined);
  const named = slots.flatMap((slot) => (slot.symbols ?? []).map((symbol) => [slot.stands_for ?? symbol, symbol]));
  return new Map(slots.some((slot) => slot.always) ? named : [["normal", ""], ...named, ["normal", ""]]);
}

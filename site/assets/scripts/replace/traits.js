// What is compared of a block: how it mounts, and how much it carries in each direction.
// The modules here and their namesakes in pipeline/railbook/lookup/ must stay alike; a test compares their results.

import { loadTable, positionOf } from "../lib/data.js";
import { loadJson } from "../lib/page.js";

export const [shared, blocks] = await Promise.all([loadJson("extras/equivalents.json"), loadTable("blocks")]);
export const { fields } = shared;

/** { values, unknown }. A value is null where the block has no such thing; `unknown` names the lost ones. */
export function traitsOf(block) {
  const derived = shared.derived[positionOf(block)];
  const own = fields.listed.map((field) => [field, block[field] ?? null]);
  const values = Object.fromEntries([...own, ...shared.derivedFields.map((field, index) => [field, derived[index]])]);
  return { values, unknown: derived.at(-1) };
}

/** The block to be replaced: { traits, block or other, tolerance }. */
export const ofBlock = (block) => ({ traits: traitsOf(block), block, tolerance: 0 });

export const ofOtherName = (other) => ({
  traits: { values: shared.otherNames[`${other.vendor} ${other.model}`], unknown: [] },
  other,
  tolerance: 0,
});

/** Millimetres by field. A hole pitch of 0 is a single row of holes, and one that is left out is unknown. */
export function ofMeasurements(measured) {
  const unknown = fields.interface.filter((field) => !(field in measured));
  const values = Object.fromEntries(
    [...unknown, ...Object.keys(measured)].map((field) => [field, measured[field] || null]),
  );
  return { traits: { values, unknown }, tolerance: shared.toleranceMm };
}

export const isSpecial = (name) => Object.hasOwn(shared.special, name);

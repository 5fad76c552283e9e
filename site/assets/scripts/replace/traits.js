// What is compared of a block: how it mounts, and how much it carries in each direction.
// The modules here and their namesakes in pipeline/railbook/lookup/ must stay alike; a test compares their results.

import { loadTable, positionOf } from "../lib/data.js";
import { loadJson } from "../lib/page.js";
import { railForms } from "../lib/rail-forms.js";

export const [shared, blocks] = await Promise.all([loadJson("extras/equivalents.json"), loadTable("blocks")]);
export const { fields } = shared;

/** { values, unknown }. A value is null where the block has no such thing; `unknown` names the lost ones. */
export function traitsOf(block) {
  const derived = shared.derived[positionOf(block)];
  const own = fields.listed.map((field) => [field, block[field] ?? null]);
  const values = Object.fromEntries([...own, ...shared.derivedFields.map((field, index) => [field, derived[index]])]);
  return { values, unknown: derived.at(-1) };
}

/** A block's traits on this form of its rail. */
export function onRail({ values, unknown }, rail) {
  const ofRail = Object.entries(shared.ofRail).map(([field, key]) => [field, rail[key]]);
  return {
    values: { ...values, ...Object.fromEntries(ofRail) },
    unknown: [...unknown.filter((field) => !(field in shared.ofRail)), ...rail.unknown.map((key) => shared.unknownOfRail[key])],
  };
}

/** The largest screw that passes a hole. */
function boltThrough(hole) {
  const size = shared.screws.sizes.findLast((one) => hole && one * shared.screws.leastClearance <= hole);
  return size ? `M${size}` : null;
}

/** The traits of a block that was measured, or of which a rule gives the mounting dimensions. */
function statedTraits({ rail_thread: tapped, ...stated }) {
  const values = stated.through_hole_mm ? { thread: null, ...stated } : stated;
  let unknown = fields.needed.filter((field) => !(field in values));
  if ("thread" in values && !values.thread && !values.through_hole_mm) unknown.push("through_hole_mm");
  values.bolt = boltThrough(values.through_hole_mm);
  values.rail_bolt = typeof tapped === "string" ? tapped : boltThrough(values.rail_hole_mm);
  values.rail_fixing = tapped ? "below" : values.rail_bolt && "above";
  if (typeof tapped === "string") [unknown, values.rail_hole_mm] = [unknown.filter((one) => one !== "rail_hole_mm"), null];
  return { values: { ...Object.fromEntries(unknown.map((field) => [field, null])), ...values }, unknown };
}

/** The block to be replaced: { traits, block or other, tolerance }. By default it is on its standard rail. */
export const ofBlock = (block, rail = railForms(block)[0]) => ({ traits: onRail(traitsOf(block), rail), block, tolerance: 0 });

export function ofOtherName(other) {
  const stated = fields.statedByRule.filter((field) => field in other && !other.unknown.includes(field));
  return { traits: statedTraits(Object.fromEntries(stated.map((field) => [field, other[field]]))), other, tolerance: 0 };
}

/** Millimetres by field, and a thread. A hole pitch of 0 is a single row of holes. What is left out is unknown. */
export function ofMeasurements(measured) {
  const values = Object.entries(measured).map(([field, value]) => [field, value || null]);
  return { traits: statedTraits(Object.fromEntries(values)), tolerance: shared.toleranceMm };
}

export const isSpecial = (name) => Object.hasOwn(shared.special, name);

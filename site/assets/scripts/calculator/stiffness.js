// Estimates the stiffness of one block, which the catalogs give only as graphs. stiffness.py gives the reasoning.

import { guideClass } from "./classes.js";
import { inDoubt } from "./flags.js";
import { note, significant } from "./texts.js";

const LATERAL_SHARE = 0.72;
const FROM_BODY_LENGTH = 7.24;
const FROM_STATIC_LOAD = 0.75;
const CHECKED_SIZES = [15, 65];
const CHECKED_CLASSES = ["general", "heavy-duty", "high-temperature"];
const UNCHECKED_LOAD_TYPES = ["radial", "pair", "by-size"];
const SPREAD = 1.4;
const SPREAD_IF_ASSUMED = 1.8;

function isCheckedType(guide) {
  const { rolling_element: element, size, load_type: loadType } = guide.values;
  const isCheckedSize = size >= CHECKED_SIZES[0] && size <= CHECKED_SIZES[1];
  return element === "ball" && isCheckedSize && CHECKED_CLASSES.includes(guideClass(guide)) && !UNCHECKED_LOAD_TYPES.includes(loadType);
}

/** { radial, lateral, spread, basis }: the application's own figure, else the estimate. Null for a type that could not be checked. */
export function stiffnessOf(guide, { likely, assumedShare }, own) {
  if (own) return { radial: own, lateral: own, spread: null, basis: note("stiffness_own") };
  const { size, static_load_n: rating, body_length_mm: length } = guide.values;
  const body = inDoubt(guide.flags, "body_length_mm") ? null : length;
  if (!isCheckedType(guide) || !(body || rating)) return null;
  const radial = body ? FROM_BODY_LENGTH * Math.cbrt((body ** 2 * likely) / size) : (FROM_STATIC_LOAD * Math.cbrt(rating ** 2 * likely)) / size;
  const force = significant(likely);
  const [spread, basis] =
    assumedShare === null
      ? [SPREAD, note("stiffness_estimated", { force })]
      : [SPREAD_IF_ASSUMED, note("stiffness_of_assumed_preload", { force, percent: assumedShare * 100 })];
  return { radial, lateral: LATERAL_SHARE * radial, spread, basis };
}

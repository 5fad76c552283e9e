// How long the rail of an axis must be, and how long it can be in one piece.

import { groupsPerRail } from "./loads.js";

/** The stroke plus the span of a rail's blocks, with no margin and not rounded to the rail's holes. */
export const neededLengthMm = ({ layout, motion }, blockLengthMm) =>
  motion.stroke_mm + (groupsPerRail(layout) - 1) * layout.block_spacing_mm + layout.blocks_in_contact * blockLengthMm;

/** A series that comes in one material only prints one maximum, whichever material that is. */
export function longestPieceField({ values, lost }) {
  const fields = ["max_length_mm", "max_length_stainless_mm"];
  if (values.stainless) fields.reverse();
  return fields.find((field) => field in values || lost.includes(field)) ?? fields[0];
}

export const longestPieceMm = (guide) => guide.values[longestPieceField(guide)] ?? null;

export function pieces(guide, lengthMm) {
  const longest = longestPieceMm(guide);
  return lengthMm && longest ? Math.ceil(lengthMm / longest - 1e-9) : null;
}

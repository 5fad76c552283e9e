// The length in which a rail is ordered.

import { rounded } from "../lib/translated.js";

/** For a rail with neither a standard end distance nor a standard length that will do. */
const ROUND_TO_MM = 10;

/** The next length with the standard distance at both ends. `order` is a trial of the same guide. */
export function orderedLength(order, needed) {
  const { pitch_mm: pitch, end_distance_mm: end } = order.rail();
  const most = order.result.rails[0].max_length_mm;
  let length;
  if (pitch && end != null) length = 2 * end + pitch * Math.max(1, Math.ceil(rounded((needed - 2 * end) / pitch)));
  else {
    const listed = order.rows("standard_lengths", { rail: order.row.rail }).map((row) => row.length_mm);
    const longer = listed.filter((one) => one >= needed);
    length = longer.length ? Math.min(...longer) : Math.ceil(needed / ROUND_TO_MM) * ROUND_TO_MM;
  }
  // Longer ends are better than a joint.
  return rounded(most && needed <= most && most < length ? most : length);
}

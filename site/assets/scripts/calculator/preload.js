// The force that a preload puts on a block, and what it adds to the load that wears the block.

import { canonical } from "../lib/text.js";
import { ADVISED, kindOf, NOT_PRELOADED } from "./preload-choice.js";
import { reportOn } from "./flags.js";
import { note } from "./texts.js";

const LIFT_OFF = 2.8;
const USUAL_SHARES = new Map([["normal", 0.005], ["light", 0.02], ["medium", 0.05], ["heavy", 0.08]]);

/** { force, leftOut, likely, assumedShare, warnings, notes }. The life counts `force`, which is never an assumed one. */
export function preloadOf(application, { row, counted, named }, dynamicLoad) {
  const [most, own] = [row?.preload_max_fraction ?? null, application.preload_n];
  const kind = row ? kindOf(row) : canonical(application.preload ?? "normal").toLowerCase().replace(ADVISED, "normal");
  const printed = counted && most !== null && (named || own <= most * dynamicLoad);
  const middle = most && ((most + row.preload_min_fraction) / 2) * dynamicLoad;
  const known = printed ? middle : own || middle;
  const assumedShare = known ? null : (USUAL_SHARES.get(kind) ?? USUAL_SHARES.get("normal"));
  const preload = { force: own, leftOut: false, likely: known || assumedShare * dynamicLoad, assumedShare, warnings: [], notes: [] };
  if (printed) {
    preload.force = most * dynamicLoad;
    if (most) preload.notes.push(note("preload_printed", { preload: row.preload, percent: most * 100 }));
    if ("preload_max_fraction" in row.flags) preload.warnings.push(reportOn("preload_n", row.flags.preload_max_fraction));
    if (own !== null) preload.warnings.push(note("preload_replaced", { own, printed: preload.force }));
  } else if (own === null && counted && !NOT_PRELOADED.includes(kind)) {
    preload.leftOut = true;
    preload.warnings.push(note("preload_force_unknown", { preload: row && row.preload !== "normal" ? row.preload : kind }));
  }
  return preload;
}

export const withPreload = (load, preload) =>
  !preload || load > LIFT_OFF * preload ? load : preload * (load / (LIFT_OFF * preload) + 1) ** 1.5;

// The force that a preload puts on a block, and what it adds to the load that wears the block.

import { isPreloaded } from "./options.js";
import { flagNote, note } from "./texts.js";

const LIFT_OFF = 2.8;

/** The vendor's printed force, else the application's. None is ever assumed. */
export function preloadOf(application, fitted, dynamicLoad) {
  const [row, own] = [fitted.preload, application.preload_n];
  const share = row?.preload_max_fraction ?? null;
  if (share === null) {
    const unknown = own === null && isPreloaded(application, fitted);
    return { force: own, warnings: unknown ? [note("preload_force_unknown", { preload: application.preload })] : [], notes: [] };
  }
  const reason = row.flags.preload_max_fraction;
  const warnings = reason === undefined ? [] : [flagNote("preload_n", reason)];
  if (own !== null) warnings.push(note("preload_replaced", { own, printed: share * dynamicLoad }));
  return { force: share * dynamicLoad, warnings, notes: [note("preload_printed", { preload: row.preload, percent: share * 100 })] };
}

export const withPreload = (load, preload) =>
  !preload || load > LIFT_OFF * preload ? load : preload * (load / (LIFT_OFF * preload) + 1) ** 1.5;

// Reports the flagged values that a result rests on. A flag is { kind, reason }; only doubt is worth a warning.

import { flagNote } from "./texts.js";

/** Of the report on a corrected or inferred value, which the check of one model gives among its notes. */
export const QUIET_CODE = "marked_value";

export const inDoubt = (flags, ...fields) => fields.some((field) => flags[field]?.kind === "doubt");

export const reportOn = (name, { kind, reason }) => flagNote(name, reason, kind === "doubt" ? "flagged_value" : QUIET_CODE);

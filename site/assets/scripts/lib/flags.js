// Which of a row's values are corrected, inferred or in doubt, as in pipeline/railbook/package/flags.py.

import { flaggedFields, isFlagged } from "./data.js";

/** "corrected", "inferred" or "doubt"; null if the field is not flagged. An older package has only doubt. */
export function flagKind(row, field) {
  if (!isFlagged(row, field)) return null;
  const stated = (row.flag_kinds ?? "").split(" ");
  return ["corrected", "inferred"].find((kind) => stated.includes(`${field}:${kind}`)) ?? "doubt";
}

export const inDoubt = (row, field) => flagKind(row, field) === "doubt";
export const doubtfulFields = (row) => flaggedFields(row).filter((field) => inDoubt(row, field));

/** The class of a figure that rests on these fields: a warning, a quiet mark, or null. */
export function flagClass(row, ...fields) {
  if (fields.some((field) => inDoubt(row, field))) return "rb-flag";
  return fields.some((field) => isFlagged(row, field)) ? "rb-mark" : null;
}

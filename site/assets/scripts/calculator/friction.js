// What resists the travel: rolling friction, which grows with the load, and the drag of the seals.

import { sum } from "./motion.js";
import { note, shared } from "./texts.js";

const DRAG_FIELDS = { lacs: "lacs_n", lics: "lics_n", side_scrapers: "side_scraper_n" };
const END_SEALS = ["end_seals", "double_seals"];
const WITHOUT_CONTACT = ["metal_scrapers", "protectors"];

/** { force(blockLoads), notes } */
export function frictionOf(application, ratings, parts) {
  const [coefficient, notes] = coefficientOf(application, ratings);
  const [drag, complete] = dragOf(ratings, parts);
  if (drag === null) notes.push(note("drag_unknown"));
  else if (!complete) notes.push(note("drag_incomplete"));
  else if (!parts.length) notes.push(note("drag_of_usual_seals"));
  const force = (loads) => (coefficient === null && drag === null ? null : coefficient * sum(loads) + drag * loads.length);
  return { force, notes };
}

function coefficientOf(application, ratings) {
  if (application.friction_coefficient !== null) return [application.friction_coefficient, []];
  const printed = ratings.optional("friction_max");
  const others = shared.factorTables.series.filter((row) => row.friction_max);
  if (printed || ratings.guide.values.oil_free || !others.length) return [printed, printed ? [] : [note("friction_unknown")]];
  const { friction_max: value, vendor: other } = others.reduce((best, row) => (row.friction_max > best.friction_max ? row : best));
  return [value, [note("friction_borrowed", { value, other })]];
}

/** The sum of the printed resistances, and whether they cover every part. */
function dragOf(ratings, parts) {
  const fields = parts.filter((part) => Object.hasOwn(DRAG_FIELDS, part)).map((part) => DRAG_FIELDS[part]);
  const covered = [...Object.keys(DRAG_FIELDS), ...WITHOUT_CONTACT];
  if (!parts.length || parts.some((part) => END_SEALS.includes(part))) {
    const choices = !parts.length || parts.includes("side_seals") ? ["ss_n", "uu_n", "sliding_n"] : ["uu_n", "ss_n"];
    fields.push(choices.find((field) => field in ratings.guide.values) ?? choices[0]);
    covered.push("end_seals", fields.at(-1) === "ss_n" && "side_seals");
  }
  const known = fields.map((field) => ratings.optional(field)).filter(Boolean);
  return [known.length ? sum(known) : null, known.length === fields.length && parts.every((part) => covered.includes(part))];
}

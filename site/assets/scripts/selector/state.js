// What the selector shows, as the page's query: it is the only state there is.

import { blockNamed, blocks, COMMON_RATING, properties } from "../lib/blocks.js";
import { rememberCompared } from "../lib/compared-models.js";
import { flaggedFields } from "../lib/data.js";
import { doubtfulFields } from "../lib/flags.js";
import { setQuery } from "../lib/page.js";
import { bare, modelRank } from "../lib/names.js";
import { trait } from "./traits.js";

export const FACETS = [
  ...properties(["vendor"]),
  ...["block_style", "block_length", "purpose_group"].map(trait),
  ...properties(["rolling_element", "series", "size", "caged", "load_type", "stainless", "design"]),
];
export const RANGES = properties([
  "height_mm",
  "width_mm",
  "length_mm",
  "dynamic_load_n",
  COMMON_RATING,
  "static_load_n",
  "hole_pitch_across_mm",
  "hole_pitch_along_mm",
  "rail_width_mm",
  "moment_pitch_n_m",
  "moment_yaw_n_m",
  "moment_roll_n_m",
  "block_mass_kg",
]);
export const FILTER_NAMES = [
  "q",
  "no_doubt",
  "unflagged",
  ...FACETS.map((one) => one.field),
  ...RANGES.flatMap((one) => [`${one.field}.min`, `${one.field}.max`]),
];

export const state = new URLSearchParams(location.search);
const listeners = [];

export const onChange = (listener) => listeners.push(listener);

/** Gives each name its list of values; an empty one takes the name out. */
export function change(values) {
  for (const [name, list] of Object.entries(values)) {
    state.delete(name);
    for (const value of list) if (value !== "") state.append(name, value);
  }
  setQuery(state);
  for (const listener of listeners) listener();
}

/** A range's limit, such as `height_mm.max`; null if it is not set or not a number. */
export function limit(name) {
  const text = state.get(name)?.trim();
  return text && Number.isFinite(Number(text)) ? Number(text) : null;
}

/** The unit in which a range is typed and its column is shown. The query itself is always in N. */
export const unitOf = (range) => (range.unit === "N" && state.get("unit") === "kN" ? "kN" : range.unit);

/** A value of the package, in the unit that is shown. */
export const inUnit = (range, value) => (unitOf(range) === range.unit ? value : Number((value / 1000).toPrecision(12)));

export const isLimited = (range) =>
  limit(`${range.field}.min`) != null || limit(`${range.field}.max`) != null;

function tests(ignored) {
  const found = [];
  const typed = bare(state.get("q") ?? "");
  if (typed) found.push((block) => modelRank(block, typed) < Infinity);
  if (state.has("no_doubt")) found.push((block) => !doubtfulFields(block).length);
  if (state.has("unflagged")) found.push((block) => !flaggedFields(block).length);
  for (const facet of FACETS) {
    const wanted = state.getAll(facet.field);
    if (wanted.length && facet !== ignored)
      found.push((block) => wanted.includes(String(facet.value(block))));
  }
  for (const range of RANGES.filter(isLimited)) {
    const [min, max] = [limit(`${range.field}.min`) ?? -Infinity, limit(`${range.field}.max`) ?? Infinity];
    // A missing value is not known to be within the range.
    found.push(
      (block) => range.value(block) != null && range.value(block) >= min && range.value(block) <= max,
    );
  }
  return found;
}

/** The blocks that pass every filter; a facet counts its choices by ignoring itself. */
export function matching(ignored) {
  const all = tests(ignored);
  return blocks.filter((block) => all.every((test) => test(block)));
}

export const nameOf = (block) => `${block.vendor}:${block.model}`;

export function compared() {
  const named = (name) => blocks.find((block) => nameOf(block) === name) ?? blockNamed(name);
  return [...new Set(state.getAll("compare").map(named).filter(Boolean))];
}

export function setCompared(block, isOn) {
  const others = compared().filter((one) => one !== block);
  change({ compare: (isOn ? [...others, block] : others).map(nameOf) });
  rememberCompared(compared().map(nameOf));
}

if (state.has("compare")) rememberCompared(compared().map(nameOf));

// Checks the content of an application file against the declared keys, and its keys against each other.

import { groupsPerRail } from "./loads.js";
import { coveredMm, mostCyclesPerMin, movesOf, ramps, sum } from "./motion.js";
import { figure, InputError, message, sections, shared } from "./texts.js";
import { quantity } from "./units.js";

const LEAST_SPACING_MM = 1;
const LEAST_STROKE_MM = 0.001;
const FULL_RATING_UP_TO_C = 100;
const LONGEST_TEXT = 200;

const isTable = (value) =>
  value !== null && typeof value === "object" && !Array.isArray(value) && !(value instanceof Date);
export const TILTS = ["lateral_tilt_deg", "longitudinal_tilt_deg"];

export function refuse(code, key, values = {}) {
  throw new InputError(message(code, { key, ...values }), key);
}

/** The application with its defaults, or an InputError that names the key. */
export function checked(content) {
  if (typeof content.format === "number" && content.format >= shared.format + 1) {
    refuse("newer_format", "format", { value: shown(content.format), known: shared.format });
  }
  const tables = Object.keys(sections).filter((name) => name !== "top");
  const application = table(content, "top", "", tables);
  for (const name of tables) {
    application[name] = sections[name].most ? list(content[name] ?? [], name) : table(content[name] ?? {}, name, `${name}.`, []);
  }
  checkConditions(application);
  checkLayout(application);
  checkMotion(application);
  checkLoads(application);
  return application;
}

function checkedValue(section, key, value, path) {
  const declared = sections[section].keys[key];
  if (value == null && declared.required) refuse("missing_key", path);
  value ??= declared.default ?? null;
  if (value === null) return null;
  if (declared.type === "during") return during(value, path, declared.choices);
  if (declared.choices) {
    const choice = typeof value === "string" ? value.trim().toLowerCase() : null;
    if (declared.choices.includes(choice)) return choice;
    refuse("not_a_choice", path, { value: shown(value), choices: declared.choices.join(", ") });
  }
  const kind = declared.type ?? "number";
  if (kind === "text") {
    if (typeof value === "string" && [...value].length <= LONGEST_TEXT) return value.trim() || null;
    refuse("not_text", path, { value: shown(value), most: LONGEST_TEXT });
  }
  if (kind === "boolean") return typeof value === "boolean" ? value : refuse("not_boolean", path, { value: shown(value) });
  if (typeof value === "string" && declared.unit) value = converted(value, declared.unit, path);
  const [least, most] = declared.range;
  if (typeof value !== "number" || Number.isNaN(value)) refuse(`not_${kind}`, path, { value: shown(value) });
  if (value < least || value > most) refuse("out_of_range", path, { value: shown(value), least, most });
  if (kind === "integer" && !Number.isInteger(value)) refuse("not_integer", path, { value: shown(value) });
  return value;
}

function converted(text, unit, path) {
  try {
    return quantity(text, unit);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse("at_key", path, { cause: error.message });
  }
}

function during(value, path, choices) {
  const words = Array.isArray(value) ? value : [value];
  if (!words.length || words.some((word) => typeof word !== "string")) refuse("not_a_choice", path, { value: shown(value), choices: choices.join(", ") });
  return words.map((word) => word.trim().toLowerCase());
}

function table(content, section, prefix, tables) {
  if (!isTable(content)) refuse("not_table", prefix.slice(0, -1), { section });
  const keys = Object.keys(sections[section].keys);
  const known = [...keys, ...tables];
  for (const key of Object.keys(content)) if (!known.includes(key)) refuseUnknown(key, prefix, known);
  return Object.fromEntries(keys.map((key) => [key, checkedValue(section, key, content[key], prefix + key)]));
}

function list(content, section) {
  const { most } = sections[section];
  if (!Array.isArray(content) || !content.every(isTable)) refuse("not_list", section);
  if (content.length > most) refuse("too_many", section, { count: content.length, most });
  return content.map((entry, index) => table(entry, section, `${section}[${index + 1}].`, []));
}

function refuseUnknown(key, prefix, names) {
  const [path, known] = [prefix + key.slice(0, LONGEST_TEXT), names.join(", ")];
  const home = Object.keys(sections).find((name) => Object.hasOwn(sections[name].keys, key));
  if (home === "top") refuse("belongs_on_top", path, { known });
  if (home) refuse("belongs_elsewhere", path, { section: home, known });
  const score = (name) => likeness(key.toLowerCase(), name);
  const closest = [...names].sort().reduce((best, name) => (score(name) >= score(best) ? name : best));
  refuse(score(closest) >= 0.4 ? "misspelt_key" : "unknown_key", path, { closest, known });
}

function likeness(...words) {
  const [ours, theirs] = words.map((word) => new Set([...` ${word}`].map((_, at) => ` ${word} `.slice(at, at + 2))));
  return (2 * [...ours].filter((pair) => theirs.has(pair)).length) / (ours.size + theirs.size);
}

function checkConditions(application) {
  const { orientation } = application;
  const tilts = TILTS.filter((key) => application[key] !== null);
  if (orientation === "tilted" && !tilts.length) refuse("tilt_missing", "orientation");
  if (tilts.length && !["horizontal", "tilted"].includes(orientation)) refuse("tilt_unused", tilts[0], { orientation });
  if (application.temperature_c > FULL_RATING_UP_TO_C && !application.temperature_factor) {
    refuse("temperature_factor_missing", "temperature_factor", { limit: FULL_RATING_UP_TO_C });
  }
  if (!(application.reliability_percent in shared.reliabilityFactors)) {
    const choices = Object.keys(shared.reliabilityFactors).join(", ");
    refuse("not_a_choice", "reliability_percent", { value: shown(application.reliability_percent), choices });
  }
  if (!application.masses.length && !application.forces.length) refuse("no_loads", "masses");
}

function checkLayout({ layout, drive }) {
  const least = LEAST_SPACING_MM;
  if (layout.blocks_per_rail % layout.blocks_in_contact) {
    refuse("uneven_groups", "layout.blocks_in_contact", { blocks: layout.blocks_per_rail });
  }
  if (layout.rails > 1 && layout.rail_spacing_mm < least) refuse("rail_spacing", "layout.rail_spacing_mm", { least });
  if (groupsPerRail(layout) > 1 && layout.block_spacing_mm < least) {
    refuse("block_spacing", "layout.block_spacing_mm", { least });
  }
  if (drive.count > layout.rails) refuse("drives_need_rails", "drive.count");
}

/** Also fills in the stroke that the moves cover. */
function checkMotion(application) {
  const [{ motion, requirements }, listed] = [application, application.moves.length > 0];
  if (!listed && motion.stroke_mm === null) refuse("missing_key", "motion.stroke_mm");
  [motion, ...application.moves].forEach((given, number) => {
    if (given.accel_m_s2 && given.accel_time_s) refuse("acceleration_twice", `${number ? `moves[${number}]` : "motion"}.accel_m_s2`);
  });
  const moves = movesOf(application);
  moves.forEach((move, index) => {
    const place = listed ? `moves[${index + 1}]` : "motion";
    if (!move.speed_m_s && (move.accel_time_s || move.accel_m_s2)) refuse("speed_missing", `${place}.speed_m_s`);
    const [needed, length] = [sum(ramps(move).map((ramp) => ramp.distance_mm)), Math.abs(move.distance_mm)];
    if (needed > length * (1 + 1e-9)) {
      const [code, key] = listed ? ["ramps_too_long_for_move", "distance_mm"] : ["ramps_too_long", "stroke_mm"];
      refuse(code, `${place}.${key}`, { ramps: needed, stroke: length });
    }
  });
  const covered = coveredMm(moves);
  if (covered < LEAST_STROKE_MM) refuse("no_travel", "moves[1].distance_mm");
  motion.stroke_mm ??= covered;
  if (covered > motion.stroke_mm * (1 + 1e-9)) refuse("moves_past_stroke", "motion.stroke_mm", { covered, stroke: motion.stroke_mm });
  if (requirements.life_h && !(motion.cycles_per_min || mostCyclesPerMin(moves))) refuse("hours_unknown", "motion.cycles_per_min");
}

function checkLoads(application) {
  const names = movesOf(application).map((move) => move.name?.toLowerCase()).filter(Boolean);
  const known = [...new Set([...sections.masses.keys.during.choices, ...names])];
  for (const section of ["masses", "forces"]) {
    application[section].forEach((load, index) => {
      const word = load.during.find((one) => !known.includes(one));
      if (word !== undefined) refuse("not_a_choice", `${section}[${index + 1}].during`, { value: shown(word), choices: known.join(", ") });
    });
  }
}

export function shown(value) {
  if (typeof value === "boolean") return String(value);
  if (typeof value === "string") return `"${value.slice(0, 40)}"`;
  if (typeof value !== "number") return "…";
  if (Math.abs(value) < 1e18) return figure(value, 12);
  return { NaN: "nan", Infinity: "inf", "-Infinity": "-inf" }[value] ?? "…";
}

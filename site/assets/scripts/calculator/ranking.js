// Puts the guides that would do in the order of advice, folds twins and picks a few alternatives.
// An entry is { guide, found }.

import { isSpecial } from "./classes.js";
import { inDoubt } from "./flags.js";
import { sum } from "./motion.js";
import { note } from "./texts.js";

const UNKNOWN_MM = 1e6;
const DRAWBACK = 3;
const LEAST_MACHINE_SIZE = 7;
const LIGHT_BLOCK_LOAD_N = 500;
const LEAST_STANDARD_HEIGHT_MM = 24;
const DOUBTS = ["load_above_half_rating", "temperature_unknown", "length_unknown", "small_for_screw", "preload_may_miss"];
const LACKS_PRELOAD = ["preload_too_light", "preload_not_listed"];
const RESERVES = ["life_km", "static_safety"];
const CLASS_FOR = { vacuum: "vacuum", corrosive: "corrosion-resistant" };

const section = (found) => (found.height_mm || UNKNOWN_MM) * (found.width_mm || UNKNOWN_MM);
const length = (found) => found.length_mm || UNKNOWN_MM;
const count = (facts) => facts.filter(Boolean).length;
const warnsOf = (found, ...codes) => found.warnings.some(({ code }) => codes.includes(code));

export const suitsSurroundings = (kind, application) => kind === CLASS_FOR[application.environment];

export const bySize = (entries) => entries.map(({ found }) => found).sort((a, b) => section(a) - section(b) || length(a) - length(b));

/** Also fills in each candidate's `twin_of` and `reason`. */
export function byAdvice(entries, application) {
  const ranked = entries
    .map((entry) => ({ ...entry, keys: [reservations(entry, application), ...bulk(entry, application)] }))
    .sort((a, b) => a.keys.map((key, index) => key - b.keys[index]).find(Boolean) ?? 0);
  const heads = new Map();
  for (const entry of ranked) {
    const { guide: { vendor, series, values }, found, keys } = entry;
    const key = [keys[0], vendor, series, values.rail, values.dynamic_load_n, values.static_load_n, found.life_km, found.static_safety, found.rail_pieces, found.preload].join("\t");
    if (heads.has(key)) found.twin_of = heads.get(key).guide.model;
    else heads.set(key, entry);
  }
  if (ranked.length) giveReasons([...heads.values()].filter(({ keys }) => keys[0] === ranked[0].keys[0]));
  return ranked.map(({ found }) => found);
}

function reservations({ guide, found }, application) {
  const kind = found.guide_class;
  const miniature = kind === "miniature" || (isSpecial(kind) && guide.values.height_mm < LEAST_STANDARD_HEIGHT_MM);
  const machineTool = application.machine === "machine_tool";
  return count([
    machineTool && application.requirements.static_safety === null && warnsOf(found, "safety_within_guide"),
    machineTool && warnsOf(found, ...LACKS_PRELOAD),
    isSpecial(kind) && !suitsSurroundings(kind, application),
    miniature && !suitsMiniature(guide, found, application),
    "dropped_by" in guide.values,
    inDoubt(guide.flags, "dynamic_load_n", "static_load_n"),
    ...found.warnings.map(({ code }) => DOUBTS.includes(code)),
  ]);
}

function suitsMiniature(guide, found, { machine, vibration, masses }) {
  const kilograms = sum(masses.map((mass) => mass.kg));
  const light = Math.max(kilograms, LEAST_MACHINE_SIZE) <= (guide.values.size ?? 0) && found.peak_load_n <= LIGHT_BLOCK_LOAD_N;
  return light && found.rail_pieces === 1 && machine !== "machine_tool" && !vibration;
}

function bulk({ guide, found }, application) {
  const machineTool = application.machine === "machine_tool";
  const isRadial = guide.values.load_type === "radial";
  const drawbacks = [
    isRadial && machineTool,
    warnsOf(found, "preload_in_doubt"),
    warnsOf(found, "preload_too_light") && !machineTool,
    found.rail_pieces !== 1,
    found.guide_class === "wide" && application.layout.rails > 1,
    guide.values.rolling_element === "roller" || (found.guide_class === "heavy-duty" && !machineTool),
    "datum_distance_mm" in guide.values,
  ];
  const oneSided = isRadial && application.orientation !== "horizontal";
  const twoBolts = !("hole_pitch_along_mm" in guide.values || guide.lost.includes("hole_pitch_along_mm"));
  return [section(found) * DRAWBACK ** count(drawbacks), Number(oneSided), Number(twoBolts), length(found), Number(Boolean(guide.values.stainless))];
}

/** The first choice, and the first guide that answers each wish for something else. */
function giveReasons(sound) {
  const [{ guide: first, found: best }] = sound;
  function lead(code, answers, among = sound) {
    const entry = among.find(answers);
    if (entry) entry.found.reason ??= note(code);
  }
  best.reason = note("lead_smallest");
  const isNextSize = ({ guide, found }) =>
    (guide.values.size ?? 0) > (first.values.size ?? 0) && RESERVES.every((key) => (found[key] ?? 0) >= (best[key] ?? 0));
  const own = sound.filter(({ guide }) => guide.vendor === first.vendor && guide.series === first.series);
  lead("lead_next_size", isNextSize, [...own, ...sound]);
  if (best.guide_class === "miniature") lead("lead_standard", ({ found }) => found.guide_class !== "miniature");
  else lead("lead_roller", ({ guide }) => guide.values.rolling_element === "roller");
  lead("lead_full_safety", ({ found }) => !warnsOf(found, "safety_within_guide"));
  lead("lead_stiff_enough", ({ found }) => !warnsOf(found, "deflection_may_miss"));
  lead("lead_one_piece", ({ found }) => found.rail_pieces === 1);
  lead("lead_other_vendor", ({ guide }) => guide.vendor !== first.vendor);
}

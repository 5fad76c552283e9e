// What a life figure does not show: reasons why a guide may not suit an axis after all.

import { guideClass, sizeMm } from "./classes.js";
import { groupsPerRail, railSpanMm } from "./loads.js";
import { mostCyclesPerMin, movesOf, positionsMm, topSpeed } from "./motion.js";
import { longestPieceField, longestPieceMm } from "./rail.js";
import { figure, note } from "./texts.js";

const SHORT_STROKE_IN_BLOCKS = 2;
const NEARLY_TOUCHING = 1.1;
const FORMULA_HOLDS_UP_TO = 0.5;
const CLOSED_WITHIN_MM = 0.01;
const USUAL_TOP_SPEED_M_S = 5;
const USUAL_COLDEST_C = -20;
const LEAST_SIZE_IN_SCREWS = 0.87;

/** The check of one model warns of these; the selection leaves the model out. */
export function* misfits({ layout, motion, temperature_c, environment }, guide, blockLengthMm) {
  const { model, series, values } = guide;
  if (layout.rails === 1 && values.single_rail === false) yield note("single_rail", { series });
  const length = blockLengthMm * layout.blocks_in_contact;
  if (groupsPerRail(layout) > 1 && length > layout.block_spacing_mm) yield note("blocks_overlap", { model, length });
  if (layout.rails > 1 && values.width_mm > layout.rail_spacing_mm) yield note("rails_overlap", { model, width: values.width_mm });
  if (motion.stroke_mm > values.stroke_mm) yield note("stroke_limit", { model, stroke: values.stroke_mm });
  if (temperature_c !== null && temperature_c > values.max_temperature_c) {
    yield note("too_hot", { series, limit: values.max_temperature_c });
  }
  if (model && environment === "vacuum" && guideClass(guide) !== "vacuum") yield note("not_for_vacuum", { model });
  const resists = values.stainless || guideClass(guide) === "corrosion-resistant";
  if (model && environment === "corrosive" && !resists) yield note("not_for_corrosion", { model });
}

export function specialDesign({ series, values: { design } }) {
  return ["cross", "curved"].includes(design) ? note(`${design}_guide`, { series }) : null;
}

export function smallForScrew({ drive: { screw_diameter_mm: screw } }, guide) {
  return sizeMm(guide) < LEAST_SIZE_IN_SCREWS * screw ? note("small_for_screw", { screw }) : null;
}

export function* cautions(application, guide, fretting) {
  const [{ layout, motion }, { model, series, values }] = [application, guide];
  const length = values.length_mm;
  if (length === undefined && model) yield note("length_unknown", { model });
  if (motion.stroke_mm <= SHORT_STROKE_IN_BLOCKS * length && !fretting) yield note("short_stroke", { stroke: motion.stroke_mm, length });
  if (length && groupsPerRail(layout) > 1 && layout.blocks_in_contact === 1) {
    const crowded = length <= layout.block_spacing_mm && layout.block_spacing_mm < length * NEARLY_TOUCHING;
    if (crowded && !application.contact_factor) yield note("nearly_touching", { length });
  }
  const design = specialDesign(guide);
  if (design) yield design;
  const small = smallForScrew(application, guide);
  if (small) yield small;
  if ("static_load_curved_n" in values) yield note("weaker_on_curve", { rating: values.static_load_curved_n });
  if (values.oil_free) yield note("oil_free");
  if (application.temperature_c !== null && !("max_temperature_c" in values) && model) yield note("temperature_unknown", { series });
  if (application.temperature_c < USUAL_COLDEST_C) yield note("very_cold", { limit: USUAL_COLDEST_C });
}

export function* motionCautions(application) {
  const moves = movesOf(application);
  if (moves.some((move) => move.speed_m_s && !move.accel_time_s)) yield note("no_ramps");
  if (topSpeed(moves) > USUAL_TOP_SPEED_M_S) yield note("very_fast", { limit: USUAL_TOP_SPEED_M_S });
  const most = mostCyclesPerMin(moves);
  if (most && application.motion.cycles_per_min > most * 1.001) yield note("too_many_cycles", { most });
  const gap = Math.abs(positionsMm(moves).at(-1));
  if (gap > CLOSED_WITHIN_MM) yield note("cycle_open", { gap });
  const slow = moves.find((move, index) => move.speed_m_s && move.speed_m_s < (application.moves[index]?.speed_m_s ?? application.motion.speed_m_s) * 0.99);
  if (slow) yield note("speed_not_reached", { distance: Math.abs(slow.distance_mm), speed: figure(slow.speed_m_s, 3) });
}

export function* driveCautions({ layout, drive }) {
  if (drive.count === 2 && drive.y_mm) yield note("drive_y_unused");
  if (drive.count === 2 && railSpanMm(layout) < (groupsPerRail(layout) - 1) * layout.block_spacing_mm) yield note("drives_close");
}

export function* overload(guide, share) {
  if (share > FORMULA_HOLDS_UP_TO && !guide.values.oil_free) yield note("load_above_half_rating", { share: figure(share, 2) });
}

export function* joints(guide, { rail_length_mm: length, rail_pieces: pieces }) {
  if (pieces > 1) yield note("rail_joint", { length, longest: longestPieceMm(guide), pieces });
}

export function* factsReliedOn(application, guide) {
  if (application.layout.rails === 1) yield "single_rail";
  if (application.temperature_c !== null) yield "max_temperature_c";
  yield* ["length_mm", "stroke_mm", longestPieceField(guide)];
}

export function* safetyVerdict({ static_safety: safety, static_safety_guide: guide }) {
  const [least, most] = guide ?? [1, 1];
  if (safety === null) yield note("no_load");
  else if (safety < least) yield note("safety_below_guide", { least, most });
  else if (safety < most) yield note("safety_within_guide", { least, most });
}

export function shortfalls(summary, required) {
  const missed = ["life_km", "life_h", "static_safety"]
    .filter((name) => summary[name] !== null && summary[name] < required[name])
    .map((name) => note("requirement_missed", { name, least: required[name] }));
  const most = required.deflection_um;
  return most && summary.deflection_um > most ? [...missed, note("deflection_missed", { most })] : missed;
}

/** Where a requirement is met only as far as an estimate or a missing force allows. */
export function* nearMisses(summary, required) {
  const { life_km: life, life_with_assumed_preload_km: assumed, deflection_um: deflection, deflection_range_um: spread } = summary;
  const mayMiss = (name) => summary[name] && (summary[name] * assumed) / life < required[name] && required[name] <= summary[name];
  if (life && assumed && ["life_km", "life_h"].some(mayMiss)) yield note("preload_may_miss");
  const most = required.deflection_um;
  if (most && deflection === null) yield note("deflection_unknown");
  else if (most && spread && deflection <= most && most < spread[1]) yield note("deflection_may_miss", { most });
}

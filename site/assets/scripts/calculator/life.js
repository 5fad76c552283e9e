// Life and static safety of one axis, for one guide after another. Results are those of `railbook life --json`.

import { cautions, driveCautions, factsReliedOn, joints, misfits, motionCautions, nearMisses, overload, safetyVerdict, shortfalls } from "./cautions.js";
import { guideClass } from "./classes.js";
import { ToolDeflection } from "./deflection.js";
import { corners, equivalent, needsOf, ruleOf } from "./equivalent.js";
import { vendorFactors } from "./factors.js";
import { QUIET_CODE } from "./flags.js";
import { cyclesBetweenGreasings, frets, frettingWarning, lifeBound } from "./forecast.js";
import { frictionOf } from "./friction.js";
import { cycleLoads, groupsPerRail, places } from "./loads.js";
import { coveredMm, cycleMm, mostCyclesPerMin, movesOf } from "./motion.js";
import { Options } from "./options.js";
import { preloadOf, withPreload } from "./preload.js";
import { PreloadChooser } from "./preload-choice.js";
import { neededLengthMm, pieces } from "./rail.js";
import { Ratings } from "./ratings.js";
import { requiredOfAChoice } from "./requirements.js";
import { stiffnessOf } from "./stiffness.js";
import { note, RefusalError, shared } from "./texts.js";
import { phaseResult } from "./working.js";

const HALF_A_YEAR_H = 4380;
const SPREAD_UNDER_MOMENTS = 2.5;

const highest = (duties, name) => Math.max(...duties.map((duty) => duty[name]));
const isQuiet = ({ code }) => code === QUIET_CODE;
const range = (value, spread) => (value !== null && spread ? [value / spread, value * spread] : null);

function remembered(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return map.get(key);
}

export class Axis {
  #application;
  #cycle;
  #needs;
  #options;
  #preloads;
  #deflection;
  #axisCautions;
  #cycleMm;
  #travelMm;
  #lifeToReachKm;
  #reliability;
  #cyclesPerMin;
  #kmPerHour;
  #vendors = new Map();
  #duties = new Map();

  /** With `asOrdered`, each guide has the preload that it would be ordered with, unless the application names one. */
  constructor(application, asOrdered = false) {
    const moves = movesOf(application);
    this.#application = application;
    this.#cycle = cycleLoads(application);
    this.#needs = needsOf(this.#cycle);
    this.#options = new Options(application);
    this.#preloads = new PreloadChooser(application, this.#cycle, asOrdered);
    this.#deflection = new ToolDeflection(application, this.#cycle);
    this.#axisCautions = [...motionCautions(application), ...driveCautions(application)];
    [this.#cycleMm, this.#travelMm] = [cycleMm(moves), coveredMm(moves)];
    this.#reliability = shared.reliabilityFactors[application.reliability_percent];
    this.#cyclesPerMin = application.motion.cycles_per_min ?? mostCyclesPerMin(moves);
    this.#kmPerHour = (this.#cycleMm * this.#cyclesPerMin * 60) / 1e6;
    const required = requiredOfAChoice(application.requirements);
    this.#lifeToReachKm = Math.max(required.life_km, required.life_h * this.#kmPerHour);
  }

  /** The symbol of the guide's preload on this axis, also where its life cannot be worked out. */
  preloadToOrder(guide) {
    try {
      return this.#rated(guide).choice.row?.preload;
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      return this.#preloads.choice(guide).row?.preload;
    }
  }

  misfits(guide) {
    const fitted = this.#options.fitted(guide);
    return [...misfits(this.#application, guide, fitted.lengthMm), ...fitted.misfits, ...this.#preloads.choice(guide).misfits];
  }

  summary(guide) {
    const summary = this.#summary(guide, this.#rated(guide));
    return { ...summary, warnings: summary.warnings.filter((one) => !isQuiet(one)) };
  }

  #summary(guide, rated) {
    const [mean, peak] = [highest(rated.duties, "mean_load_n"), highest(rated.duties, "peak_load_n")];
    const [chosen, fretting] = [rated.choice.counted ? rated.choice.row : null, frets(guide, this.#travelMm)];
    const { vendor, model, series, catalogs, editions, notices } = guide;
    const blockMm = rated.fitted.lengthMm;
    const railMm = blockMm && guide.values.design !== "curved" ? neededLengthMm(this.#application, blockMm) + 2 * this.#application.motion.overrun_mm : null;
    const summary = {
      vendor, model, series, catalogs, editions, notices,
      guide_class: guideClass(guide),
      ...this.#outlook(guide, rated, mean, peak),
      static_safety_guide: rated.vendor.safetyGuide,
      mean_load_n: mean,
      peak_load_n: peak,
      preload: chosen?.preload ?? null,
      preload_class: chosen?.preload_class ?? null,
      rail_length_mm: railMm,
      rail_pieces: pieces(guide, railMm),
    };
    summary.warnings = [
      ...(fretting ? [frettingWarning(guide, this.#travelMm)] : []),
      ...safetyVerdict(summary),
      ...nearMisses(summary, this.#application.requirements),
      ...overload(guide, highest(rated.duties, "highestMoving") / rated.dynamic),
      ...joints(guide, summary),
      ...cautions(this.#application, guide, fretting),
      ...this.#axisCautions,
      ...rated.fitted.warnings,
      ...rated.choice.warnings,
      ...rated.preload.warnings,
      ...rated.ratings.warnings(),
      ...rated.vendor.warnings,
    ];
    return summary;
  }

  life(guide) {
    const application = this.#application;
    const unsuited = this.misfits(guide);
    let rated;
    try {
      rated = this.#rated(guide);
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      const message = [...unsuited, error.note].map((reason) => reason.message).join(" ");
      throw new RefusalError({ code: error.note.code, message });
    }
    const friction = frictionOf(application, rated.ratings, rated.fitted.parts);
    const [intervalKm, fretting] = [rated.ratings.optional("relubrication_km"), frets(guide, this.#travelMm)];
    const cycles = intervalKm && cyclesBetweenGreasings(guide, intervalKm, this.#cycleMm, fretting);
    const relubrication_km = cycles && fretting ? (cycles * this.#cycleMm) / 1e6 : intervalKm;
    const summary = this.#summary(guide, rated);
    const blocks = places(application.layout).map((place, index) => {
      const { mean_load_n, peak_load_n, loads } = rated.duties[index];
      const limits = { life_km: rated.lifeKm(mean_load_n), static_safety: rated.safety(peak_load_n) };
      return { block: index + 1, ...place, mean_load_n, peak_load_n, loads, ...limits };
    });
    const phases = this.#cycle.map((loads) => phaseResult(loads, rated, friction));
    return {
      ...summary,
      warnings: [...unsuited, ...shortfalls(summary, application.requirements), ...summary.warnings.filter((one) => !isQuiet(one))],
      name: application.name,
      limiting_block: blocks.find((block) => block.mean_load_n >= summary.mean_load_n * (1 - 1e-12)).block,
      cycles_per_min: this.#cyclesPerMin,
      reliability_percent: application.reliability_percent,
      reliability_factor: this.#reliability,
      friction_n: phases[0].friction_n === null ? null : Math.max(...phases.map((phase) => phase.friction_n)),
      peak_drive_n: Math.max(...phases.map((phase) => Math.abs(phase.drive_with_friction_n))),
      relubrication_km,
      relubrication_h: this.#hours(relubrication_km),
      relubrication_cycles: cycles,
      tool: this.#deflection.point,
      factors: rated.vendor.factors,
      values: rated.ratings.used,
      notes: [...this.#notes(summary, this.#hours(relubrication_km), fretting), ...summary.warnings.filter(isQuiet), ...rated.ratings.notes, ...rated.vendor.notes, ...rated.choice.notes, ...rated.preload.notes, ...friction.notes],
      phases,
      blocks,
    };
  }

  #outlook(guide, rated, mean, peak) {
    const [required, life_km, { preload, rule }] = [this.#application.requirements, rated.lifeKm(mean), rated];
    const stiffness = stiffnessOf(guide, preload, required.block_stiffness_n_per_um);
    const [radial, spread] = [stiffness?.radial ?? null, stiffness?.spread];
    const deflection = stiffness && this.#deflection.largestUm(stiffness, rule);
    return {
      life_km,
      life_h: this.#hours(life_km),
      life_bound: lifeBound(life_km, frets(guide, this.#travelMm), this.#lifeToReachKm, required.life_h, this.#kmPerHour),
      life_with_assumed_preload_km: preload.leftOut ? rated.lifeKm(highest(rated.dutiesWith(preload.likely), "mean_load_n")) : null,
      static_safety: rated.safety(peak),
      preload_n: preload.force,
      preload_reason: rated.choice.reason,
      block_stiffness_n_per_um: radial,
      block_stiffness_range_n_per_um: range(radial, spread),
      deflection_um: deflection,
      deflection_range_um: range(deflection, spread && this.#deflection.turnsBlocks ? SPREAD_UNDER_MOMENTS : spread),
      stiffness_basis: stiffness?.basis ?? null,
    };
  }

  #hours(km) {
    return km && this.#kmPerHour ? km / this.#kmPerHour : null;
  }

  #rated(guide) {
    const application = this.#application;
    const ratings = new Ratings(guide, application.ratings);
    const [dynamic, atRest] = [ratings.loadRating("dynamic_load_n"), ratings.loadRating("static_load_n")];
    const [exponent, basis] = [ratings.exponent(), ratings.need("rating_basis_km")];
    const rule = ruleOf(ratings, this.#needs, application.layout.blocks_in_contact);
    for (const name of factsReliedOn(application, guide)) ratings.warnIfFlagged(name);
    const vendor = remembered(this.#vendors, guide.vendor, () => vendorFactors(application, guide.vendor));
    const fitted = this.#options.fitted(guide);
    const dutiesWith = (force) =>
      remembered(this.#duties, JSON.stringify([rule, exponent, force]), () => this.#cycle[0].forces.map((_, block) => this.#duty(block, rule, exponent, force)));
    const { hardness_factor, temperature_factor, contact_factor, load_factor } = vendor.factors;
    const derating = hardness_factor * temperature_factor * contact_factor;
    const common = {
      ratings, vendor, rule, fitted, dynamic, dutiesWith,
      lifeKm: (mean) => (mean ? ((derating * dynamic) / load_factor / mean) ** exponent * basis * this.#reliability : null),
      safety: (peak) => (peak ? (derating * atRest) / peak : null),
    };
    function ratedWith(choice) {
      const preload = preloadOf(application, choice, dynamic);
      return { ...common, choice, preload, duties: dutiesWith(preload.force) };
    }
    const lasts = ({ duties }) => (common.lifeKm(highest(duties, "mean_load_n")) ?? Infinity) >= this.#lifeToReachKm;
    const rated = ratedWith(this.#preloads.choice(guide));
    const eased = rated.preload.force && !lasts(rated) && this.#preloads.eased(guide);
    return eased && lasts(ratedWith(eased)) ? ratedWith(eased) : rated;
  }

  #duty(block, rule, exponent, preload) {
    let [wear, distance, peak, highestMoving] = [0, 0, 0, 0];
    const named = ([radial_n, lateral_n]) => ({ radial_n, lateral_n });
    const loads = this.#cycle.map(({ phase, forces, moments }) => {
      const points = corners(rule, forces[block], moments);
      const worst = equivalent(rule, points.length ? points : [forces[block]]);
      const wearing = withPreload(worst.radial_equivalent_n, preload);
      wear += wearing ** exponent * phase.distance_mm;
      distance += phase.distance_mm;
      peak = Math.max(peak, worst.static_equivalent_n);
      if (phase.distance_mm) highestMoving = Math.max(highestMoving, wearing);
      return { ...named(forces[block]), corners: points.map(named), ...worst, with_preload_n: wearing };
    });
    return { mean_load_n: (wear / distance) ** (1 / exponent), peak_load_n: peak, highestMoving, loads };
  }

  *#notes(summary, relubricationHours, fretting) {
    const { layout, motion, moves, drive } = this.#application;
    if (!summary.preload_n && !fretting && summary.life_km > shared.noForecastAboveKm) yield note("no_forecast");
    if (summary.model && summary.deflection_um === null) yield note("no_stiffness");
    if (drive.count === 2) yield note("two_drives");
    if (fretting) yield note("greasing_by_cycles");
    if (!summary.model) yield note("no_dimensions");
    else if (summary.rail_length_mm && !summary.rail_pieces) yield note("longest_rail_unknown");
    if (layout.blocks_in_contact > 2 && groupsPerRail(layout) === 1) yield note("k_of_two");
    if (relubricationHours > HALF_A_YEAR_H) yield note("grease_ages");
    if (this.#cyclesPerMin === null) yield note("no_hours");
    else if (motion.cycles_per_min === null) yield note(moves.length ? "hours_of_moves" : "hours_without_pause");
  }
}

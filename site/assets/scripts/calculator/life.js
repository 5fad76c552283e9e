// Life and static safety of one axis, for one guide after another. Results are those of `railbook life --json`.

import { cautions, factsReliedOn, joints, misfits, motionCautions, overload, safetyVerdict, shortfalls } from "./cautions.js";
import { guideClass } from "./classes.js";
import { corners, equivalent, needsOf, ruleOf } from "./equivalent.js";
import { vendorFactors } from "./factors.js";
import { frictionOf } from "./friction.js";
import { cycleLoads, groupsPerRail, places } from "./loads.js";
import { cycleMm, mostCyclesPerMin, movesOf } from "./motion.js";
import { Options } from "./options.js";
import { preloadOf, withPreload } from "./preload.js";
import { neededLengthMm, pieces } from "./rail.js";
import { Ratings } from "./ratings.js";
import { note, RefusalError, shared } from "./texts.js";
import { phaseResult } from "./working.js";

const HALF_A_YEAR_H = 4380;

export const isNoForecast = (summary) => !summary.preload_n && summary.life_km > shared.noForecastAboveKm;

function remembered(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return map.get(key);
}

export class Axis {
  #application;
  #cycle;
  #needs;
  #options;
  #motionCautions;
  #reliability;
  #cyclesPerMin;
  #kmPerHour;
  #vendors = new Map();
  #duties = new Map();

  constructor(application) {
    const moves = movesOf(application);
    this.#application = application;
    this.#cycle = cycleLoads(application);
    this.#needs = needsOf(this.#cycle);
    this.#options = new Options(application);
    this.#motionCautions = [...motionCautions(application)];
    this.#reliability = shared.reliabilityFactors[application.reliability_percent];
    this.#cyclesPerMin = application.motion.cycles_per_min ?? mostCyclesPerMin(moves);
    this.#kmPerHour = (cycleMm(moves) * this.#cyclesPerMin * 60) / 1e6;
  }

  misfits(guide) {
    const fitted = this.#options.fitted(guide);
    return [...misfits(this.#application, guide, fitted.lengthMm), ...fitted.misfits];
  }

  summary(guide, rated = this.#rated(guide)) {
    const highest = (name) => Math.max(...rated.duties.map((duty) => duty[name]));
    const [mean, peak] = [highest("mean_load_n"), highest("peak_load_n")];
    const life_km = rated.lifeKm(mean);
    const { vendor, model, series, catalogs, editions, notices } = guide;
    const blockMm = rated.fitted.lengthMm;
    const railMm = blockMm && guide.values.design !== "curved" ? neededLengthMm(this.#application, blockMm) : null;
    const summary = {
      vendor, model, series, catalogs, editions, notices, life_km,
      guide_class: guideClass(guide),
      life_h: this.#hours(life_km),
      static_safety: rated.safety(peak),
      static_safety_guide: rated.vendor.safetyGuide,
      mean_load_n: mean,
      peak_load_n: peak,
      preload_n: rated.preload.force,
      rail_length_mm: railMm,
      rail_pieces: pieces(guide, railMm),
    };
    summary.warnings = [
      ...safetyVerdict(summary),
      ...overload(guide, highest("highestMoving") / rated.dynamic),
      ...joints(guide, summary),
      ...cautions(this.#application, guide),
      ...this.#motionCautions,
      ...rated.fitted.warnings,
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
    const relubrication_km = rated.ratings.optional("relubrication_km");
    const summary = this.summary(guide, rated);
    const blocks = places(application.layout).map((place, index) => {
      const { mean_load_n, peak_load_n, loads } = rated.duties[index];
      const limits = { life_km: rated.lifeKm(mean_load_n), static_safety: rated.safety(peak_load_n) };
      return { block: index + 1, ...place, mean_load_n, peak_load_n, loads, ...limits };
    });
    const phases = this.#cycle.map((loads) => phaseResult(loads, rated, friction));
    return {
      ...summary,
      warnings: [...unsuited, ...shortfalls(summary, application.requirements), ...summary.warnings],
      name: application.name,
      limiting_block: blocks.find((block) => block.mean_load_n >= summary.mean_load_n * (1 - 1e-12)).block,
      cycles_per_min: this.#cyclesPerMin,
      reliability_percent: application.reliability_percent,
      reliability_factor: this.#reliability,
      friction_n: phases[0].friction_n === null ? null : Math.max(...phases.map((phase) => phase.friction_n)),
      peak_drive_n: Math.max(...phases.map((phase) => Math.abs(phase.drive_with_friction_n))),
      relubrication_km,
      relubrication_h: this.#hours(relubrication_km),
      factors: rated.vendor.factors,
      values: rated.ratings.used,
      notes: [...this.#notes(summary, this.#hours(relubrication_km)), ...rated.ratings.notes, ...rated.vendor.notes, ...rated.preload.notes, ...friction.notes],
      phases,
      blocks,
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
    const preload = preloadOf(application, fitted, dynamic);
    const duties = remembered(this.#duties, JSON.stringify([rule, exponent, preload.force]), () =>
      this.#cycle[0].forces.map((_, block) => this.#duty(block, rule, exponent, preload.force)),
    );
    const { hardness_factor, temperature_factor, contact_factor, load_factor } = vendor.factors;
    const derating = hardness_factor * temperature_factor * contact_factor;
    return {
      ratings, vendor, rule, fitted, preload, dynamic, duties,
      lifeKm: (mean) => (mean ? ((derating * dynamic) / load_factor / mean) ** exponent * basis * this.#reliability : null),
      safety: (peak) => (peak ? (derating * atRest) / peak : null),
    };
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

  *#notes(summary, relubricationHours) {
    const { layout, motion, moves } = this.#application;
    if (isNoForecast(summary)) yield note("no_forecast");
    if (!summary.model) yield note("no_dimensions");
    else if (summary.rail_length_mm && !summary.rail_pieces) yield note("longest_rail_unknown");
    if (layout.blocks_in_contact > 2 && groupsPerRail(layout) === 1) yield note("k_of_two");
    if (relubricationHours > HALF_A_YEAR_H) yield note("grease_ages");
    if (this.#cyclesPerMin === null) yield note("no_hours");
    else if (motion.cycles_per_min === null) yield note(moves.length ? "hours_of_moves" : "hours_without_pause");
  }
}

// Life and static safety of one axis, for one guide after another. Results are those of `railbook life --json`.

import { cautions, factsReliedOn, misfits, safetyVerdict, shortfalls } from "./cautions.js";
import { corners, equivalent, needsOf, ruleOf } from "./equivalent.js";
import { vendorFactors } from "./factors.js";
import { cycleLoads, groupsPerRail, places } from "./loads.js";
import { mostCyclesPerMin } from "./motion.js";
import { Ratings } from "./ratings.js";
import { note, RefusalError } from "./texts.js";

function remembered(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return map.get(key);
}

export class Axis {
  #application;
  #cycle;
  #needs;
  #cyclesPerMin;
  #vendors = new Map();
  #duties = new Map();

  constructor(application) {
    this.#application = application;
    this.#cycle = cycleLoads(application);
    this.#needs = needsOf(this.#cycle);
    this.#cyclesPerMin = application.motion.cycles_per_min ?? mostCyclesPerMin(application.motion);
  }

  summary(guide, rated = this.#rated(guide)) {
    const mean = Math.max(...rated.duties.map((duty) => duty.mean_load_n));
    const peak = Math.max(...rated.duties.map((duty) => duty.peak_load_n));
    const life_km = rated.lifeKm(mean);
    const kmPerHour = (2 * this.#application.motion.stroke_mm * this.#cyclesPerMin * 60) / 1e6;
    const { vendor, model, series, catalogs } = guide;
    const summary = {
      vendor, model, series, catalogs, life_km,
      life_h: life_km && kmPerHour ? life_km / kmPerHour : null,
      static_safety: rated.safety(peak),
      static_safety_guide: rated.vendor.safetyGuide,
      mean_load_n: mean,
      peak_load_n: peak,
    };
    const warnings = [...safetyVerdict(summary), ...cautions(this.#application, guide)];
    return { ...summary, warnings: [...warnings, ...rated.ratings.warnings(), ...rated.vendor.warnings] };
  }

  life(guide) {
    const application = this.#application;
    const unsuited = [...misfits(application, guide)];
    let rated;
    try {
      rated = this.#rated(guide);
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      const message = [...unsuited, error.note].map((reason) => reason.message).join(" ");
      throw new RefusalError({ code: error.note.code, message });
    }
    const summary = this.summary(guide, rated);
    const blocks = places(application.layout).map((place, index) => {
      const duty = rated.duties[index];
      const limits = { life_km: rated.lifeKm(duty.mean_load_n), static_safety: rated.safety(duty.peak_load_n) };
      return { block: index + 1, ...place, ...duty, ...limits };
    });
    return {
      ...summary,
      warnings: [...unsuited, ...shortfalls(summary, application.requirements), ...summary.warnings],
      name: application.name,
      limiting_block: blocks.find((block) => block.mean_load_n >= summary.mean_load_n * (1 - 1e-12)).block,
      cycles_per_min: this.#cyclesPerMin,
      factors: rated.vendor.factors,
      values: rated.ratings.used,
      notes: [...rated.ratings.notes, ...rated.vendor.notes, ...this.#notes()],
      phases: this.#cycle.map(({ phase, drive_n, moments: { roll, pitch, yaw } }) => ({
        ...phase, drive_n, roll_n_m: roll / 1000, pitch_n_m: pitch / 1000, yaw_n_m: yaw / 1000,
      })),
      blocks,
    };
  }

  #rated(guide) {
    const application = this.#application;
    const ratings = new Ratings(guide, application.ratings);
    const [dynamic, atRest] = [ratings.loadRating("dynamic_load_n"), ratings.loadRating("static_load_n")];
    const [exponent, basis] = [ratings.exponent(), ratings.need("rating_basis_km")];
    const rule = ruleOf(ratings, this.#needs, application.layout.blocks_in_contact);
    for (const name of factsReliedOn(application)) ratings.warnIfFlagged(name);
    const vendor = remembered(this.#vendors, guide.vendor, () => vendorFactors(application, guide.vendor));
    const duties = remembered(this.#duties, JSON.stringify([rule, exponent]), () =>
      this.#cycle[0].forces.map((_, block) => this.#duty(block, rule, exponent)),
    );
    const { hardness_factor, temperature_factor, contact_factor, load_factor } = vendor.factors;
    const derating = hardness_factor * temperature_factor * contact_factor;
    return {
      ratings, vendor, duties,
      lifeKm: (mean) => (mean ? ((derating * dynamic) / load_factor / mean) ** exponent * basis : null),
      safety: (peak) => (peak ? (derating * atRest) / peak : null),
    };
  }

  #duty(block, rule, exponent) {
    let [wear, distance, peak] = [0, 0, 0];
    const named = ([radial_n, lateral_n]) => ({ radial_n, lateral_n });
    const loads = this.#cycle.map(({ phase, forces, moments }) => {
      const points = corners(rule, forces[block], moments);
      const worst = equivalent(rule, points.length ? points : [forces[block]]);
      wear += worst.radial_equivalent_n ** exponent * phase.distance_mm;
      distance += phase.distance_mm;
      peak = Math.max(peak, worst.static_equivalent_n);
      return { ...named(forces[block]), corners: points.map(named), ...worst };
    });
    return { mean_load_n: (wear / distance) ** (1 / exponent), peak_load_n: peak, loads };
  }

  *#notes() {
    const { layout, motion } = this.#application;
    if (layout.blocks_in_contact > 2 && groupsPerRail(layout) === 1) yield note("k_of_two");
    if (this.#cyclesPerMin === null) yield note("no_hours");
    else if (motion.cycles_per_min === null) yield note("hours_without_pause");
  }
}

// Chooses each guide's preload class: the one that the application names, or that its vendor advises.
// A choice is { row, counted, named, reason, misfits, warnings, notes }, as in preload_choice.py.

import { canonical } from "../lib/text.js";
import { refuse, shown } from "./checking.js";
import { inDoubt } from "./flags.js";
import { note, shared } from "./texts.js";

export const ADVISED = "auto";
export const NOT_PRELOADED = ["normal", "clearance"];
const CLASSES = ["normal", "light", "medium", "heavy"];
const HEAVY_FORCE_N = 1000;
const LEAST_SIZE_FOR_TOP_STEP = 20;
/** The word under which the vendors' guides to preloads list each need. */
const CONDITION_OF = {
  heavy_work: "vibration",
  vibration: "precision",
  precision: "precision",
  deflection: "precision",
  single_rail: "single-rail",
  overhang: "moment",
};
const { preloads, clearances, preload_guide: guideRows } = shared.factorTables;

export const kindOf = (row) => row.preload_class ?? row.preload;
export const squaredSize = (force) => force.fx_n ** 2 + force.fy_n ** 2 + force.fz_n ** 2;

const choiceOf = (row, more) => ({ row, counted: true, named: false, reason: null, misfits: [], warnings: [], notes: [], ...more });
const ofSeries = ({ vendor, series }) => preloads.filter((row) => row.series === series && row.vendor === vendor);
/** The classes that leave no play, from the lightest. */
const stepsOf = (rows) => CLASSES.flatMap((name) => rows.filter((row) => kindOf(row) === name));

/** The series' preloads, less those for which this size has no clearance listed. */
function offeredFor(guide) {
  const sized = clearances.filter((row) => row.rail === guide.values.rail && row.vendor === guide.vendor).map((row) => row.preload);
  return ofSeries(guide).filter((row) => sized.includes(row.preload) || !sized.length);
}

function overhangs({ forces, moments }) {
  const radial = forces.map(([force]) => force);
  return Object.values(moments).some(Boolean) || (Math.min(...radial) < 0 && Math.max(...radial) > 0);
}

/** The axis's strongest reason for a preload. */
function needOf({ machine, forces, vibration, orientation, requirements, layout }, cycle) {
  const machineTool = machine === "machine_tool";
  const heavy = forces.length ? Math.max(...forces.map(squaredSize)) >= HEAVY_FORCE_N ** 2 : machineTool;
  const holds = {
    heavy_work: heavy && (vibration || (machineTool && orientation === "vertical")),
    precision: machineTool,
    deflection: requirements.deflection_um !== null,
    vibration,
    single_rail: layout.rails === 1,
    overhang: cycle.some((loads) => !loads.phase.acceleration_m_s2 && overhangs(loads)),
  };
  return Object.keys(CONDITION_OF).find((need) => holds[need]);
}

export class PreloadChooser {
  #typed;
  #asOrdered;
  #asked;
  #need;
  #hasOwnForce;

  /** With `asOrdered`, an application that names no preload gets the advised one. */
  constructor(application, cycle, asOrdered) {
    this.#typed = application.preload ?? "";
    this.#asOrdered = asOrdered;
    this.#asked = canonical(this.#typed).toLowerCase() || (asOrdered ? ADVISED : "");
    this.#hasOwnForce = application.preload_n !== null;
    this.#need = needOf(application, cycle);
    const names = ["preload_class", "preload"].flatMap((key) => preloads.map((row) => row[key])).filter(Boolean);
    if (names.length && !["", ADVISED, "normal", ...names].some((name) => name.toLowerCase() === this.#asked)) {
      refuse("not_a_choice", "preload", { value: shown(this.#typed), choices: [...new Set([ADVISED, ...names])].join(", ") });
    }
  }

  choice(guide) {
    if (this.#asked === ADVISED) return this.#advised(guide);
    const offered = offeredFor(guide);
    const by = (key) => offered.find((row) => row[key]?.toLowerCase() === this.#asked);
    const named = by("preload") ?? by("preload_class");
    if (named) return choiceOf(named, { named: true });
    const [lightest = null] = stepsOf(offered);
    if (this.#asked === "normal" && lightest) {
      const notes = this.#asOrdered ? [] : [note("preload_left_out")];
      return choiceOf(lightest, { counted: this.#asOrdered, reason: note("preload_lightest"), notes });
    }
    if (!this.#asked) {
      const advised = this.#advised(guide).row;
      const matters = advised && (advised !== lightest || advised.preload_max_fraction);
      return choiceOf(lightest, { counted: false, notes: matters && !this.#hasOwnForce ? [note("preload_left_out")] : [] });
    }
    const choices = offered.map((row) => row.preload).join(", ");
    const misfits = offered.length ? [note("preload_not_offered", { model: guide.model, preload: this.#typed, choices })] : [];
    return choiceOf(null, { named: true, misfits });
  }

  /** A medium preload in place of an advised heavy one, whose own force may wear a guide out; else null. */
  eased(guide) {
    if (this.#asked !== ADVISED || this.#need !== "heavy_work") return null;
    const choice = this.#advised(guide, true);
    return choice.row && kindOf(choice.row) === "medium" ? choice : null;
  }

  /** The class that the vendor advises, or the nearest lighter one that this size can have. */
  #advised(guide, eased = false) {
    const { vendor, model, series, values } = guide;
    const [steps, offered] = [stepsOf(ofSeries(guide)), offeredFor(guide)];
    const wanted = eased ? 1 : this.#wantedStep(vendor, steps);
    const most = values.size < LEAST_SIZE_FOR_TOP_STEP ? Math.min(wanted, 1) : wanted;
    const row = steps.slice(0, most + 1).findLast((one) => offered.includes(one)) ?? stepsOf(offered)[0];
    if (!row) return choiceOf(null, { warnings: this.#need && model ? [note("preload_not_listed", { series })] : [] });
    const [step, warnings] = [steps.indexOf(row), []];
    if (step < wanted) warnings.push(note("preload_too_light", { series, symbol: row.preload }));
    if (step && inDoubt(row.flags, "preload_class")) warnings.push(note("preload_in_doubt", { vendor }));
    return choiceOf(row, { reason: note(eased ? "preload_for_life" : `preload_for_${this.#need ?? "steady_load"}`), warnings });
  }

  /** Which of `steps` the vendor's guide to preloads gives for the axis's need. */
  #wantedStep(vendor, steps) {
    if (!this.#need) return 0;
    const usual = this.#need === "heavy_work" ? 2 : 1;
    const own = guideRows.filter((row) => row.vendor === vendor);
    const advised = own.find((row) => row.conditions?.split(" ").includes(CONDITION_OF[this.#need]));
    if (own.length && !advised) {
      const least = steps.findIndex((row) => !NOT_PRELOADED.includes(kindOf(row)));
      return least < 0 ? usual : least;
    }
    const step = steps.findIndex((row) => row.preload === advised?.preload && [null, row.preload_class].includes(advised.preload_class));
    return step < 0 ? usual : Math.min(step, usual);
  }
}

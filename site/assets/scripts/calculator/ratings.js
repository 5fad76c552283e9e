// A guide's ratings as one calculation uses them, with a record of where each came from.

import { inDoubt, reportOn } from "./flags.js";
import { message, note, RefusalError, shared } from "./texts.js";

const EXPONENTS = { ball: 3, roller: 10 / 3 };
const K_TOLERANCE = 1.1;
const ASSUMPTIONS = {
  life_exponent: "assumed_balls",
  rating_basis_km: "assumed_basis",
  ...Object.fromEntries(shared.ratios.map((name) => [name, "assumed_four_way"])),
};

export class Ratings {
  used = {};
  notes = [];
  #own;
  #replaced = [];
  #flagged = new Map();

  constructor(guide, own) {
    this.guide = guide;
    this.#own = own;
  }

  need(name) {
    return this.optional(name) ?? this.#refuse("missing_value", name);
  }

  optional(name) {
    if (this.#own[name]) return this.#use(name, this.#own[name], "application");
    return this.guide.values[name] ? this.#use(name, this.guide.values[name], "catalog") : null;
  }

  loadRating(name) {
    return this.need(this.guide.values.oil_free && !this.#own[name] ? "permissible_load_n" : name);
  }

  exponent() {
    if (this.#own.rolling_element) return this.#use("life_exponent", EXPONENTS[this.#own.rolling_element], "application");
    const printed = this.guide.values.life_exponent;
    const usual = EXPONENTS[this.guide.values.rolling_element];
    if (!printed && !usual) this.#refuse("missing_value", "rolling_element");
    this.warnIfFlagged("rolling_element");
    const exact = usual && (!printed || Math.abs(printed - usual) < 0.01) ? usual : printed;
    return this.#use("life_exponent", exact, "catalog");
  }

  direction(name) {
    if (this.#own.four_way_equal && !this.#own[name]) return this.#use(name, 1, "application");
    const value = this.optional(name);
    if (value === null && name.endsWith("_x") && this.#own[`${name.slice(0, -1)}y`]) return this.#use(name, 1, "application");
    return value ?? this.#refuse("missing_direction", name);
  }

  /** An X or Y factor, raised to `least` unless it is the application's own. */
  atLeast(name, least) {
    const printed = this.direction(name);
    if (printed >= least || this.used[name].source !== "catalog") return printed;
    this.notes.push(note("weaker_side", { printed, used: least }));
    return this.#use(name, least, "derived");
  }

  states(name) {
    return Boolean(this.#own.four_way_equal || this.#own[name] || this.guide.values[name] || this.guide.lost.includes(name));
  }

  smallerShare() {
    const share = this.#own.smaller_load_share ?? null;
    if (share !== null) this.notes.push(note("own_rule", { share }));
    return share;
  }

  /** K in 1/mm: as printed, or else the static rating in K's direction over the permissible moment. */
  momentFactor(name, moment, ratio) {
    const { values, flags } = this.guide;
    const printed = this.#own[moment] ? null : values[name];
    const permissible = this.#own[moment] || values[moment];
    if (values.load_type === "pair") ratio *= 2;
    const single = moment.replace("_double", "");
    if (!permissible && !printed && single !== moment && (this.#own[single] || values[single])) {
      this.#noteOnce("two_blocks_as_single");
      return this.#use(name, (this.loadRating("static_load_n") * ratio) / (2000 * this.need(single)), "derived");
    }
    if (!permissible) return printed ? this.#use(name, printed, "catalog") : this.#refuse("missing_moment", moment);
    if (printed) {
      const rating = values.static_load_n || values.permissible_load_n || 0;
      const momentIsTheDoubt = moment in flags && !(name in flags);
      if (momentIsTheDoubt || (rating * ratio) / (permissible * 1000) <= printed * K_TOLERANCE) {
        return this.#use(name, printed, "catalog");
      }
    }
    const derived = (this.loadRating("static_load_n") * ratio) / (this.need(moment) * 1000);
    if (printed) this.#replaced.push(note("k_replaced", { name, printed, derived }));
    else this.#noteOnce("k_derived");
    return this.#use(name, derived, "derived");
  }

  warnIfFlagged(name) {
    const reason = this.guide.flags[name]?.reason;
    if (reason !== undefined) this.#flagged.set(reason, [...(this.#flagged.get(reason) ?? []), name]);
  }

  warnings() {
    const { flags } = this.guide;
    const flagged = [...this.#flagged.values()].map((names) => reportOn(names.join(", "), flags[names.find((name) => inDoubt(flags, name)) ?? names[0]]));
    const assumed = Object.keys(this.used).filter((name) => this.used[name].source === "assumed").map((name) => ASSUMPTIONS[name]);
    return [...[...new Set(assumed)].filter(Boolean).map((code) => note(code)), ...this.#replaced, ...flagged];
  }

  #noteOnce(code) {
    if (!this.notes.some((entry) => entry.code === code)) this.notes.push(note(code));
  }

  #use(name, value, source) {
    if (source === "catalog" && !this.guide.model) source = "assumed";
    const flagged = source === "catalog" && name in this.guide.flags;
    if (flagged && !(name in this.used)) this.warnIfFlagged(name);
    this.used[name] = { value, source, flagged, flag_kind: flagged ? this.guide.flags[name].kind : null };
    return value;
  }

  #refuse(code, name) {
    const { model, lost } = this.guide;
    const refusal = model ? note(code, { model, name }) : note("missing_own_rating", { name });
    if (lost.includes(name)) refusal.message += ` ${message("value_lost")}`;
    throw new RefusalError(refusal);
  }
}

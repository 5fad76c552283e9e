// Lets an application decide whether a replacement is strong enough.

import { readApplicationFile } from "../calculator/application-file.js";
import { shortfalls as missed } from "../calculator/cautions.js";
import { checked } from "../calculator/checking.js";
import { guides } from "../calculator/guides.js";
import { Axis } from "../calculator/life.js";
import { statesStrength } from "../calculator/requirements.js";
import { RefusalError } from "../calculator/texts.js";
import { positionOf } from "../lib/data.js";
import { ratioOf } from "./judging.js";
import { sentence, shortfalls } from "./verdicts.js";

export { InputError } from "../calculator/texts.js";

export const applicationIn = (bytes) => checked(readApplicationFile(bytes));

/** By the application's requirements; without any, by the original's life and safety on the same axis. */
export class AxisJudge {
  #axis;
  #required;

  constructor(application, original) {
    this.#axis = new Axis({ ...application, ratings: {} });
    this.#required = application.requirements;
    this.original = original ? this.#summary(original) : null;
  }

  #summary(block) {
    try {
      return this.#axis.summary(guides[positionOf(block)]);
    } catch (error) {
      if (error instanceof RefusalError) return null;
      throw error;
    }
  }

  /** { strength, sentence, summary } */
  trial(block) {
    const summary = this.#summary(block);
    const result = (strength, text = sentence(`axis_${strength}`)) => ({ strength, sentence: text, summary });
    const [misfit] = this.#axis.misfits(guides[positionOf(block)]);
    if (misfit) return result("weaker", misfit.message);
    if (summary && statesStrength(this.#required)) {
      const least = this.#required.static_safety || (summary.static_safety_guide?.[0] ?? 1);
      return result([...missed(summary, { ...this.#required, static_safety: least })].length ? "weaker" : "as_strong");
    }
    if (!summary || !this.original) return result("unknown");
    const compared = ["life_km", "static_safety"].map((key) => [key, ratioOf(summary[key], this.original[key])]);
    const known = shortfalls(Object.fromEntries(compared));
    return known.length ? result("weaker", sentence("axis_weaker_than", { known })) : result("as_strong");
  }
}

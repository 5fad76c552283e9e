// Models that bolt to the same table at the same height, those that will do first.

import { railForms } from "../lib/rail-forms.js";
import { checksOf, isNear, judge, matchingRail } from "./judging.js";
import { blocks, isSpecial, onRail, traitsOf } from "./traits.js";
import { verdict } from "./verdicts.js";

/** { found, leftOut }. Each found is { block, traits, judged, trial, strength, checks, verdict }. */
export function replacements({ traits: old, block: own, tolerance }, { axis, allTypes } = {}) {
  const hasOutline = (block) =>
    ["height_mm", "width_mm"].every((field) => block[field] && isNear(block[field], old.values[field], tolerance));
  const candidates = blocks
    .filter((block) => block !== own && hasOutline(block))
    .flatMap((block) => {
      const forms = railForms(block);
      const rail = matchingRail(old, forms);
      const traits = onRail(traitsOf(block), rail ?? forms[0]);
      const judged = judge(old, traits, tolerance);
      if (!judged) return [];
      const trial = axis?.trial(block);
      const strength = trial?.strength ?? judged.strength;
      const said = verdict(judged, old, traits, trial?.sentence, !rail && matchingRail(old, forms, true));
      return { block, traits, judged, trial, strength, checks: checksOf(judged, strength), verdict: said };
    });
  const found = candidates
    .filter((one) => allTypes || !isOnRequest(old, one.traits))
    .map((one) => [rank(old, one), one])
    .sort(([a], [b]) => a.map((value, index) => value - b[index]).find(Boolean) ?? 0)
    .map(([, one]) => one);
  return { found, leftOut: candidates.length - found.length };
}

const isOnRequest = (old, { values }) =>
  (isSpecial(values.class) && values.class !== old.values.class) || values.dropped;

function rank(old, { traits, judged, trial, strength }) {
  const ratios = Object.values(judged.ratios).filter(Boolean);
  const reached = trial?.summary ? (trial.summary.life_km ?? 0) : ratios.length ? Math.min(...ratios) : 0;
  return [
    isOnRequest(old, traits),
    strength === "weaker",
    judged.misfits.length,
    judged.doubts.length > 0,
    strength === "unknown",
    strength === "weaker" ? -reached : 0,
    Boolean(traits.values.stainless) !== Boolean(old.values.stainless),
    Math.abs((traits.values.length_mm ?? 0) - (old.values.length_mm ?? 0)),
  ];
}

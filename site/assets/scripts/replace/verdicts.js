// A judgement in words.

import { variantWords } from "../lib/rail-forms.js";
import { rounded, translated } from "../lib/translated.js";
import { weakerIn } from "./judging.js";
import { fields, isSpecial, shared } from "./traits.js";

const MOST_NAMED = 2;

export const sentence = (name, values) => translated(shared.texts.sentences[name], values);
export const word = (name) => translated(shared.texts.words[name]);

/** A shortfall is never rounded away. */
export function change(ratio) {
  const percent = Math.floor(rounded(Math.abs(ratio - 1) * 100) + 0.5);
  return ratio < 1 ? `−${Math.max(1, percent)}%` : `+${percent}%`;
}

/** The worst few. A direction that is as weak as the radial one says nothing new. */
export function shortfalls(ratios) {
  const weaker = weakerIn(ratios);
  const radial = weaker.filter((field) => !fields.sideways.includes(field)).map((field) => ratios[field]);
  const told = weaker.filter((field) => !fields.sideways.includes(field) || !radial.includes(ratios[field]));
  return told.slice(0, MOST_NAMED).map((field) => `${word(field)} ${change(ratios[field])}`);
}

/** The sentences on fit, on strength, and on the rest. `onAxis` takes the place of what the ratings say. */
export function verdict(judged, { values: old }, { values: fresh }, onAxis, onRequest) {
  let fit = sentence(judged.fit, { known: (judged.misfits.length ? judged.misfits : judged.doubts).map(word) });
  if (fresh.rail_variant) fit += sentence("between") + sentence("order_rail", { symbol: variantWords(fresh.rail_variant) });
  let strength = onAxis;
  if (!strength && judged.strength !== "unknown")
    strength = sentence(judged.strength, { known: shortfalls(judged.ratios) });
  if (!strength && "static_load_n" in old) strength = sentence("strength_unknown");
  const isLonger = judged.differing.includes("length_mm") && fresh.length_mm > old.length_mm;
  const isOtherClass = isSpecial(fresh.class) && fresh.class !== old.class;
  const remarks = [
    isLonger && sentence("longer", { length: rounded(fresh.length_mm - old.length_mm) }),
    old.bolt && fresh.thread && !fresh.bolt && sentence("from_above"),
    old.stainless && fresh.stainless === false && sentence("not_stainless"),
    isOtherClass && sentence("special", { name: translated(shared.special[fresh.class]) }),
    onRequest && sentence("ask_for_rail", { symbol: variantWords(onRequest.variant) }),
  ];
  return { fit, strength, remarks: remarks.filter(Boolean) };
}

/** Counts the replacements that fit, apart from those that may and those that do not. */
export function tally(found) {
  const counts = ["same", "unknown", "differs"].map((fit) => [fit, found.filter((one) => one.judged.fit === fit).length]);
  const said = counts.filter(([fit, count]) => count || fit === "same");
  return said.map(([fit, count]) => sentence(`count_${fit}`, { count })).join(sentence("between"));
}

/** Which rail the original is taken to stand on. Empty if its screws are unknown. */
export function railSentence({ values: { rail_bolt: bolt, rail_fixing: fixing, rail_variant: variant } }) {
  const rail = variant ? sentence("variant", { symbol: variantWords(variant) }) : word("rail");
  return bolt ? sentence(`rail_from_${fixing}`, { rail, bolt }) : "";
}

// Tries every guide on one axis, and keeps those that suit it and meet the requirements.

import { shortfalls, smallForScrew, specialDesign } from "./cautions.js";
import { guideClass, isSpecial } from "./classes.js";
import { Axis } from "./life.js";
import { movesOf, topSpeed } from "./motion.js";
import { byAdvice, bySize, suitsSurroundings } from "./ranking.js";
import { requiredOfAChoice, statesStrength } from "./requirements.js";
import { note, RefusalError, shared } from "./texts.js";

/** `wishes` is { named, sized, every_type, by_size }, as in selection.py. */
export function selectFrom(guides, application, wishes = {}) {
  const selection = { models: [], too_weak: 0, unsuitable: [], not_judged: [], notes: [] };
  const required = requiredOfAChoice(application.requirements);
  if (!statesStrength(application.requirements)) selection.notes.push(note("usual_life", { life: shared.usualLifeKm }));
  if (Object.values(application.ratings).some(Boolean)) selection.notes.push(note("ratings_ignored"));
  if (!topSpeed(movesOf(application))) selection.notes.push(note("no_speed"));
  if (required.block_stiffness_n_per_um) selection.notes.push(note("own_stiffness_for_all"));
  if (!application.drive.screw_diameter_mm && !required.deflection_um) {
    selection.notes.push(note(application.machine === "machine_tool" ? "stiffness_not_judged" : "smallest_that_lasts"));
  }
  const axis = new Axis({ ...application, requirements: required, ratings: {} }, true);
  const hot = application.temperature_c > Math.min(...shared.factorTables.series.map((row) => row.max_temperature_c || Infinity));
  const entries = [];
  for (const guide of guides) {
    const { vendor, model, values: { height_mm = null, width_mm = null, length_mm = null } } = guide;
    const misfit = heldBack(guide, application, wishes, hot) ?? axis.misfits(guide)[0];
    if (misfit) {
      selection.unsuitable.push({ vendor, model, reason: misfit });
      continue;
    }
    try {
      const summary = axis.summary(guide);
      const static_safety = required.static_safety ?? summary.static_safety_guide?.[0] ?? 1;
      if (shortfalls(summary, { ...required, static_safety }).length) selection.too_weak += 1;
      else if (required.deflection_um && summary.deflection_um === null) selection.not_judged.push({ vendor, model, reason: note("no_stiffness") });
      else entries.push({ guide, found: { ...summary, height_mm, width_mm, length_mm, twin_of: null, reason: null } });
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      selection.not_judged.push({ vendor, model, reason: error.note });
    }
  }
  selection.models = wishes.by_size ? bySize(entries) : byAdvice(entries, application);
  return selection;
}

/** Why a guide that might carry the load is not offered. */
function heldBack(guide, application, wishes, hot) {
  if (wishes.named) return null;
  const [design, kind] = [specialDesign(guide), guideClass(guide)];
  if (design || wishes.every_type || wishes.by_size) return design;
  if ("dropped_by" in guide.values) return note("dropped");
  if (isSpecial(kind) && !suitsSurroundings(kind, application) && !(hot && kind === "high-temperature")) return note("special_type");
  if (wishes.sized) return null;
  return kind === "miniature" && application.machine === "machine_tool" ? note("miniature_on_machine_tool") : smallForScrew(application, guide);
}

// Tries every guide on one axis, and keeps those that suit it and meet the requirements.

import { shortfalls, specialDesign } from "./cautions.js";
import { guideClass, isSpecial } from "./classes.js";
import { Axis } from "./life.js";
import { movesOf, topSpeed } from "./motion.js";
import { byAdvice, bySize, suitsSurroundings } from "./ranking.js";
import { note, RefusalError, shared } from "./texts.js";

/** `wishes` is { named, sized, every_type, by_size }, as in selection.py. */
export function selectFrom(guides, application, wishes = {}) {
  const selection = { models: [], too_weak: 0, unsuitable: [], not_judged: [], notes: [] };
  const required = { ...application.requirements };
  if (Object.values(required).every((value) => value === null)) {
    required.life_km = shared.usualLifeKm;
    selection.notes.push(note("usual_life", { life: shared.usualLifeKm }));
  }
  if (Object.values(application.ratings).some(Boolean)) selection.notes.push(note("ratings_ignored"));
  if (!topSpeed(movesOf(application))) selection.notes.push(note("no_speed"));
  if (application.machine === "machine_tool") selection.notes.push(note("stiffness_not_judged"));
  const axis = new Axis({ ...application, ratings: {} });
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
  return kind === "miniature" && application.machine === "machine_tool" && !wishes.sized ? note("miniature_on_machine_tool") : null;
}

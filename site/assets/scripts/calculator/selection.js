// Tries every guide on one axis, and keeps those that meet the requirements.

import { misfits, shortfalls, specialDesign } from "./cautions.js";
import { Axis } from "./life.js";
import { note, RefusalError, shared } from "./texts.js";

const UNKNOWN_MM = 1e6;

/** `special` admits cross and curved guides, which suit no ordinary axis. */
export function selectFrom(guides, application, special) {
  const selection = { models: [], too_weak: 0, unsuitable: [], not_judged: [], notes: [] };
  const required = { ...application.requirements };
  if (Object.values(required).every((value) => value === null)) {
    required.life_km = shared.usualLifeKm;
    selection.notes.push(note("usual_life", { life: shared.usualLifeKm }));
  }
  if (Object.values(application.ratings).some(Boolean)) selection.notes.push(note("ratings_ignored"));
  const axis = new Axis({ ...application, ratings: {} });
  for (const guide of guides) {
    const { vendor, model, values: { height_mm = null, width_mm = null, length_mm = null } } = guide;
    const misfit = (special ? null : specialDesign(guide)) ?? misfits(application, guide).next().value;
    if (misfit) {
      selection.unsuitable.push({ vendor, model, reason: misfit });
      continue;
    }
    try {
      const summary = axis.summary(guide);
      const static_safety = required.static_safety ?? summary.static_safety_guide?.[0] ?? 1;
      if (shortfalls(summary, { ...required, static_safety }).length) selection.too_weak += 1;
      else selection.models.push({ ...summary, height_mm, width_mm, length_mm });
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      selection.not_judged.push({ vendor, model, reason: error.note });
    }
  }
  const section = (one) => (one.height_mm || UNKNOWN_MM) * (one.width_mm || UNKNOWN_MM);
  selection.models.sort((a, b) => section(a) - section(b) || (a.length_mm || UNKNOWN_MM) - (b.length_mm || UNKNOWN_MM));
  return selection;
}

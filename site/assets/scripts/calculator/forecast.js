// Tells where a calculated life is no forecast: under a very light load, and on a very short stroke.

import { sizeMm } from "./classes.js";
import { message, note, shared } from "./texts.js";

const NO_FORECAST_ABOVE_H = 100_000;
const FRETTING_STROKE_IN_SIZES = 0.65;
const USUAL_SIZE = 15;
const USUAL_LENGTH_MM = 60;
const LEAST_CYCLE_IN_BLOCKS = 4;

export const frets = (guide, travelMm) => travelMm <= FRETTING_STROKE_IN_SIZES * (sizeMm(guide) ?? USUAL_SIZE);

/** Names the grease of the guide's vendor, or else of another. */
export function frettingWarning(guide, travelMm) {
  const greases = shared.factorTables.fretting_greases;
  const row = greases.find(({ vendor }) => vendor === guide.vendor) ?? greases[0];
  const warning = note("fretting", { stroke: travelMm });
  if (row) warning.message += ` ${message("fretting_grease", row)}`;
  return warning;
}

/** A fretting cycle uses up the grease as a full one would. */
export function cyclesBetweenGreasings(guide, intervalKm, cycleMm, fretting) {
  const least = fretting ? LEAST_CYCLE_IN_BLOCKS * (guide.values.length_mm ?? USUAL_LENGTH_MM) : 0;
  return (intervalKm * 1e6) / Math.max(cycleMm, least);
}

/** What people are shown in place of a life that is no forecast; null if it is one. */
export function lifeBound(lifeKm, fretting, neededKm, neededHours, kmPerHour) {
  if (fretting) return { km: null, h: null, reason: note("life_of_fretting") };
  let km = shared.noForecastAboveKm;
  while (km < neededKm) km *= 10;
  if (lifeKm <= km) return null;
  let hours = null;
  if (kmPerHour) {
    const reached = Math.min(km / kmPerHour, NO_FORECAST_ABOVE_H);
    const step = 10 ** (Math.floor(Math.log10(reached)) - 1);
    hours = Math.max(Math.floor(reached / step + 1e-9) * step, neededHours ?? 0);
  }
  return { km, h: hours, reason: note("life_of_light_load") };
}

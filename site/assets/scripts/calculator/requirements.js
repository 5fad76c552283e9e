// The requirements that a guide is judged by.

import { shared } from "./texts.js";

export const statesStrength = (required) => ["life_km", "life_h", "static_safety"].some((name) => required[name] !== null);

/** These, or a usual life if they state no strength. */
export const requiredOfAChoice = (required) => (statesStrength(required) ? required : { ...required, life_km: shared.usualLifeKm });

// Texts that the browser shares with the command line: lists of English, Simplified and Traditional Chinese.

import { language } from "./page.js";

/** To four decimals. */
export const rounded = (value) => Math.floor(value * 10_000 + 0.5) / 10_000;

export function shown(value) {
  if (Array.isArray(value)) return value.map(shown).join(", ");
  return String(typeof value === "number" ? Number(value.toPrecision(12)) : (value ?? ""));
}

/** Fills in each {name}. A text in English alone serves every language. */
export function translated(translations, values = {}) {
  const text = translations[["en", "zh-hans", "zh-hant"].indexOf(language) % translations.length];
  return text.replace(/\{(\w+)\}/g, (_, name) => shown(values[name]));
}

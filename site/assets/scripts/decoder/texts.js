// The grammar, and its words in the page's language.
// This module and its namesakes in pipeline/railbook/order_codes/ must stay alike; a test compares their results.

import { language, loadJson } from "../lib/page.js";

export const { grammar, texts, resultFields, railFields } = await loadJson("extras/decoder.json");

/** A code that cannot be read. */
export class CodeError extends Error {
  constructor(reason) {
    super(reason.message);
    this.note = reason;
  }
}

export function shown(value) {
  if (Array.isArray(value)) return value.map(shown).join(", ");
  return String(typeof value === "number" ? Number(value.toPrecision(12)) : (value ?? ""));
}

export function translated(translations, values = {}) {
  const text = translations[["en", "zh-hans", "zh-hant"].indexOf(language)];
  return text.replace(/\{(\w+)\}/g, (_, name) => shown(values[name]));
}

export const label = (name) => translated(texts.labels[name]);

/** The first of these meanings that there is. */
export const meaning = (names, values) =>
  translated(texts.meanings[names.find((name) => name in texts.meanings)], values);

export const note = (code, values) => ({ code, message: translated(texts.messages[code], values) });

// The vendors' grammars, and their words in the page's language.
// This module and its namesakes in pipeline/railbook/order_codes/ must stay alike; a test compares their results.

import { loadJson } from "../lib/page.js";
import { translated } from "../lib/translated.js";

export { explanation } from "../lib/mentions.js";

export const { common, grammars, vendors, otherNames, texts, resultFields, railFields, seriesPaths } =
  await loadJson("extras/decoder.json");

/** A code that cannot be read or written. `other` is its block, if that is one of the other names. */
export class CodeError extends Error {
  constructor(reason, other = null) {
    super(reason.message);
    Object.assign(this, { note: reason, other });
  }
}

export const label = (name, values) => translated(texts.labels[name], values);

/** The first of these meanings that there is. */
export const meaning = (names, values) =>
  translated(texts.meanings[names.find((name) => Object.hasOwn(texts.meanings, name))], values);

export const note = (code, values) => ({ code, message: translated(texts.messages[code], values) });

// The vendors' grammars, and their words in the page's language.
// This module and its namesakes in pipeline/railbook/order_codes/ must stay alike; a test compares their results.

import { loadJson } from "../lib/page.js";
import { translated } from "../lib/translated.js";

export const { common, grammars, vendors, texts, resultFields, railFields, seriesPaths } =
  await loadJson("extras/decoder.json");

/** A code that cannot be read or written. `blocks` are those that it may have meant. */
export class CodeError extends Error {
  constructor(reason, blocks = []) {
    super(reason.message);
    Object.assign(this, { note: reason, blocks });
  }
}

export const label = (name, values) => translated(texts.labels[name], values);

/** The first of these meanings that there is. */
export const meaning = (names, values) =>
  translated(texts.meanings[names.find((name) => Object.hasOwn(texts.meanings, name))], values);

export const note = (code, values) => ({ code, message: translated(texts.messages[code], values) });

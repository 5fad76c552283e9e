// The labels and messages that the command line uses too, in the page's language.
// This module and its namesakes in pipeline/railbook/sizing/ must stay alike; a test compares their results.

import { label as columnLabel } from "../lib/data.js";
import { language, loadJson } from "../lib/page.js";

export const shared = await loadJson("extras/calculator.json");

export const sections = Object.fromEntries(
  shared.sections.map(([name, section]) => [name, { ...section, keys: Object.fromEntries(section.keys) }]),
);

export const translated = (texts) => texts[["en", "zh-hans", "zh-hant"].indexOf(language)];
export const label = (name) => translated(shared.labels[name]);
export const keyLabel = (section, key) => translated(sections[section].keys[key].label);

/** The package's table that holds one of a guide's values. */
export const tableOf = (field) => shared.fields.find(([, fields]) => fields.includes(field))?.[0];

/** Bad input. `key` is its place in the application, such as "masses[2].kg". */
export class InputError extends Error {
  constructor(message, key = null) {
    super(message);
    this.key = key;
  }
}

/** A calculation that the package's values do not allow. */
export class RefusalError extends InputError {
  constructor(reason) {
    super(reason.message);
    this.note = reason;
  }
}

export function message(code, values = {}) {
  return translated(shared.messages[code]).replace(/\{(\w+)\}/g, (_, name) =>
    typeof values[name] === "string" ? values[name] : figure(values[name]),
  );
}

export const note = (code, values) => ({ code, message: message(code, values) });

const flagReasons = new Map(shared.flagReasons.map((texts) => [texts[0], translated(texts)]));

/** The package words a flag's reason in English, and the site has translated it. */
export const flagNote = (name, english, code) => note(code, { name, reason: flagReasons.get(english) ?? english });

/** The label of a guide's value, a key or a [table]; undefined if the name is none of these. */
export function nameInWords(name) {
  if (name === "[ratings]") return translated(sections.ratings.label);
  if (tableOf(name)) return columnLabel(tableOf(name), name);
  const section = Object.keys(sections).find((one) => Object.hasOwn(sections[one].keys, name));
  return section && keyLabel(section, name);
}

/** A result for people, rounded to so many significant figures: 20,700 or 10.2. */
export function significant(value, digits = 3) {
  if (Math.abs(value) < 10 ** digits) return figure(value, digits);
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
  return figure(Math.floor(value / step + 0.5) * step, digits);
}

/** A number with thousands separators and no exponent. Its whole part is never rounded away. */
export function figure(value, digits = 6) {
  if (value === 0) return "0";
  const decimals = Math.min(12, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))));
  const rounded = Math.floor(Math.abs(value) * 10 ** decimals + 0.5) / 10 ** decimals;
  return (value < 0 ? "-" : "") + rounded.toLocaleString("en-US", { maximumFractionDigits: decimals });
}

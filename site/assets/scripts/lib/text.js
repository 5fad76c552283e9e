// The site's own words (site/text/*.toml) in the page's language, and its way of writing numbers.

import { language, loadJson } from "./page.js";

const words = await loadJson(`text.${language}.json`);

export const hasText = (key) => Object.hasOwn(words, key);

/** t("selector.count", { count: 3 }) fills in the text's {count}. */
export function t(key, values = {}) {
  if (!hasText(key)) throw new Error(`No text "${key}" in site/text/`);
  return words[key].replace(/\{(\w+)\}/g, (mark, name) => values[name] ?? mark);
}

/** A computed number, to `digits` significant digits, with thousands separated. */
export function number(value, digits = 4) {
  return value.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

/** Upper case, half width, no spaces: "ｓｈｓ 25c" is "SHS25C". */
export const canonical = (name) => name.normalize("NFKC").toUpperCase().replace(/\s/g, "");

/** Puts HSR8 before HSR100. */
export const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

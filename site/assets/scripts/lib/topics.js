// Reads a query as words, each with its synonyms. Chinese has no spaces, so known words are cut out of it.

import { t } from "./text.js";

const SIZE = /(?:size\s*|规格\s*|規格\s*|#)?(?<![a-z\d.])(\d{1,3}(?:\.\d)?)\s*(?:mm|毫米|号|號|规格|規格|型)?(?![a-z\d])/;
const FILLERS = new Set(["a", "the", "of", "for", "with", "and", "to", "how", "what", "is", "does", "do", "的", "型", "系列"]);
const STEM = 5;
const SNIPPET = { before: 30, length: 120 };

export const folded = (text) => text.normalize("NFKC").toLowerCase();
const escaped = (text) => text.replace(/[^\p{L}\p{N} ]/gu, (sign) => `\\u{${sign.codePointAt(0).toString(16)}}`);
/** A word of letters must start where a word does. */
const pattern = (word) => (/^[a-z]/.test(word) ? `(?<![a-z])${escaped(word)}` : escaped(word));
const anyOf = (words) => new RegExp(words.map(pattern).join("|"), "iu");

/** A function from a query to its words. Each has its entry `name` in text/synonym.toml, and two patterns:
 * `test` for any of its synonyms, and `loose`, which also forgives a misspelt ending. */
export function wordReader(synonyms) {
  const names = new Map(Object.entries(synonyms).flatMap(([name, words]) => words.map((word) => [word, name])));
  const longestFirst = [...names.keys()].sort((a, b) => b.length - a.length);
  const whole = (word) => pattern(word) + (/[a-z]$/.test(word) ? "(?![a-z])" : "");
  const known = new RegExp(`(${longestFirst.map(whole).join("|")})|[\\s,，、?？]+`, "u");
  return (query) =>
    folded(query)
      .split(known)
      .filter((word) => word && !FILLERS.has(word))
      .map((word) => {
        const name = names.get(word);
        const test = anyOf(synonyms[name] ?? [word]);
        return { word, name, test, loose: name ? test : word.length >= STEM ? anyOf([word.slice(0, STEM)]) : null };
      });
}

/** The selector's filters that a query spells, as { query, titles, size }; null if it has other words too. */
export function filtersIn(query, readWords, models) {
  const [sizeText, number] = folded(query).match(SIZE) ?? [];
  const found = { query: [], titles: [] };
  if (models.some((model) => model.size === Number(number))) {
    found.size = Number(number);
    found.query.push(["size", found.size]);
    found.titles.push(t("search.size", { size: number }));
  } else if (number && /mm|毫米/.test(sizeText)) {
    found.query.push(["rail_width_mm.min", number], ["rail_width_mm.max", number]);
    found.titles.push(t("search.rail_width", { width: number }));
  }
  const words = readWords(found.query.length ? folded(query).replace(sizeText, " ") : query);
  for (const { word, name } of words.filter(({ name }) => name !== "guide")) {
    const vendor = models.find((model) => folded(model.vendor) === word)?.vendor;
    if (!vendor && !name?.includes("=")) return null;
    found.query.push(vendor ? ["vendor", vendor] : name.split("="));
    found.titles.push(vendor ?? word);
  }
  return words.length || found.query.length ? found : null;
}

/** The part of a page that best answers the words: its anchor, and text as [before, match, after]. */
export function snippet(sections, words) {
  const count = (text) => words.filter(({ test }) => test.test(text)).length;
  const hits = ([anchor, text]) => count(text) + (anchor ? count(text.split(" · ")[0]) : 0);
  const [anchor, text] = sections.reduce((best, one) => (hits(one) > hits(best) ? one : best), sections[0] ?? ["", ""]);
  const match = words.map(({ test }) => test.exec(text)).find(Boolean) ?? Object.assign([""], { index: 0 });
  const isLong = text.length > SNIPPET.length && match.index > SNIPPET.before;
  const before = isLong
    ? `…${text.slice(match.index - SNIPPET.before, match.index).replace(/^[a-z]*\W*? /i, "")}`
    : text.slice(0, match.index);
  const rest = text.slice(match.index + match[0].length);
  const room = SNIPPET.length - before.length;
  return { anchor, text: [before, match[0], rest.length > room ? `${rest.slice(0, room)}…` : rest] };
}

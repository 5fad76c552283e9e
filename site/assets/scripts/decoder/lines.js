// Splits a line of a parts list into names and the words around them, and reads its lengths and quantities.

import { common } from "./texts.js";

const NOUNS = ["block", "rail"];
const COUNTS = ["sets", "count", "count_after"];

/** Gives each of several alternatives its whole name: MGN9/12 becomes MGN9/MGN12. */
export function speltOut(line) {
  return common.line.alternatives.reduce(function repeated(text, pattern) {
    const longer = text.replace(new RegExp(pattern, "g"), "$1$2");
    return longer === text ? text : repeated(longer, pattern);
  }, line);
}

/**
 * The phrases of an upper-case line, each { kind, text, clause }. `starts` are patterns for the beginning of a name.
 * A name runs on over the loose words that follow it, since a code may be written with spaces.
 */
export function phrasesIn(line, starts) {
  const name = [`(?<![A-Z0-9])(?:${starts.join("|") || "(?!)"})[A-Z0-9]*`];
  const kinds = Object.entries({ name, ...common.line.phrases });
  const any = new RegExp(kinds.map(([, either]) => `(${either.join("|")})`).join("|"), "gu");
  const phrases = [];
  let [clause, nameStart] = [0, 0];
  for (const found of line.matchAll(any)) {
    const [kind] = kinds.find((_, index) => found[index + 1] !== undefined);
    if (kind === "loose" && phrases.at(-1)?.kind === "name") {
      phrases.at(-1).text = line.slice(nameStart, found.index + found[0].length);
      continue;
    }
    clause += Number(kind === "break");
    nameStart = found.index;
    phrases.push({ kind, text: found[0], clause });
  }
  return phrases;
}

/** { length_mm, blocks, sets }, each null where the line is silent. `knownLength` is one that a code itself gives. */
export function amountsIn(phrases, knownLength = null) {
  const stated = phrases.filter((one) => one.kind === "length").map((one) => millimetres(one.text));
  // A shorter figure is the rail's width, and of several none is sure.
  const lengths = [...new Set(stated)].filter((one) => one >= common.line.shortest_rail_mm);
  const length = knownLength || (lengths.length === 1 ? lengths[0] : null);
  const counts = phrases.filter((one) => COUNTS.includes(one.kind));
  const [blocks, sets] = [true, false].map((wanted) => {
    const found = counts.find((one) => countsBlocks(phrases, one) === wanted);
    return found ? countOf(found.text) : null;
  });
  if (!length) return { length_mm: null, blocks: null, sets: sets || blocks };
  const isTotal = blocks && sets && blocks % sets === 0 && phrases.every((one) => one.kind !== "each");
  return { length_mm: length, blocks: isTotal ? blocks / sets : blocks, sets };
}

/** Tells "2 blocks" from "2 rails" by the nearest noun of the clause, or else by the rest of the line. */
function countsBlocks(phrases, own) {
  if (own.kind === "sets") return false;
  const at = phrases.indexOf(own);
  const [before, after] = [phrases.slice(0, at).reverse(), phrases.slice(at)].map((side) =>
    side.filter((one) => one.clause === own.clause && NOUNS.includes(one.kind)),
  );
  const [noun] = own.kind === "count_after" ? [...before, ...after] : [...after, ...before];
  if (noun) return noun.kind === "block";
  // In "HGR20-1000 + 2 HGH20CA", the rail comes first and has a clause of its own.
  const clause = phrases.filter((one) => one.clause === own.clause).map((one) => one.kind);
  const earlier = phrases.filter((one) => one.clause < own.clause);
  const hasRail = earlier.some((one) => one.kind === "rail" || /[A-Z]{2}[0-9]/.test(one.text));
  return hasRail && clause.includes("name") && !clause.includes("length");
}

function countOf(text) {
  const [digits] = /[0-9]+/.exec(text) ?? [];
  return digits ? Number(digits) : Object.entries(common.line.numbers).find(([word]) => text.startsWith(word))[1];
}

function millimetres(text) {
  const [, whole, thousands = "", decimals = "", unit] = /([0-9]+)(?:,([0-9]{3}))?(?:[.,]([0-9]+))? ?(.*)/.exec(text);
  const factor = Object.entries(common.line.units).find(([word]) => new RegExp(word, "y").test(unit))?.[1] ?? 1;
  return Math.floor(Number(`${whole}${thousands}.${decimals}0`) * factor * 10 + 0.5) / 10;
}

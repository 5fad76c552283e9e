// Finds the blocks that a rail's name, a size or a series stands for.

import { canonical } from "../lib/text.js";
import { railNames, rowsOf } from "./names.js";
import { escaped } from "./reading.js";
import { grammars } from "./texts.js";

/** The blocks that run on a rail of this name. */
export const blocksOn = (rail) => rowsOf("blocks").filter((row) => railNames(grammars[row.vendor], row).includes(rail));

/** The blocks on a rail of this name, then the others whose names begin so. HSR1 is not HSR15. */
export function familyOf(name) {
  if (!/[0-9]/.test(name)) return [];
  const begins = new RegExp(`^${escaped(name)}${/[0-9]$/.test(name) ? "(?![0-9])" : ""}`);
  return [...new Set([...blocksOn(name), ...rowsOf("blocks").filter((row) => begins.test(row.model))])];
}

/** [the first of the words that names a series, its blocks]: of one size, if a word gives it. */
export function seriesIn(words) {
  for (const word of words) {
    const blocks = rowsOf("blocks").filter((row) => canonical(row.series ?? "") === word);
    const sized = blocks.filter((row) => words.includes(String(row.size ?? 0)));
    if (blocks.length) return [word, sized.length ? sized : blocks];
  }
  return ["", []];
}

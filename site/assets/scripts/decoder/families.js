// Finds the blocks that a rail's name, a size or a series stands for.

import { otherNames } from "../lib/mentions.js";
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
    let blocks = rowsOf("blocks").filter((row) => canonical(row.series ?? "") === word);
    // The letters with which other brands' names begin count as a series.
    if (!blocks.length && /^[A-Z]{3,5}$/.test(word)) {
      blocks = [...rowsOf("blocks"), ...otherNames].filter((row) => new RegExp(`^${word}[0-9]`).test(row.model));
    }
    const sized = blocks.filter((row) => words.includes(/[0-9]+/.exec(row.model)?.[0]));
    if (blocks.length) return [word, sized.length ? sized : blocks];
  }
  return ["", []];
}

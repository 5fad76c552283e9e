// Finds models by name. A part number has no words, so it is matched as a whole.

import { canonical } from "./text.js";

/** The ranks of matches that only resemble what was typed: a model that it starts with, then near misses. */
export const [STARTS_THE_QUERY, SIMILAR] = [10, 11];

/** "hsr-25 la" and "ＨＳＲ２５ＬＡ" are both HSR25LA. */
export const bare = (name) => canonical(name).replace(/[-_‐-―−]/g, "");

/** How well a model answers a query: 0 is best, and Infinity not at all. */
export function modelRank({ vendor, model, rail }, query) {
  const [name, maker] = [bare(model), bare(vendor)];
  const typed = query.startsWith(maker) && !name.startsWith(query) ? query.slice(maker.length) : query;
  if (!typed) return 7;
  if (name === typed) return 0;
  if (bare(rail ?? "") === typed) return 2;
  // HSR1 is the start of HSR100, but HSR10 means size 10.
  if (name.startsWith(typed)) return /\d$/.test(typed) && /^\d/.test(name.slice(typed.length)) ? 6 : 3;
  return name.includes(typed) ? 7 : Infinity;
}

/** The slips of the keys between two names. A swap is the likeliest, and counts a little less. */
function slips(a, b) {
  const cost = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  cost[0] = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      cost[i][j] = Math.min(
        cost[i - 1][j] + 1,
        cost[i][j - 1] + 1,
        cost[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? cost[i - 2][j - 2] + 0.9 : Infinity,
      );
    }
  }
  return cost[a.length][b.length];
}

function similarRank({ model, rail }, typed) {
  const near = (name) => (Math.abs(name.length - typed.length) > 1 ? Infinity : slips(name, typed));
  const least = Math.min(near(bare(model)), near(bare(rail ?? "")) + 0.05);
  return least < 1.5 ? SIMILAR + least : Infinity;
}

export function ranked(items, rank) {
  return items
    .map((item) => ({ ...item, rank: rank(item) }))
    .filter((item) => item.rank < Infinity)
    .sort((a, b) => a.rank - b.rank);
}

/** Models that match, best first; failing that, the one that an order code starts with, or near misses. */
export function modelsNamed(models, query) {
  const typed = bare(query);
  if (!typed) return [];
  const found = ranked(models, (model) => modelRank(model, typed));
  if (found.length || !/[A-Z]\d/.test(typed)) return found;
  let begun = [];
  for (let end = typed.length - 1; !begun.length && end >= 4; end--) {
    const start = typed.slice(0, end).replace(/^\d+/, "");
    if (/[A-Z]\d/.test(start)) begun = ranked(models, (model) => modelRank(model, start));
  }
  if (begun[0]?.rank === 0) return begun.map((one) => ({ ...one, rank: STARTS_THE_QUERY + one.rank }));
  const similar = ranked(models, (model) => similarRank(model, typed));
  return similar.length ? similar : begun.map((one) => ({ ...one, rank: SIMILAR + one.rank }));
}

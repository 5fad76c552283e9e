// Finds models and pages. Part numbers are matched as a whole and Chinese by substring: neither has words.

import { hasPage, language, loadJson, modelUrl, pageUrl } from "./page.js";
import { canonical, t } from "./text.js";

const LONGEST_QUERY = 200;
/** A name, and later a rail's length, an arc or a cover's two lengths. */
const CODE_WITH_LENGTH = /[A-Z]\d.*(\+R\d|[-+]\d+(L|\/\d))/;

/** "hsr-25 la" and "ＨＳＲ２５ＬＡ" are both HSR25LA. */
export const bare = (name) => canonical(name).replace(/[-_‐-―−]/g, "");
const folded = (text) => text.normalize("NFKC").toLowerCase();

let prepared;

function loadIndex() {
  prepared ??= loadJson("search.json").then(({ models, pages }) => ({
    models: models.map(([vendor, model, series, rail]) => ({ vendor, model, series, rail })),
    pages: pages.map((page) => ({
      ...page,
      names: Object.values(page.titles).map(folded),
      keywords: `${folded(page.keywords)} `,
      text: folded(page.text),
    })),
  }));
  return prepared.catch((error) => {
    prepared = undefined;
    throw error;
  });
}

/** How well a model answers a query: 0 is best, and Infinity not at all. */
export function modelRank({ vendor, model, rail }, query) {
  const [name, maker] = [bare(model), bare(vendor)];
  const typed = query.startsWith(maker) && !name.startsWith(query) ? query.slice(maker.length) : query;
  if (name === typed) return 0;
  if (bare(rail ?? "") === typed) return 2;
  // HSR1 is the start of HSR100, but HSR10 means size 10.
  if (name.startsWith(typed)) return /\d$/.test(typed) && /^\d/.test(name.slice(typed.length)) ? 6 : 3;
  return name.includes(typed) ? 7 : Infinity;
}

function pageRank(page, query) {
  const words = folded(query).split(/\s+/).filter(Boolean);
  const hasAll = (text) => words.every((word) => text.includes(word));
  const isSeries = /^series\/./.test(page.path);
  const names = isSeries ? [page.names[0], page.names[0].split(" ").at(-1)] : page.names;
  if (names.some((name) => bare(name) === bare(query))) return 1;
  if (page.names.some(hasAll)) return isSeries ? 2.5 : 4;
  if (words.every((word) => page.keywords.includes(` ${word} `))) return isSeries ? 5.5 : 5;
  if (hasAll(page.names.join(" ") + page.keywords)) return 8;
  return hasAll(page.names.join(" ") + page.keywords + page.text) ? 9 : Infinity;
}

function ranked(items, rank) {
  return items.map((item) => ({ ...item, rank: rank(item) })).filter((item) => item.rank < Infinity);
}

const byRank = (a, b) => a.rank - b.rank;

/** Models that match, best first; failing that, the one that an order code starts with, or near misses. */
export async function findModels(query) {
  const typed = bare(query.slice(0, LONGEST_QUERY));
  if (!typed) return [];
  const { models } = await loadIndex();
  let found = ranked(models, (model) => modelRank(model, typed));
  for (let end = typed.length - 1; !found.length && end >= 4; end--) {
    const start = typed.slice(0, end).replace(/^\d+/, "");
    if (/[A-Z]\d/.test(start)) found = ranked(models, (model) => 10 + modelRank(model, start));
  }
  return found
    .sort(byRank)
    .map((one) => ({ ...one, title: one.model, note: `${one.vendor} ${one.series ?? ""}` }));
}

/** Results as { title, note, url }, best first. */
export async function search(query) {
  if (!query.trim()) return [];
  const [{ pages }, models] = await Promise.all([loadIndex(), findModels(query)]);
  const results = [
    ...models.map((model) => ({ ...model, url: modelUrl(model) })),
    ...ranked(pages, (page) => pageRank(page, query.slice(0, LONGEST_QUERY))).map((page) => ({
      rank: page.rank,
      title: page.titles[language],
      note: t(/^series\/./.test(page.path) ? "search.series" : "search.page"),
      url: pageUrl(page.path),
    })),
  ];
  // A whole code comes before the model that it starts with; what may be a mistyped model, after it.
  const isCode = CODE_WITH_LENGTH.test(canonical(query.slice(0, LONGEST_QUERY))) && models[0]?.rank !== 0;
  if ((isCode || models[0]?.rank === 10) && hasPage("decoder/")) {
    results.push({
      rank: isCode ? 9.5 : 10,
      title: query,
      note: t("search.decode"),
      url: pageUrl("decoder/", { code: query }),
    });
  }
  return results.sort(byRank);
}

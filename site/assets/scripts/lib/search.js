// Answers the search box: models, other brands' names, order codes, filters and pages.

import { bare, modelsNamed, ranked, SIMILAR, STARTS_THE_QUERY } from "./names.js";
import { language, loadJson, modelUrl, pageUrl } from "./page.js";
import { canonical, t } from "./text.js";
import { filtersIn, snippet, wordReader } from "./topics.js";

const LONGEST_QUERY = 200;
/** A name, and later a rail's length, an arc or a cover's two lengths. */
const CODE_WITH_LENGTH = /[A-Z]\d.*(\+R\d|[-+]\d+(L|\/\d))/;

let prepared;

function loadIndex() {
  prepared ??= loadJson("search.json").then(({ models, others, pages, synonyms }) => ({
    models: models.map(([vendor, model, series, rail, size]) => ({ vendor, model, series, rail, size })),
    others: others.map(([vendor, model]) => ({ vendor, model })),
    pages: pages.map((page) => ({
      ...page,
      isSeries: /^series\/./.test(page.path),
      names: Object.values(page.titles),
      prose: Object.values(page.text).flat().map(([, text]) => text).join(" "),
    })),
    readWords: wordReader(synonyms),
  }));
  return prepared.catch((error) => {
    prepared = undefined;
    throw error;
  });
}

function pageRank(page, query, words) {
  const hasAll = (text) => words.every(({ test }) => test.test(text));
  const names = page.isSeries ? [page.names[0], page.names[0].split(" ").at(-1)] : page.names;
  if (names.some((name) => bare(name) === bare(query))) return 1;
  if (!words.length) return Infinity;
  if (page.names.some(hasAll)) return page.isSeries ? 2.5 : 4;
  const described = `${page.names.join(" ")} ${page.keywords}`;
  if (hasAll(described)) return page.isSeries ? 5.5 : 5;
  return hasAll(`${described} ${page.prose}`) ? 9 : Infinity;
}

/** For when nothing else is found: pages that have half of the words, or words that begin alike. */
function looseRank(page, words) {
  const text = `${page.names.join(" ")} ${page.keywords}`;
  const hits = words.filter(({ loose }) => loose?.test(text)).length;
  return hits && hits >= words.length / 2 && !page.isSeries ? 20 - hits : Infinity;
}

function pageResults({ pages, readWords }, query, isLoose = false) {
  const all = readWords(query);
  const words = all.filter(({ name }) => name !== "guide");
  function rank(page) {
    if (isLoose) return looseRank(page, words);
    if (all.length && !words.length && page.path === "series/") return 1.6;
    // "rail length" is first of all the page of that name, though "rail" alone says little.
    const asTyped = words.length ? pageRank(page, query, all) : Infinity;
    return Math.min(asTyped, pageRank(page, query, words) + 0.1);
  }
  return ranked(pages, rank).map((page) => {
    const { anchor, text } = snippet(page.text[language], words);
    return {
      rank: page.rank,
      title: page.titles[language],
      note: t(page.isSeries ? "search.series" : "search.page"),
      snippet: text,
      url: pageUrl(page.path) + (anchor && page.rank > 4.5 ? `#${anchor}` : ""),
    };
  });
}

function modelResult(one) {
  const series = `${one.vendor} ${one.series ?? ""}`;
  return { ...one, title: one.model, note: one.rank > SIMILAR ? t("search.similar", { series }) : series };
}

function filterResults({ models, readWords }, query) {
  const filters = filtersIn(query, readWords, models);
  if (!filters) return [];
  const named = filters.titles.join(t("home.list_separator"));
  const title = named ? t("search.models", { filters: named }) : t("search.all_models");
  const ofSize = filters.query.length === 1 && bare(query) !== String(filters.size) ? models : [];
  return [
    { rank: 1.5, title, note: t("menu.selector"), url: pageUrl("selector/", filters.query) },
    ...ofSize
      .filter((one) => one.size === filters.size)
      .map((one) => ({ ...modelResult({ ...one, rank: 8 }), url: modelUrl(one) })),
  ];
}

/** Results for a model picker, best first: each has `vendor` and `model`. */
export async function findModels(query) {
  return modelsNamed((await loadIndex()).models, query.slice(0, LONGEST_QUERY)).map(modelResult);
}

/** Results as { title, note, url } and perhaps `snippet`, best first. */
export async function search(typed) {
  const query = typed.slice(0, LONGEST_QUERY).trim();
  if (!query) return [];
  const index = await loadIndex();
  const isNear = (one) => one.rank > STARTS_THE_QUERY;
  let [models, others] = [index.models, index.others].map((names) => modelsNamed(names, query));
  if (models.length && others.length && isNear(models[0]) !== isNear(others[0])) {
    [models, others] = isNear(models[0]) ? [[], others] : [models, []];
  }
  const results = [
    ...models.map((one) => ({ ...modelResult(one), url: modelUrl(one) })),
    ...others.map(({ vendor, model, rank }) => ({
      rank: rank + 0.2,
      title: model,
      note: t("search.other_brand", { vendor }),
      url: pageUrl("replace/", { model }),
    })),
    ...filterResults(index, query),
    ...pageResults(index, query),
  ];
  // A whole code comes before the model that it starts with; what may be a mistyped model, after it.
  const isCode = CODE_WITH_LENGTH.test(canonical(query)) && models[0]?.rank !== 0;
  if (isCode || models[0]?.rank === STARTS_THE_QUERY) {
    results.push({
      rank: isCode ? 9.5 : STARTS_THE_QUERY,
      title: query,
      note: t("search.decode"),
      url: pageUrl("decoder/", { code: query }),
    });
  }
  return results.length ? results.sort((a, b) => a.rank - b.rank) : pageResults(index, query, true);
}

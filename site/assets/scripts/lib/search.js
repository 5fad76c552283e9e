// Answers the search box: models, whatever the resolver reads in a line, filters and pages.

import { bare, modelsNamed, ranked, SIMILAR, STARTS_THE_QUERY } from "./names.js";
import { language, loadJson, modelUrl, pageUrl } from "./page.js";
import { t } from "./text.js";
import { filtersIn, snippet, wordReader } from "./topics.js";

const LONGEST_QUERY = 200;
/** What the search's own lists of models and pages answer better than the resolver's message. */
const ANSWERED_HERE = ["empty", "too_long", "unknown_model", "only_a_vendor"];

let prepared;

function loadIndex() {
  prepared ??= loadJson("search.json").then(({ models, pages, synonyms }) => ({
    models: models.map(([vendor, model, series, rail, size]) => ({ vendor, model, series, rail, size })),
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
  const isGuess = one.rank > SIMILAR;
  return { ...one, isGuess, title: one.model, note: isGuess ? t("search.similar", { series }) : series };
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

/** A block of the package has a page. One of the other names leads to its replacements. */
export const blockUrl = (block) => (block.reason ? pageUrl("replace/", { model: block.model }) : modelUrl(block));

function blockResult(block, rank) {
  const note = block.reason ? t("search.other_brand", { vendor: block.vendor }) : `${block.vendor} ${block.series ?? ""}`;
  return { rank, title: block.model, note, url: blockUrl(block) };
}

/** What one of the resolver's answers leads to. A block that is only one of several candidates is a guess. */
function answerResults(answer, query) {
  const explained = { title: query, note: t("search.decode"), url: pageUrl("decoder/", { code: query }) };
  const candidates = (lead) => lead.blocks.map((block) => ({ ...blockResult(block, 1.2), isGuess: true }));
  if (answer.lead) return [{ ...explained, rank: 0.1 }, ...candidates(answer.lead)];
  if (answer.code) {
    const isBare = answer.code.code.replaceAll(" ", "") === answer.name;
    const decoding = isBare ? [] : [{ ...explained, rank: answer.code.rails.length ? 0.1 : 0.3 }];
    // SHS25CM is read as SHS25C, with the warning that no such twin is listed.
    const isGuess = answer.code.warnings.some(({ code }) => code === "no_such_twin");
    return [{ ...blockResult(answer.block, 0.2), isGuess }, ...decoding];
  }
  const { note, name, other, blocks } = answer;
  const snippet = [note.message];
  if (ANSWERED_HERE.includes(note.code)) return [];
  if (note.code === "series") return candidates(answer).map((one) => ({ ...one, rank: 2.6 }));
  if (other) {
    // The rest of a line may order another rail.
    const isBare = [name, other.vendor + name].map(bare).includes(bare(query));
    const url = isBare ? blockUrl(other) : pageUrl("replace/", { model: query });
    return [{ ...blockResult(other, 0.2), url, snippet }];
  }
  // A size of the package is plain from its blocks, and a maker's name beside a topic asks for the topic.
  const isPlain = note.code === "family" && !blocks[0].reason;
  const rank = isPlain ? 1.3 : /\d/.test(name) ? 0.4 : 9.5;
  return [...candidates(answer), { ...explained, rank, title: name, note: t("search.explain"), snippet }];
}

/** The resolver needs most of the package's tables, which a model's exact name or a topic can do without. */
async function resolved(query, models) {
  if (models[0]?.rank === 0) return [];
  const mayBePart = /[A-Z][ _-]?\d|\d{4}/.test(query.normalize("NFKC").toUpperCase());
  if (!mayBePart && !(await import("./mentions.js")).mentions(query).length) return [];
  const { resolve } = await import("../decoder/resolving.js");
  return resolve(query).flatMap((answer) => answerResults(answer, query));
}

/** Names of other brands that begin as the query does. */
async function otherCompletions(query) {
  if (!/^[A-Z]{3}/.test(bare(query))) return [];
  const { otherNames } = await import("./mentions.js");
  return otherNames.filter(({ model }) => model.startsWith(bare(query))).map((row) => ({ ...blockResult(row, 6.5), isGuess: true }));
}

/**
 * Results as { title, note, url } and perhaps `snippet`, best first.
 * A result with `isGuess` is a model that the query does not name, and must never be opened unasked.
 */
export async function search(typed) {
  const query = typed.slice(0, LONGEST_QUERY).trim();
  if (!query) return [];
  const index = await loadIndex();
  const named = modelsNamed(index.models, query);
  const answers = await resolved(query, named);
  const models = named.filter((one) => !answers.length || one.rank < STARTS_THE_QUERY);
  const results = [
    ...answers,
    ...models.map((one) => ({ ...modelResult(one), url: modelUrl(one), isGuess: one.rank > 0 })),
    ...(named[0]?.rank === 0 ? [] : await otherCompletions(query)),
    ...filterResults(index, query),
    ...pageResults(index, query),
  ].sort((a, b) => a.rank - b.rank);
  const seen = new Set();
  const distinct = results.filter(({ url, title }) => !seen.has(url + title) && seen.add(url + title));
  return distinct.length ? distinct : pageResults(index, query, true);
}

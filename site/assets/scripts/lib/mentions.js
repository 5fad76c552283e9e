// Finds the parts in a line of a parts list that no catalog of the package lists, and says what each is.
// This is a port of pipeline/railbook/package/mentions.py; a test compares their results.

import { language, loadJson } from "./page.js";
import { translated } from "./translated.js";

const { patterns, texts, mountings, names } = await loadJson("extras/other_names.json");

const LONGEST_LINE = 1000;
const LEADING_COUNT = /(?<![A-Z0-9+])(\d{1,2}(?:X|PCS?)?)(?=[A-Z]{2})/g;
const REST_OF_CODE = /^(?:[-_./+=*]?[A-Z0-9])*/;

/** The blocks whose mounting dimensions a rule gives. */
export const otherNames = names.map(([model, place]) => ({ ...mountings[place], model }));

const sentence = (name, values) => translated([texts[name][language]], values);
const sentences = (listed, values) => listed.map((name) => (name ? sentence(name, values) : "")).join("");
const packed = (text) => text.replace(/[ _-]/g, "");
const everywhere = (pattern) => new RegExp(pattern, "g");
const atStart = (pattern, text) => new RegExp(pattern, "y").exec(text);
const filled = (template, groups) => template.replace(/\{([a-z]+)\}/g, (_, field) => packed(groups[field]));
const mention = (kind, vendor, model, written) => ({
  kind,
  vendor,
  model,
  written,
  rail: false,
  length_mm: null,
  count: null,
  blocks: [],
});

/** Says whose block it is, then `about`, how it mounts, which known models mount alike, and who says so. */
export function explanation(row, about = "") {
  const pitches = [row.hole_pitch_across_mm, row.hole_pitch_along_mm].filter(Boolean).join(" × ");
  const article = patterns.brands.find((brand) => brand.name === row.vendor)?.article ?? "a";
  const values = { ...row, article, pitches, known: row.mounts_like };
  const mounting = ["outline", pitches && "holes", row.mounts_like.length && "mounts_like", row.source && "source"];
  return sentence(row.reason, values) + about + sentences(mounting, values);
}

/** Lists the line's parts that the package has no catalog for. The Python function describes the keys. */
export function mentions(text) {
  let line = cleaned(text);
  const words = patterns.brands.map((brand) => [brand.name, line.match(brand.words)?.[0]]);
  const named = new Map(words.filter(([, word]) => word));
  for (const brand of patterns.brands) if (named.has(brand.name)) line = line.replace(everywhere(brand.words), " ");
  line = line.replace(LEADING_COUNT, "$1 ");
  const found = namesIn(line, named);
  if (!found.length) return [...named].map(([vendor, word]) => bareBrand(vendor, word));
  const parts = found.map((one, index) => part(one, line.slice(one.end, found[index + 1]?.match.index)));
  return merged(parts.filter(Boolean)).map(answered);
}

function cleaned(text) {
  return [...text]
    .slice(0, LONGEST_LINE)
    .join("")
    .normalize("NFKC")
    .toUpperCase()
    .replaceAll("×", "X")
    .replace(/\u00ad|\u200b|\u200c|\u200d|\ufeff/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\t-\r ]+|\.{3}/g, " ")
    .replace(/([ _-]{3})[ _-]+/g, "$1");
}

/** Matches every pattern. Of those that overlap, keeps the first, then a named brand's, then the longest. */
function namesIn(line, named) {
  const codes = [
    ...patterns.brands.flatMap((brand) =>
      brand.codes.filter((code) => named.has(brand.name) || !code.with_brand).map((code) => ({ code, brand })),
    ),
    ...patterns.out_of_scope.map((code) => ({ code, brand: null })),
  ];
  const matches = codes.flatMap((one) =>
    [...line.matchAll(everywhere(one.code.name))].map((match) => ({ ...one, match, end: match.index + match[0].length })),
  );
  const isNamed = (one) => named.has(one.brand?.name);
  matches.sort((a, b) => a.match.index - b.match.index || isNamed(b) - isNamed(a) || b.end - a.end);
  const kept = [];
  for (const one of matches) if (!kept.length || one.match.index >= kept.at(-1).end) kept.push(one);
  return kept;
}

/** Reads one name and what follows it. Returns null if it is the package's to answer. */
function part({ match, code, brand }, after) {
  const name = match[0].replace(/[ _-]+$/, "");
  const rest = match[0].slice(name.length) + after;
  const [tail] = REST_OF_CODE.exec(rest);
  if (startsWithOwnModel(name + tail, brand ? packed(name).length : 0)) return null;
  if (!brand) return { ...mention("out_of_scope", null, packed(name), name), note: code.note };
  const groups = Object.fromEntries(Object.entries(match.groups ?? {}).map(([key, value]) => [key, value ?? ""]));
  if (code.sizes) groups.size = code.sizes[groups.size];
  const model = code.model ? filled(code.model, groups) : packed(name);
  const [kind, blocks] = blocksNamed(brand.name, model, code, groups);
  if (kind === "brand" && (brand.listed || code.exact)) return null;
  const read = [brand.order, patterns.length].map((pattern) => atStart(pattern, rest)).filter(Boolean);
  const number = (key) => [match, ...read].map((one) => one.groups?.[key]).find(Boolean);
  const [length, count] = ["length", "count"].map((key) => (number(key) ? Number(number(key)) : null));
  const end = Math.max(tail.length, ...read.map((one) => one[0].length));
  return {
    ...mention(kind, brand.name, model, name + rest.slice(0, end)),
    rail: Boolean(code.rail),
    length_mm: length,
    count,
    blocks,
    options: brand.options.filter((option) => atStart(option.written, name + rest)),
    article: brand.article,
    form: Object.keys(brand.forms).find((form) => atStart(brand.forms[form], model)) ?? "guide",
    size: (groups.size ?? "").replace(/^0+/, ""),
    height: groups.height ?? "",
  };
}

/** Tells HSR25CA, which the package lists, from HSR25C, which it does not. */
function startsWithOwnModel(text, shortest) {
  const whole = packed(text);
  return patterns.own_models.some((model) => model.length >= shortest && whole.startsWith(model));
}

/** Returns the mention's kind and its rows: the model's own, or those of the blocks that it may stand for. */
function blocksNamed(vendor, model, code, groups) {
  const rows = otherNames.filter((row) => row.vendor === vendor);
  const own = rows.find((row) => row.model === model);
  if (own) return ["block", [own]];
  const blocks = rows.filter((row) =>
    code.blocks
      ? atStart(filled(code.blocks, groups), row.model)
      : row.model.startsWith(model) && /[A-Z]/i.test(row.model[model.length]),
  );
  return [blocks.length && !code.exact ? "family" : "brand", blocks];
}

function belongs(block, whole) {
  if (block.rail || block.vendor !== whole.vendor || block.model === whole.model) return false;
  if (whole.kind === "family") return block.blocks.length > 0 && block.blocks.every((row) => whole.blocks.includes(row));
  return whole.kind === "brand" && whole.rail && block.size === whole.size;
}

/** Folds each rail or half name into the blocks of the line that belong to it, and drops repetitions. */
function merged(parts) {
  const distinct = new Map();
  for (const one of parts.filter((whole) => !parts.some((block) => belongs(block, whole)))) {
    const joined = { ...one };
    for (const whole of parts.filter((other) => belongs(one, other))) {
      joined.length_mm ||= whole.length_mm;
      joined.count ||= whole.count;
      joined.options = [...joined.options, ...whole.options];
    }
    const key = JSON.stringify([joined.model, joined.length_mm, joined.options]);
    if (!distinct.has(key)) distinct.set(key, joined);
  }
  return [...distinct.values()];
}

/** Applies the code's options to its blocks, writes the message, and keeps only the public keys. */
function answered(one) {
  const { kind, vendor, model, written, rail, length_mm, count, options = [] } = one;
  let { blocks } = one;
  for (const { sets, unknown = [] } of options) {
    const changed = { ...sets, ...Object.fromEntries(unknown.map((field) => [field, null])) };
    blocks = blocks.map((row) => ({ ...row, ...changed, unknown: [...new Set([...row.unknown, ...unknown])].sort() }));
  }
  const said = (...listed) => sentences(listed, { ...one, blocks: blocks.map((row) => row.model) });
  const numbers = ["size", "height"].filter((name) => one[name]);
  const openings = {
    block: () => explanation(blocks[0], said(["flange", "square"].includes(one.form) && `is_${one.form}`, ...numbers)),
    // One known block is most likely not the whole family.
    family: () => said(rail ? "rail" : "family", "choose", blocks.length === 1 && "measure"),
    brand: () => said(rail ? "rail" : one.form, ...numbers, "unsourced", "measure"),
    out_of_scope: () => said(one.note),
  };
  const message = openings[kind]() + said(...new Set(options.map((option) => option.note)));
  return { kind, vendor, model, written, rail, length_mm, count, blocks, message };
}

function bareBrand(vendor, word) {
  const message = sentences(["brand", "measure"], { vendor });
  return { ...mention("brand", vendor, null, word), message };
}

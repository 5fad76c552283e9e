// The names with which a code can start.

import { loadTable } from "../lib/data.js";
import { canonical } from "../lib/text.js";
import { applies } from "./grammar.js";
import { grammars } from "./texts.js";

const TABLES = [
  "accessories",
  "accuracy",
  "blocks",
  "clearances",
  "cover_strokes",
  "curved_rails",
  "greasing",
  "lineups",
  "option_codes",
  "option_limits",
  "preloads",
  "rail_accessories",
  "rail_options",
  "rails",
  "running_parallelism",
  "seal_lengths",
  "series",
  "standard_lengths",
];
const loaded = new Map();

/** Makes tables available to `rowsOf`. */
export const loadMore = (tables) => Promise.all(tables.map(async (name) => loaded.set(name, await loadTable(name))));

await loadMore(TABLES);

const indexes = new Map();

/** The rows with these values, through an index that is built on first use. Callers share the list. */
export function rowsOf(table, equal = {}) {
  const fields = Object.keys(equal);
  const keyOf = (row) => JSON.stringify(fields.map((field) => row[field] ?? null));
  const name = [table, ...fields].join(" ");
  if (!indexes.has(name)) {
    const index = new Map();
    for (const row of loaded.get(table)) index.get(keyOf(row))?.push(row) ?? index.set(keyOf(row), [row]);
    indexes.set(name, index);
  }
  return indexes.get(name).get(keyOf(equal)) ?? [];
}

/** The slot whose symbol stands for the ending of the model's name. */
export const twinSlot = (grammar, block) =>
  grammar.twins.find(
    (slot) =>
      block.model.endsWith(slot.twin) && applies(slot, block) && (block.stainless || slot.role !== "stainless_block"),
  );

/** A code puts the count and the seals before a model's arc or a twin's ending. */
function stem(grammar, block) {
  const [name, ending] = [block.model.split("+")[0], twinSlot(grammar, block)?.twin];
  return ending && name.endsWith(ending) ? name.slice(0, -ending.length) : name;
}

/** The names under which a block's rail is sold. */
export function railNames(grammar, block) {
  if (!block.rail) return [];
  const fitting = grammar.rail_names.filter((one) => new RegExp(one.models).test(block.model));
  return [block.rail, ...fitting.map((one) => one.name.replace(/\{(rail|size)\}/g, (_, field) => block[field]))];
}

const sizedAccessories = () =>
  Object.entries(grammars).flatMap(([vendor, grammar]) =>
    grammar.sized_accessories.flatMap(({ prefix, series, kind }) =>
      rowsOf("rails", { vendor, series }).map(({ size, rail }) => ({ vendor, part: prefix + size, kind, rail })),
    ),
  );

/** Each text's { text, subject, row }: an accessory, or else a block of that name or rail. */
export const names = new Map();

function add(text, subject, row) {
  if (!names.has(text)) names.set(text, []);
  const isKnown = names.get(text).some((name) => name.subject === subject && name.row.vendor === row.vendor);
  if (!isKnown) names.get(text).push({ text, subject, row });
}

for (const block of rowsOf("blocks")) add(block.model, "block", block);
for (const block of rowsOf("blocks")) {
  const grammar = grammars[block.vendor];
  add(stem(grammar, block), "block", block);
  for (const text of railNames(grammar, block)) add(text, "rail", block);
}
for (const part of [...rowsOf("accessories"), ...sizedAccessories()]) {
  if (Object.hasOwn(grammars, part.vendor)) add(canonical(part.part), "accessory", part);
}

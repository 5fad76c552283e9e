// The names with which a code can start.

import { loadTable } from "../lib/data.js";
import { canonical } from "../lib/text.js";
import { grammar } from "./texts.js";

const TABLES = [
  "accessories",
  "accuracy",
  "blocks",
  "clearances",
  "cover_strokes",
  "curved_rails",
  "lineups",
  "option_codes",
  "preloads",
  "rail_accessories",
  "rail_options",
  "rails",
  "running_parallelism",
  "seal_lengths",
  "standard_lengths",
];
const loaded = new Map(await Promise.all(TABLES.map(async (name) => [name, await loadTable(name)])));

export function rowsOf(table, equal = {}) {
  const wanted = Object.entries(equal);
  return loaded.get(table).filter((row) => wanted.every(([field, value]) => row[field] === (value ?? null)));
}

const sizedAccessories = () =>
  grammar.sized_accessories.flatMap(({ prefix, series, kind }) =>
    rowsOf("rails", { series }).map(({ vendor, size, rail }) => ({ vendor, part: prefix + size, kind, rail })),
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
  // A code puts the count and the seals before a model's arc or its M for stainless.
  const stem = block.model.split("+")[0];
  add(block.stainless ? stem.replace(/M$/, "") : stem, "block", block);
  if (block.rail) add(block.rail, "rail", block);
  if (block.rail && block.suffix?.startsWith("X")) add(`${block.rail}X`, "rail", block);
}
for (const part of [...rowsOf("accessories"), ...sizedAccessories()]) add(canonical(part.part), "accessory", part);

// Gathers from the package's tables all that sizing needs to know about each model.

import { loadTable, tables } from "../lib/data.js";
import { bare } from "../lib/names.js";
import { noticeTexts } from "../lib/notices.js";
import { canonical } from "../lib/text.js";
import { refuse } from "./checking.js";
import { shared, translated } from "./texts.js";

const sources = await Promise.all(
  shared.fields.map(async ([table, fields]) => {
    const keyOf = (row) => tables[table].key.map((field) => row[field]).join("\t");
    const index = new Map((await loadTable(table)).map((row) => [keyOf(row), row]));
    return { table, fields, rowOf: (block) => index.get(keyOf(block)) };
  }),
);

/** `rows` holds the records that the values came from, by table. */
export const guides = (await loadTable("blocks")).map((block, index) => {
  const { vendor, model, series } = block;
  const [values, rows] = [{}, {}];
  for (const { table, fields, rowOf } of sources) {
    rows[table] = rowOf(block);
    for (const field of fields) if (rows[table]?.[field] != null) values[field] = rows[table][field];
  }
  const facts = shared.facts[shared.factsOf[index]];
  const catalogs = (block.catalogs ?? "").split(" ").filter((name) => Object.hasOwn(shared.editions, name));
  const editions = catalogs.map((name) => translated(shared.editions[name]));
  return { vendor, model, series, catalogs, editions, notices: noticeTexts([block]), values, rows, ...facts };
});

/** The model that an application names, however it was typed; undefined unless there is exactly one. */
export function findGuide({ model, vendor }) {
  if (typeof model !== "string") return undefined;
  const offered = guides.filter((guide) => !vendor || canonical(guide.vendor) === canonical(vendor));
  let found = offered.filter((guide) => guide.model === canonical(model));
  const typed = bare(model);
  if (!found.length) found = offered.filter((guide) => [guide.model, guide.vendor + guide.model].map(bare).includes(typed));
  return found.length === 1 ? found[0] : undefined;
}

/** An application with ratings of its own needs no model. */
export function guideOf(application) {
  if (!application.model && Object.values(application.ratings).some(Boolean)) return shared.ownGuide;
  if (!application.model) refuse("no_model", "model");
  return findGuide(application) ?? refuse("unknown_model", "model", { value: `"${application.model}"` });
}

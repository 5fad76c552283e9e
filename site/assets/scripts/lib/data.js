// The data package: its description in the page's language, and its tables.

import { language, loadJson } from "./page.js";

const description = await loadJson(`package.${language}.json`);

/** tables[name] is { title, key, columns: { field: { label, unit, type } } }; sources[id] is a catalog;
 * `example` is a model's name. */
export const { tables, sources, version, example } = description;

const loaded = new Map();
const positions = new WeakMap();
const empties = new WeakMap();

/** The same records as the package's NAME.json, shared between callers; none if there is no such table. */
export function loadTable(name) {
  if (!loaded.has(name)) loaded.set(name, records(name));
  return loaded.get(name);
}

async function records(name) {
  if (!tables[name]) return [];
  const fields = Object.keys(tables[name].columns);
  const rows = await loadJson(`tables/${name}.json`);
  return rows.map((cells, position) => {
    const row = Object.fromEntries(fields.map((field, index) => [field, cells[index]]));
    positions.set(row, position);
    empties.set(row, cells[fields.length]);
    return row;
  });
}

/** A record's position in its table; undefined for a copy. */
export const positionOf = (row) => positions.get(row);

/** What stands behind the record at a position: { key, printings: { field: [...] }, reasons }. */
export async function loadSources(table, position) {
  const size = description.rowsPerSourceFile;
  const [rows, notes] = await Promise.all([
    loadJson(`sources/${table}-${Math.floor(position / size)}.json`),
    loadJson(`notes.${language}.json`).then((pairs) => new Map(pairs)),
  ]);
  const found = rows[position % size];
  const worded = (printing) => [...printing.slice(0, 5), notes.get(printing[5])];
  const printings = Object.entries(found.printings).map(([field, own]) => [field, own.map(worded)]);
  return { ...found, printings: Object.fromEntries(printings) };
}

/** Why a record's field is empty: "dash", "lost" or "not applicable"; null if it has a value. */
export function emptyReason(row, field) {
  if (row[field] != null) return null;
  return empties.get(row)?.[field] ?? (isFlagged(row, field) ? "lost" : "not applicable");
}

export const label = (table, field) => tables[table]?.columns[field]?.label ?? field;
export const unit = (table, field) => tables[table]?.columns[field]?.unit ?? "";
export const flaggedFields = (row) => (row.flagged_fields ?? "").split(" ").filter(Boolean);
export const isFlagged = (row, field) => flaggedFields(row).includes(field);

/** The catalogs that print a row, by title, language and edition. */
export const catalogsOf = (row) => (row.catalogs ?? "").split(" ").filter(Boolean).map(catalogName);
export const catalogName = (id) => sources[id]?.label ?? id;

/** The editions of a row's catalogs, or "undated", without their titles. */
export const editionsOf = (row) => [...new Set((row.catalogs ?? "").split(" ").map((id) => sources[id]?.dating ?? ""))];

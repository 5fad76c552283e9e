// The data package: its description in the page's language, and its tables.

import { language, loadJson } from "./page.js";

/** tables[name] is { title, key, columns: { field: { label, unit, type } } }; sources[id] is a catalog. */
export const { tables, sources, version } = await loadJson(`package.${language}.json`);

const loaded = new Map();

/** The same records as the package's NAME.json, shared between callers; none if there is no such table. */
export function loadTable(name) {
  if (!loaded.has(name)) loaded.set(name, records(name));
  return loaded.get(name);
}

async function records(name) {
  if (!tables[name]) return [];
  const fields = Object.keys(tables[name].columns);
  const rows = await loadJson(`tables/${name}.json`);
  return rows.map((row) => Object.fromEntries(fields.map((field, index) => [field, row[index]])));
}

export const label = (table, field) => tables[table]?.columns[field]?.label ?? field;
export const unit = (table, field) => tables[table]?.columns[field]?.unit ?? "";
export const flaggedFields = (row) => (row.flagged_fields ?? "").split(" ").filter(Boolean);

// A parsed code, and what the checks find out about it.

import { isFlagged } from "../lib/data.js";
import { orderedForm, railForms } from "../lib/rail-forms.js";
import { rowsOf } from "./names.js";
import { note, resultFields } from "./texts.js";

export const empty = (fields) => Object.fromEntries(fields.map((field) => [field, null]));

/**
 * `row` is the accessory or the block; for a rail alone, any block that runs on it.
 * `unconfirmed` holds the role of a preload or grade that no table lists.
 */
export class Order {
  constructor({ kind, name, grammar, tokens }) {
    Object.assign(this, { kind, name, grammar, tokens, row: name.row, unconfirmed: new Set() });
    this.result = { ...empty(resultFields), blocks: 0, rails: [], warnings: [], notes: [], flagged: [] };
    Object.assign(this.result, { catalogs: [], notices: [] });
  }

  all = (role) => this.tokens.filter((token) => token.role === role);
  symbol = (role) => this.all(role)[0]?.symbol ?? "";
  /** An empty slot if the code has no such part. */
  slot = (role) => this.all(role)[0]?.slot ?? {};
  numbers = (role) => this.all(role)[0]?.numbers ?? [];
  rows = (table, equal) => rowsOf(table, { vendor: this.row.vendor, ...equal });
  /** An empty row if there is none. */
  first = (table, equal) => this.rows(table, equal)[0] ?? {};
  rail = () => this.first("rails", { rail: this.row.rail });
  /** The form of the rail that the code orders; the standard one for a block alone. */
  railForm = () => orderedForm(railForms(this.row), this.tokens.map((token) => token.slot.name), this.kind !== "block");
  /** Whether one set is two rails, each with the code's number of blocks. */
  isPaired = () => this.first("series", { series: this.row.series }).load_type === "pair";
  /** `worded` names the message, where one code has several. */
  warn = (code, values, worded = code) => addNote(this.result.warnings, { ...note(worded, values), code });
  note = (code, values, worded = code) => addNote(this.result.notes, { ...note(worded, values), code });

  /** A value of the package. If it is flagged, its row is recorded, from which the page gets the reason. */
  use(table, row, field) {
    const isNew = !this.result.flagged.some((one) => one.row === row && one.field === field);
    if (row[field] != null && isFlagged(row, field) && isNew) this.result.flagged.push({ table, row, field });
    return row[field] ?? null;
  }
}

function addNote(notes, added) {
  if (!notes.some((one) => one.message === added.message)) notes.push(added);
}

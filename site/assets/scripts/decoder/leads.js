// Words the answer to a text that names no guide of the package: a family, another brand's part, a fault.

import { translated } from "../lib/translated.js";
import { seriesIn } from "./families.js";
import { rowsOf } from "./names.js";
import { fault } from "./reading.js";
import { grammars, label, note } from "./texts.js";

const NO_AMOUNTS = { length_mm: null, blocks: null, sets: null };

/** `blocks` are those that it may be. `other` is its own row, if it is one of the other names. */
export const lead = (said, name = "", blocks = [], other = null) => ({ note: said, name, blocks, other, amounts: NO_AMOUNTS });

/** The lead whose message `code` lists these blocks. */
export const listing = (code, name, blocks) =>
  lead(note(code, { name, vendor: blocks[0].vendor, known: blocks.map((row) => row.model) }), name, blocks);

/** Asks for the vendor, if several have a model of this name. */
export function namesakes(name) {
  const blocks = rowsOf("blocks", { model: name });
  const known = blocks.map((row) => `'${row.vendor} ${name}'`).join(" or ");
  return blocks.length > 1 ? lead(note("several_vendors", { name, known }), name, blocks) : null;
}

/** Answers a line that names no more than a series or a vendor of the package. */
export function ofSeries(phrases, vendor) {
  const [name, blocks] = seriesIn(phrases.filter((one) => one.kind === "loose").map((one) => one.text));
  if (blocks.length) return lead({ ...listing("family", name, blocks).note, code: "series" }, name, blocks);
  const known = [...new Set(rowsOf("blocks", { vendor }).map((row) => row.series))];
  const hasFigures = phrases.some((phrase) => /[0-9]/.test(phrase.text));
  return known.length && !hasFigures ? lead(note("only_a_vendor", { vendor, known }), vendor) : null;
}

export function ofFault(parser) {
  const error = fault(parser);
  return lead(error.note, parser.text, error.blocks);
}

/** Offers the stainless models, if the guide's block is of plain steel. */
export function ofStainless({ block, name, lead: isNoBlock }) {
  if (isNoBlock || block.stainless !== false) return null;
  const known = rowsOf("blocks", { vendor: block.vendor, rail: block.rail, stainless: true });
  const twins = known.filter((row) => row.model.startsWith(block.model));
  if (!known.length) return listing("no_stainless_twin", name, [block]);
  return listing("stainless_twin", name, twins.length ? twins : known);
}

/** Answers for a part without a catalog here. `symbols` is the text that may hold its options. */
export function ofMention(mention, symbols, said) {
  const { kind, model, vendor, blocks, message } = mention;
  const [other, name] = [kind === "block" ? blocks[0] : null, model ?? vendor];
  const found = lead({ code: other?.reason ?? kind, message }, name, blocks, other);
  if (kind === "out_of_scope" || !model) return found;
  const rest = mention.written.startsWith(name) ? mention.written.slice(name.length) : mention.written;
  const written = `${rest} ${symbols}`.match(/[A-Z0-9]{2,}/g) ?? [];
  const options = Object.values(grammars[vendor]?.slots ?? {}).flatMap((slot) =>
    (slot.symbols ?? []).flatMap((symbol) => {
      const meaning = written.includes(symbol) && (slot.meanings?.[symbol] ?? slot.meaning);
      return meaning ? label("with_option", { symbol, meaning: translated(meaning) }) : [];
    }),
  );
  return withAmounts(found, { ...said, blocks: mention.count || said.blocks }, mention.rail, options);
}

/** Begins a lead's message with what the line says of the part, if it says more than the name. */
export function withAmounts(found, amounts, isRail = false, options = []) {
  const [{ name }, { length_mm: length }] = [found, amounts];
  const counts = Object.entries({ blocks_each: amounts.blocks, sets_of: amounts.sets }).filter(([, count]) => count > 1);
  const known = [
    length ? label(isRail ? "rail_of" : "on_rail", { name, length }) : name,
    ...counts.map(([key, count]) => label(key, { count })),
    ...options,
  ];
  const start = length || known.length > 1 ? label("read_as", { known }) : "";
  return { ...found, note: { ...found.note, message: start + found.note.message }, amounts };
}

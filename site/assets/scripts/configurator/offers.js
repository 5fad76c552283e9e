// The seals, preloads and grades that can be ordered: those in which the decoder finds no fault.

import { orderOf } from "../decoder/decoding.js";
import { classesOf } from "../decoder/grammar.js";
import { rowsOf } from "../decoder/names.js";
import { SEAL_ROLES } from "../decoder/options.js";
import { grammars, label, meaning } from "../decoder/texts.js";
import { symbolsOf, writeCode } from "./writing.js";

const CHOSEN_ROLES = ["lubricator", "seals", "lacs", "side_scrapers"];
const SEAL_FAULTS = [
  ...["not_offered", "marked_not_offered", "offered_for_some", "unlisted_combination", "other_sizes"],
  ...["lacs_with_protectors", "no_block_length"],
];
const known = new Map();

/** By role, a list of { choice, parts }. */
export function offers(block) {
  if (!known.has(block)) {
    known.set(block, { seals: seals(block), preload: classes(block, "preload"), grade: classes(block, "grade") });
  }
  return known.get(block);
}

function tried(block, parts) {
  const order = orderOf(writeCode(grammars[block.vendor], block, { count: 2, length: 1000, ...parts }));
  return [order, [...order.result.warnings, ...order.result.notes].map((note) => note.code)];
}

/** A rail cannot be worked out for seals whose length is not printed, so they are not offered. */
function seals(block) {
  const [listed] = rowsOf("rail_options", { vendor: block.vendor, rail: block.rail });
  // Leaving out what the option table denies only saves trials.
  const possible = (role) =>
    symbolsOf(grammars[block.vendor], block, role).filter((one) => listed?.[one.toLowerCase()] !== "no");
  const combinations = CHOSEN_ROLES.reduce(
    (begun, role) => begun.flatMap((parts) => ["", ...possible(role)].map((one) => ({ ...parts, [role]: one }))),
    [{}],
  );
  return combinations.flatMap((parts) => {
    const [order, codes] = tried(block, parts);
    const [code, length] = [order.result.seals ?? "", order.result.block_length_mm];
    const isPrinted = order.first("seal_lengths", { model: block.model })[`length_${code.toLowerCase()}_mm`];
    const isUnconfirmed = Object.values(parts).some(Boolean) && codes.includes("offer_unknown") && !isPrinted;
    if (!length || order.row !== block || SEAL_FAULTS.some((one) => codes.includes(one)) || isUnconfirmed) return [];
    const meanings = order.result.parts.filter((part) => SEAL_ROLES.includes(part.role)).map((part) => part.meaning);
    const text = meanings.join(label("and")) || label("no_seal_symbol");
    return { choice: { name: code, symbol: code, class: null, meaning: text, block_length_mm: length }, parts };
  });
}

/** Where no table confirms any, the grammar's own list stands, and the decoder says so. */
function classes(block, role) {
  const [confirmed, unconfirmed] = [[], []];
  for (const [name, symbol] of classesOf(grammars[block.vendor], block, role)) {
    const [order, codes] = tried(block, { [role]: symbol });
    if (codes.includes(`${role}_not_offered`) || codes.includes(`${role}_not_in_legend`)) continue;
    const named = order.result[`${role}_class`] ?? null;
    const text =
      order.result.parts.find((part) => part.role === role)?.meaning ?? meaning([`${role}_${named ?? name}`, role]);
    const choice = { name, symbol, class: named, meaning: text, block_length_mm: null };
    (order.unconfirmed.has(role) ? unconfirmed : confirmed).push({ choice, parts: { [role]: symbol } });
  }
  return confirmed.length ? confirmed : unconfirmed;
}

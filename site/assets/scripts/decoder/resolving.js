// Resolves any text, from a model's name to a line of a parts list, into the guides that it names.

import { mentions } from "../lib/mentions.js";
import { canonical } from "../lib/text.js";
import { completed } from "./completing.js";
import { checked } from "./decoding.js";
import { blocksOn } from "./families.js";
import { Finder, railAlone } from "./finding.js";
import { lead, listing, namesakes, ofFault, ofMention, ofSeries, ofStainless, withAmounts } from "./leads.js";
import { amountsIn, speltOut } from "./lines.js";
import { rowsOf } from "./names.js";
import { namedAlone } from "./parsing.js";
import { cleaned, fault, parserOf, vendorIn } from "./reading.js";
import { CodeError, common, note } from "./texts.js";

/** The kinds of mention that are left out if the line also names a guide. */
const ASIDES = ["brand", "out_of_scope"];
const UNDERSTOOD = ["name", "symbol", "break", "each", "stainless", "sets", "count", "count_after"];

/**
 * All that the text names, and at least one answer. Each is an ordered guide { block, rail, code, name, lead },
 * or a lead { note, name, blocks, other, amounts }. pipeline/railbook/order_codes/guide.py describes both.
 */
export function resolve(text, vendor = "") {
  if ([...text].length > common.longest) return [lead(note("too_long", { most: common.longest }))];
  const line = cleaned(`${vendor} ${text}`);
  const [parser, named] = [parserOf(line), vendorIn(line)];
  const parsed = parser.parse(named) ?? oddModel(text, named);
  // SHS20/15 is two sizes, and no rail of 15 mm.
  if (!parsed || (parsed.kind === "rail" && speltOut(line) !== line)) return inLine(speltOut(line), named, parser);
  const isOpen = !named && parsed.tokens.length === 1;
  return [(isOpen && namesakes(parsed.name.text)) || guideOf(parsed, null, [])];
}

/** A catalog may print a name that no code could hold, such as one that ends in a full stop. */
function oddModel(text, vendor) {
  const bare = (name) => canonical(name).replace(/[-_]/g, "");
  const typed = bare(text);
  const found = rowsOf("blocks").filter(
    (row) => (!vendor || row.vendor === vendor) && [row.model, row.vendor + row.model].map(bare).includes(typed),
  );
  return found.length === 1 ? namedAlone({ text: found[0].model, subject: "block", row: found[0] }) : null;
}

function guideOf(parsed, sets, leftOut) {
  let [name, instead] = [parsed.name.text, null];
  let order;
  try {
    order = checked(parsed);
  } catch (error) {
    if (error instanceof CodeError) return lead(error.note, name);
    throw error;
  }
  const { result, row } = order;
  result.sets ||= sets;
  if (leftOut.length) result.notes.unshift(note("ignored", { known: leftOut }));
  if (parsed.kind === "accessory") instead = lead(note("only_an_accessory", { name, vendor: row.vendor }), name);
  else if (parsed.kind === "rail") {
    // A symbol may select another rail, such as one with a rack.
    if (row.rail !== parsed.name.row.rail) name = row.rail;
    const blocks = blocksOn(name);
    order.note("rail_blocks", { known: blocks.map((block) => block.model) });
    const amounts = { length_mm: result.rail_length_mm, blocks: null, sets };
    instead = withAmounts(listing("only_a_rail", name, blocks), amounts, true);
  }
  const rail = parsed.kind === "accessory" ? null : order.railForm();
  return { block: row, rail, code: result, name: result.model, lead: instead };
}

function inLine(line, vendor, whole) {
  const finder = new Finder(line, vendor, mentions(line));
  const found = finder.found();
  const sound = found.filter((one) => !one.failed || fault(one.failed).note.code !== "unknown_model");
  const series = !sound.some((one) => one.phrase.text || one.mention?.model) && ofSeries(finder.phrases, vendor);
  if (series) return [series];
  const parts = sound.filter((one) => !ASIDES.includes(one.mention?.kind));
  const kept = [parts, sound, found.slice(0, 1)].find((some) => some.length);
  if (!kept) return [ofFault(whole)];
  finder.leftOut.push(...found.filter((one) => !kept.includes(one)).map((one) => one.mention?.written ?? one.phrase.text));
  const answers = kept.map((one) => answerTo(finder, one, scope(finder.phrases, one, kept)));
  // Where leaving words out got no further, the fault quotes all of them.
  const isStuck = kept.length === 1 && kept[0].failed?.read === whole.read;
  if (isStuck && answers[0].note?.code === "unreadable") return [ofFault(whole)];
  return [...new Map(answers.map((one) => [one.code?.code ?? one.note.message, one])).values()];
}

function answerTo(finder, found, phrases) {
  const amounts = amountsIn(phrases, lengthOf(found) || lengthOf(found.rail));
  if (found.failed) {
    const faulty = ofFault(found.failed);
    return faulty.note.code === "unknown_type" ? withAmounts(faulty, amounts) : faulty;
  }
  if (found.mention) {
    const loose = phrases.filter((phrase) => phrase.kind === "loose").map((phrase) => phrase.text);
    return ofMention(found.mention, [found.name, ...loose].join(" "), amounts);
  }
  const isStainless = phrases.some((phrase) => phrase.kind === "stainless");
  const whole = withTheLine(found.parsed ?? railAlone(found), found, amounts, isStainless);
  const parsed = whole ?? found.parsed;
  if (!parsed) {
    const isRail = !found.family.some((row) => row.model.startsWith(found.name));
    return withAmounts(listing(isRail ? "only_a_rail" : "family", found.name, found.family), amounts, isRail);
  }
  const unused = phrases.filter(({ kind }) => !UNDERSTOOD.includes(kind) && !(whole && kind === "length"));
  const lost = found.length_mm && parsed.kind === "block" ? [String(found.length_mm)] : [];
  const guide = guideOf(parsed, amounts.sets, [...wordsOf(unused), ...lost, ...finder.leftOut]);
  // The word "stainless" may name another model, and is never left out.
  return (isStainless && guide.code && ofStainless(guide)) || guide;
}

/** The code with what the line adds to it; null if it adds nothing that the code can hold. */
function withTheLine(parsed, found, amounts, isStainless) {
  if (!parsed || !amounts.length_mm || parsed.kind === "accessory") return null;
  const whole = parserOf(completed(parsed, found.rail?.parsed, amounts, isStainless) ?? "").parse(parsed.name.row.vendor);
  return whole && whole.tokens.length > parsed.tokens.length ? whole : null;
}

function lengthOf(found) {
  const inCode = found?.parsed?.tokens.find((token) => token.role === "length")?.numbers[0];
  return inCode || found?.mention?.length_mm || found?.length_mm || null;
}

/** The phrases that speak of one part: from its clause to the next part's, and a lone length. */
function scope(phrases, found, parts) {
  const [own, clauses] = [found.phrase.clause, parts.map((one) => one.phrase.clause)];
  const start = Math.min(...clauses) < own ? own : 0;
  const end = Math.min(...clauses.filter((clause) => clause > own));
  const isLone = phrases.filter((phrase) => phrase.kind === "length").length === 1 && !parts.some(lengthOf);
  return phrases.filter(({ kind, clause }) => (start <= clause && clause < end) || (isLone && kind === "length"));
}

/** Joins the letters of other scripts, which are a phrase each, and drops punctuation. */
function wordsOf(phrases) {
  const spaced = phrases.map(({ text }) => (text > "\xff" ? text : ` ${text} `)).join("");
  return spaced.split(" ").filter((word) => /[A-Z0-9]/.test(word) || word > "\xff");
}

// Finds the code in what a person or a shop wrote, or says why there is none.

import { canonical } from "../lib/text.js";
import { rowsOf } from "./names.js";
import { Parser } from "./parsing.js";
import { CodeError, common, explanation, label, note, otherNames, vendors } from "./texts.js";

const MOST_LEADING_WORDS = 8;
const vendorNamed = new Map(vendors.map((vendor) => [canonical(vendor), vendor]));
const either = [...vendorNamed.keys()].map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|") || "(?!)";
const VENDOR_WORD = new RegExp(`(?<![A-Z0-9])(?:${either})(?![A-Z0-9])`, "g");
const VENDOR_AT_AN_END = new RegExp(`^(?:${either})|(?:${either})$`, "g");
const SHOP_WORDS = new RegExp(common.shop_words.join("|"), "g");

const rewritten = (text, stage) =>
  common[stage].reduce((last, [pattern, replacement]) => last.replace(new RegExp(pattern, "g"), replacement), text);
const trimmed = (text) => text.replace(/^ +| +$/g, "");
const packed = (text) =>
  rewritten(rewritten(text.replace(/ +/g, " "), "packing").replace(VENDOR_AT_AN_END, ""), "packing");

/** { parsed, leftOut }: the code, and the words that were left out to read it. Throws a CodeError. */
export function read(code) {
  if ([...code].length > common.longest) throw new CodeError(note("too_long", { most: common.longest }));
  const text = trimmed(rewritten(code.normalize("NFKC").toUpperCase(), "cleaning"));
  const [named] = text.match(VENDOR_WORD) ?? rewritten(text, "packing").match(VENDOR_AT_AN_END) ?? [];
  const failed = [];
  for (const [attempt, leftOut] of attempts(text)) {
    const parser = new Parser(attempt);
    const parsed = parser.parse(vendorNamed.get(named));
    if (parsed) return { parsed, leftOut };
    failed.push(parser);
  }
  throw error(failed);
}

/** Without a vendor's name; then also without a shop's words; then with ever fewer leading words. */
function* attempts(whole) {
  let text = whole.replace(VENDOR_WORD, " ");
  yield [packed(text), []];
  let leftOut = (text.match(SHOP_WORDS) ?? []).map(trimmed);
  text = text.replace(SHOP_WORDS, " ");
  if (leftOut.length) yield [packed(text), leftOut];
  for (let count = 0; count < MOST_LEADING_WORDS; count++) {
    const word = new RegExp(common.leading_word).exec(text)?.[0] ?? "";
    if (!trimmed(word)) return;
    [text, leftOut] = [text.slice(word.length), [...leftOut, trimmed(word)]];
    yield [packed(text), leftOut];
  }
}

function error(failed) {
  if (!failed[0].text) return new CodeError(note("empty"));
  const other = failed.map(otherName).find(Boolean);
  if (other) return new CodeError({ code: other.reason, message: explanation(other) }, other);
  const unread = (parser) => [...parser.text].length - parser.furthest;
  const [best] = failed.filter((one) => one.furthest).sort((a, b) => unread(a) - unread(b));
  // Where leaving words out got no further, the error quotes all of them.
  const parser = best?.read === failed[0].read ? failed[0] : best;
  return new CodeError((parser && faultAfterName(parser)) ?? note("unknown_model", { rest: failed[0].text }));
}

/** null if all that was read is the name of a rail, which more likely is half a model's. */
function faultAfterName(parser) {
  const [read, rest] = [parser.read, parser.text.slice(parser.furthest)];
  const row = parser.nameBefore[parser.furthest];
  if (row?.model && /^[A-Z]{1,8}(?![A-Z])/.test(rest)) {
    // A block of a known size may be of a type that came after this edition.
    const all = rowsOf("blocks", { vendor: row.vendor, rail: row.rail });
    const plain = all.filter((block) => !block.stainless);
    return note("unknown_type", { rest: parser.text, known: (plain.length ? plain : all).map((one) => one.model) });
  }
  if (!parser.named && !/^[-+]/.test(rest)) return null;
  const expected = [...parser.expected].filter(Boolean);
  if (parser.expected.has("")) expected.push(label("end"));
  return note(rest ? "unreadable" : "unfinished", { read, rest, expected });
}

function otherName(parser) {
  const text = parser.text.replace(/^[0-9]+|[-_]/g, "");
  const found = otherNames.filter(({ model }) => text.startsWith(model) && model.length > parser.longestModel);
  return found.sort((a, b) => b.model.length - a.model.length)[0];
}

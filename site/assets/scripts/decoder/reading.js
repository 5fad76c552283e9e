// Reads one order code however it is spaced, or says where and why it cannot be read.

import { canonical } from "../lib/text.js";
import { rowsOf } from "./names.js";
import { Parser } from "./parsing.js";
import { CodeError, common, label, note, vendors } from "./texts.js";

export const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

const vendorNamed = new Map(vendors.map((vendor) => [canonical(vendor), vendor]));
const either = [...vendorNamed.keys()].map(escaped).join("|") || "(?!)";
const VENDOR_WORD = new RegExp(`(?<![A-Z0-9])(?:${either})(?![A-Z0-9])`, "g");
const VENDOR_AT_AN_END = new RegExp(`^(?:${either})|(?:${either})$`, "g");

const rewritten = (text, stage) =>
  common[stage].reduce((last, [pattern, replacement]) => last.replace(new RegExp(pattern, "g"), replacement), text);

/** The text in upper case and half width, without markup, and with plain dashes and spaces. */
export const cleaned = (text) => rewritten(text.normalize("NFKC").toUpperCase(), "cleaning").replace(/^ +| +$/g, "");

/** The vendor that a cleaned text names; empty if none. */
export function vendorIn(text) {
  const [named] = text.match(VENDOR_WORD) ?? rewritten(text, "packing").match(VENDOR_AT_AN_END) ?? [];
  return vendorNamed.get(named) ?? "";
}

export const withoutVendors = (text) => text.replace(VENDOR_WORD, " ").replace(/ +/g, " ");

/** A cleaned code without the vendor's name, the spaces and the punctuation around it. */
export const packed = (text) =>
  rewritten(rewritten(withoutVendors(text), "packing").replace(VENDOR_AT_AN_END, ""), "packing");

export const parserOf = (text) => new Parser(packed(text));

/** The code's parts. Throws a CodeError. */
export function read(code) {
  const text = cleaned(code);
  const parser = parserOf(text);
  const parsed = parser.parse(vendorIn(text));
  if (!parsed) throw fault(parser);
  return parsed;
}

/** The CodeError that says why a parser failed, and which blocks the text may have meant. */
export function fault(parser) {
  if (!parser.text) return new CodeError(note("empty"));
  const [read, rest] = [parser.read, parser.text.slice(parser.furthest)];
  const row = parser.nameBefore[parser.furthest];
  if (row?.model && /^[A-Z]{1,8}(?![A-Z])/.test(rest)) {
    // A block of a known size may be of a type that came after this edition.
    const all = rowsOf("blocks", { vendor: row.vendor, rail: row.rail });
    const plain = all.some((block) => !block.stainless) ? all.filter((block) => !block.stainless) : all;
    return new CodeError(note("unknown_type", { rest: parser.text, known: plain.map((one) => one.model) }), plain);
  }
  // If all that was read is the name of a rail, that more likely is half a model's.
  if (!parser.furthest || !(parser.named || /^[-+]/.test(rest))) {
    return new CodeError(note("unknown_model", { rest: parser.text }));
  }
  const expected = [...parser.expected].filter(Boolean);
  if (parser.expected.has("")) expected.push(label("end"));
  const begun = parser.nameBefore.slice(-1).filter((one) => one.model);
  return new CodeError(note(rest ? "unreadable" : "unfinished", { read, rest, expected }), begun);
}

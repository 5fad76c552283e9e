// Splits a code into its parts by trying every reading that the grammar allows.

import { names } from "./names.js";
import { CodeError, grammar, label, note } from "./texts.js";

/** { kind, name, tokens }. The tokens are in the code's order; the one with the role "name" stands for `name`. */
export function parse(code) {
  if ([...code].length > grammar.longest) throw new CodeError(note("too_long", { most: grammar.longest }));
  const parser = new Parser(code);
  if (!parser.text) throw new CodeError(note("empty"));
  // SNR25RHH+600L is an R block with HH, not an RH block with a misread H.
  for (const lenient of [false, true]) {
    parser.lenient = lenient;
    const parsed = parser.parse();
    if (parsed) return parsed;
  }
  throw parser.error();
}

const LIMITS = Object.entries({ vendors: "vendor", series: "series", kinds: "kind" });
const applies = (slot, name) => LIMITS.every(([key, field]) => slot[key]?.includes(name.row[field]) ?? true);

function formsOf(name) {
  const forms = grammar.forms.filter((form) => form.subject === name.subject);
  const own = forms.filter((form) => form.series?.includes(name.row.series));
  return own.length ? own : forms.filter((form) => !form.series);
}

class Parser {
  lenient = false;
  furthest = 0;
  named = false;
  expected = new Set();

  constructor(code) {
    this.text = code.normalize("NFKC").toUpperCase();
    for (const [pattern, replacement] of grammar.rewrites) {
      this.text = this.text.replace(new RegExp(pattern, "g"), replacement);
    }
  }

  parse() {
    const count = this.matches("count", 0, -1);
    const start = count[0]?.end ?? 0;
    for (let end = this.text.length; end > start; end--) {
      // HSR250 is not HSR25 and a 0.
      if (/[0-9]{2}/.test(this.text.slice(end - 1, end + 1))) continue;
      for (const name of names.get(this.text.slice(start, end)) ?? []) {
        if (count.length && name.subject !== "block") continue;
        this.named ||= name.subject !== "rail";
        const own = { slot: "name", role: "name", symbol: name.text, typed: name.text, numbers: [], end, step: -1 };
        for (const form of formsOf(name)) {
          const tokens = this.walk(name, form, 0, [...count, own]);
          if (tokens) return { kind: form.kind, name, tokens };
        }
      }
    }
    return null;
  }

  walk(name, form, step, tokens) {
    const last = tokens.at(-1);
    const at = last.end + (this.text[last.end] === " ");
    if (step === form.steps.length) {
      this.expect(at, [""]);
      return at === this.text.length ? tokens : null;
    }
    for (const slotName of grammar.steps[form.steps[step]]) {
      const slot = grammar.slots[slotName];
      const earlier = tokens.findLast((token) => token.role === (slot.role ?? slotName));
      const isFree = !earlier || slot.repeats || (slot.again && earlier.step !== step);
      if (!isFree || !applies(slot, name)) continue;
      this.expect(at, slot.symbols ?? [slot.example]);
      for (const token of this.matches(slotName, at, step)) {
        this.named = true;
        const found = this.walk(name, form, step, [...tokens, token]);
        if (found) return found;
      }
    }
    if (form.required?.includes(form.steps[step]) && last.step !== step) return null;
    return this.walk(name, form, step + 1, tokens);
  }

  matches(slotName, at, step) {
    const slot = grammar.slots[slotName];
    const rest = this.text.slice(at);
    const role = slot.role ?? slotName;
    const token = (typed, symbol, numbers = []) => {
      return { slot: slotName, role, symbol, typed, numbers, end: at + typed.length, step };
    };
    if (slot.pattern) {
      const [typed, ...groups] = new RegExp(slot.pattern, "y").exec(rest) ?? [];
      // The only optional number is a count of pieces.
      return typed ? [token(typed, typed, groups.map((group) => Number(group ?? 1)))] : [];
    }
    const spellings = slot.symbols.map((symbol) => [symbol, symbol]);
    if (this.lenient && rest.includes(slot.misread_before ?? "")) {
      spellings.push(...Object.entries(slot.spellings ?? {}));
    }
    return spellings.filter(([typed]) => rest.startsWith(typed)).map((spelling) => token(...spelling));
  }

  expect(at, symbols) {
    if (at > this.furthest) [this.furthest, this.expected] = [at, new Set()];
    if (at === this.furthest) symbols.forEach((symbol) => this.expected.add(symbol));
  }

  error() {
    const [read, rest] = [this.text.slice(0, this.furthest), this.text.slice(this.furthest)];
    const isRailLength = read && /^[-+]/.test(rest);
    if (!this.named && !isRailLength) return new CodeError(note("unknown_model", { rest: this.text }));
    const expected = [...this.expected].filter(Boolean);
    if (this.expected.has("")) expected.push(label("end"));
    return new CodeError(note(rest ? "unreadable" : "unfinished", { read, rest, expected }));
  }
}

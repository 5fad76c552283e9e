// Splits a code into its parts by trying every reading that its vendor's grammar allows.

import { shown } from "../lib/translated.js";
import { applies, formsOf } from "./grammar.js";
import { names } from "./names.js";
import { common, grammars } from "./texts.js";

const token = (slot, symbol, typed, numbers, end, step, lead = "") => {
  return { slot, role: slot.role, symbol, typed, numbers, end, step, lead };
};
const fixedSlot = (name) => ({ name, role: name });

/** The code that is nothing but this name. */
export function namedAlone(name) {
  const tokens = [token(fixedSlot("name"), name.text, name.text, [], name.text.length, -1)];
  return { kind: name.subject, name, grammar: grammars[name.row.vendor], tokens };
}

export const spelt = (slot, numbers) => slot.writes.replace(/\{([0-9])\}/g, (_, index) => shown(numbers[index]));

/** After a failure, `furthest` is where reading stopped, and `expected` what could stand there. */
export class Parser {
  lenient = false;
  furthest = 0;
  named = false;
  expected = new Set();
  nameBefore = [];

  constructor(text) {
    this.text = text;
  }

  get read() {
    return this.text.slice(0, this.furthest);
  }

  /** { kind, name, grammar, tokens }, or null. Where two vendors have one name, `vendor` comes first. */
  parse(vendor) {
    // Misread symbols are tried only after every exact reading: a block type may end as a symbol begins.
    for (const lenient of [false, true]) {
      this.lenient = lenient;
      for (const [head, name] of this.beginnings(vendor)) {
        const grammar = grammars[name.row.vendor];
        for (const form of formsOf(grammar, name.subject, name.row)) {
          const tokens = this.walk(name, grammar, form, 0, head);
          if (tokens) return { kind: form.kind, name, grammar, tokens };
        }
      }
    }
    return null;
  }

  *beginnings(vendor) {
    const count = /^[1-9][0-9]?(?![0-9])/.exec(this.text)?.[0] ?? "";
    const counted = count ? [token(fixedSlot("count"), count, count, [Number(count)], count.length, -1)] : [];
    for (let end = this.text.length; end > count.length; end--) {
      // A size of 250 is not one of 25 and a 0.
      if (/[0-9]{2}/.test(this.text.slice(end - 1, end + 1))) continue;
      const typed = this.text.slice(count.length, end);
      const isLoose = this.lenient && !/[-_]$/.test(typed);
      const found = names.get(typed) ?? (isLoose ? names.get(typed.replace(/[-_]/g, "")) : null) ?? [];
      for (const name of [...found].sort((a, b) => (b.row.vendor === vendor) - (a.row.vendor === vendor))) {
        if (count && name.subject !== "block") continue;
        this.named ||= name.subject !== "rail";
        this.nameBefore[end] ??= name.row;
        yield [[...counted, token(fixedSlot("name"), name.text, name.text, [], end, -1)], name];
      }
    }
  }

  walk(name, grammar, form, step, tokens) {
    const last = tokens.at(-1);
    const at = last.end + (this.text[last.end] === " ");
    if (step === form.steps.length) {
      this.expect(at, [""]);
      return at === this.text.length ? tokens : null;
    }
    const [stepName, hasBegun] = [form.steps[step], last.step === step];
    const lead = grammar.separators[stepName]?.[Number(hasBegun)] ?? "";
    for (const slot of grammar.steps[stepName].map((one) => grammar.slots[one])) {
      const earlier = tokens.findLast((one) => one.role === slot.role);
      const isFree = !earlier || slot.repeats || (slot.again && earlier.step !== step);
      if (!isFree || !applies(slot, name.row)) continue;
      this.expect(
        at,
        (slot.symbols ?? [slot.example]).map((symbol) => lead + symbol),
      );
      for (const start of this.starts(at, lead)) {
        for (const [symbol, typed, numbers] of this.matches(slot, start)) {
          this.named = true;
          const next = token(slot, symbol, typed, numbers, start + typed.length, step, lead);
          const found = this.walk(name, grammar, form, step, [...tokens, next]);
          if (found) return found;
        }
      }
    }
    if (form.required?.includes(stepName) && !hasBegun) return null;
    return this.walk(name, grammar, form, step + 1, tokens);
  }

  /** Where the next part may begin. */
  starts(at, lead) {
    if (!this.lenient) return this.text.startsWith(lead, at) ? [at + lead.length] : [];
    const isSeparated = [...common.separators, ...(lead ? "+" : "")].includes(this.text[at]);
    return isSeparated ? [at, at + 1] : [at];
  }

  /** Each reading's symbol, its typed text and its numbers. */
  matches(slot, at) {
    const rest = this.text.slice(at);
    if (slot.pattern) {
      // A number after a hyphen is more likely a length than a count.
      if (slot.role === "count" && /^-[0-9]{2}/.test(this.text.slice(at - 1))) return [];
      return [slot.pattern, ...((this.lenient && slot.loosely) || [])].flatMap((pattern) => {
        const [typed, ...groups] = Object.assign(new RegExp(pattern, "y"), { lastIndex: at }).exec(this.text) ?? [];
        // The only optional number is a count of pieces.
        const numbers = groups.map((group) => Number(group ?? 1));
        return typed ? [[pattern === slot.pattern ? typed : spelt(slot, numbers), typed, numbers]] : [];
      });
    }
    const spellings = slot.symbols.map((symbol) => [symbol, symbol]);
    if (this.lenient && rest.includes(slot.misread_before ?? "")) {
      spellings.push(...Object.entries(slot.spellings ?? {}));
    }
    return spellings.filter(([typed]) => rest.startsWith(typed)).map(([typed, symbol]) => [symbol, typed, []]);
  }

  expect(at, symbols) {
    if (at > this.furthest) [this.furthest, this.expected] = [at, new Set()];
    if (at === this.furthest) symbols.forEach((symbol) => this.expected.add(symbol));
  }
}

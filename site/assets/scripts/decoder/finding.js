// Finds out what each name in a line is: a code, a family of blocks, another brand's part, or a fault.

import { blocksOn, familyOf } from "./families.js";
import { amountsIn, phrasesIn } from "./lines.js";
import { names } from "./names.js";
import { namedAlone } from "./parsing.js";
import { escaped, packed, parserOf, withoutVendors } from "./reading.js";
import { common } from "./texts.js";

const LEADING_COUNT = /^[1-9][0-9]? ?(?=[A-Z]{2})/;
const [BARE_LENGTH, ATTACHED_LENGTH, STRAY_WORD] = ["bare_length", "attached_length", "stray_word"].map(
  (key) => new RegExp(common.line[key], "u"),
);
const lettersOf = ([text, [name]]) => (name.subject === "accessory" ? /^[A-Z]{3,}/ : /^[A-Z]{2,}/).exec(text) ?? [];
const LETTERS = [...new Set([...names].flatMap(lettersOf))].sort();

/** Matches a mention's text, whose spaces need not be the line's. */
const patternOf = (mention) => [...mention.written.replaceAll(" ", "")].map(escaped).join(" ?");
const atStart = (mention) => new RegExp(`^${patternOf(mention)}`);
const unbracketed = (text) => text.replace(/[()[\]]/g, " ");

/** One name of a line. It has a `parsed` code, a `mention`, a `family`, or else the `failed` parser. */
const foundAs = (phrase, known) => ({ phrase, family: [], name: "", length_mm: null, ...known });

export class Finder {
  leftOut = [];
  #vendor;
  #mentions;

  /** Splits a cleaned line. `mentions` are its parts that the package has no catalog for. */
  constructor(line, vendor, mentions) {
    [this.#vendor, this.#mentions] = [vendor, mentions];
    this.phrases = countsApart(phrasesIn(withoutVendors(line).replaceAll("×", "X"), this.#starts()));
  }

  /** A name begins with a series' letters and a size, perhaps after a count, or is another brand's. */
  #starts() {
    const either = this.#mentions.filter((one) => one.model).map(patternOf);
    if (LETTERS.length) either.push(`(?:${LETTERS.join("|")})[ _-]?[0-9]+`);
    return either.length ? [`(?:[1-9][0-9]?(?:X ?| )?)?(?:${either.join("|")})`] : [];
  }

  /** Identifies each name, and folds a rail or family into the blocks of the line that belong to it. */
  found() {
    const named = this.phrases.filter((phrase) => phrase.kind === "name");
    let found = named.length ? named.map((phrase) => this.#identified(phrase)) : this.#unmarked();
    const unplaced = this.#mentions.filter((mention) => !found.some((one) => one.mention === mention));
    found.push(...unplaced.map((mention) => foundAs({ kind: "name", text: "", clause: 0 }, { mention })));
    for (const whole of found.filter((one) => one.family.length)) {
      const members = found.filter(({ parsed }) => parsed?.name.subject === "block" && whole.family.includes(parsed.name.row));
      for (const member of members) member.rail ??= whole;
      found = found.filter((one) => one !== whole || !members.length);
    }
    return found;
  }

  #parse(text) {
    const plain = unbracketed(text);
    return parserOf(text).parse(this.#vendor) ?? (plain === text ? null : parserOf(plain).parse(this.#vendor));
  }

  /** A name that does not begin as most do, such as a cap's, may be what the other words leave. */
  #unmarked() {
    const loose = this.phrases.filter((phrase) => phrase.kind === "loose");
    const parsed = this.#parse(loose.map((phrase) => phrase.text).join(" "));
    if (!parsed) return [];
    for (const phrase of loose) phrase.kind = "name";
    return [ofCode(loose[0], parsed)];
  }

  #identified(phrase) {
    const parsed = this.#parse(phrase.text);
    if (parsed) {
      this.#mentions = this.#mentions.filter((one) => !atStart(one).test(phrase.text));
      return ofCode(phrase, this.#withLaterSymbols(phrase, parsed));
    }
    const text = phrase.text.replace(LEADING_COUNT, "");
    const mention = this.#mentions.find((one) => one.model && atStart(one).test(text));
    if (mention) {
      const rest = text.replace(atStart(mention), "");
      return foundAs(phrase, { mention, name: rest, length_mm: Number(BARE_LENGTH.exec(`X${rest}`)?.[2]) || null });
    }
    return this.#shortened(phrase, phrase.text) ?? foundAs(phrase, { failed: this.#failed(phrase.text) });
  }

  #failed(text) {
    const parser = parserOf(text);
    parser.parse(this.#vendor);
    return parser;
  }

  /** Reads the text as it is, or without a length at its end, or without its last stray words. */
  #shortened(phrase, text) {
    let found = this.#whole(phrase, text);
    if (found) return found;
    const { named, furthest, text: whole } = this.#failed(text);
    if (named && furthest === whole.length) return null;
    for (const split of [BARE_LENGTH.exec(text), ATTACHED_LENGTH.exec(text)]) {
      found ??= split && this.#whole(phrase, split[1], Number(split[2]));
    }
    if (found) return found;
    for (const word of [...text.matchAll(/\(?[^ (]+/g)].slice(1).reverse()) {
      const [start, rest] = [text.slice(0, word.index), text.slice(word.index)];
      const isStray = STRAY_WORD.test(word[0]) && !rest.includes("+") && furthest <= packed(start).length;
      found = isStray && this.#whole(phrase, start);
      if (found) {
        this.leftOut.push(rest);
        return found;
      }
    }
    return null;
  }

  #whole(phrase, text, length = null) {
    const name = packed(unbracketed(text)).replace(LEADING_COUNT, "");
    let parsed = this.#parse(text);
    // The T of "HGR20T, 1000 mm" is the start of the rail's length.
    const known = length || amountsIn(this.phrases).length_mm;
    if (!parsed && known && /[A-Z]$/.test(name)) {
      const rail = this.#parse(name + known);
      if (rail?.kind === "rail") parsed = rail;
    }
    if (parsed) return { ...ofCode(phrase, parsed), length_mm: length };
    const family = familyOf(name);
    const own = family.filter((row) => row.vendor === this.#vendor);
    return family.length ? foundAs(phrase, { family: own.length ? own : family, name, length_mm: length }) : null;
  }

  /** Adds the symbols that stand further on, as in "SHS25C block, SS seals, preload C1". */
  #withLaterSymbols(phrase, first) {
    let [parsed, text] = [first, phrase.text];
    for (const later of this.phrases.slice(this.phrases.indexOf(phrase) + 1)) {
      if (later.kind === "name") break;
      const longer = later.kind === "loose" && /^[A-Z]./.test(later.text) && this.#parse(`${text} ${later.text}`);
      if (longer && longer.name === parsed.name) [parsed, text, later.kind] = [longer, `${text} ${later.text}`, "symbol"];
    }
    return parsed;
  }
}

function ofCode(phrase, parsed) {
  const name = parsed.name.text;
  return foundAs(phrase, { parsed, family: parsed.kind === "rail" ? blocksOn(name) : [], name });
}

/** The code, still without its length, of the rail that a family's name also is. */
export function railAlone(found) {
  const rail = names.get(found.name)?.find((one) => one.subject === "rail" && found.family.includes(one.row));
  return rail ? namedAlone(rail) : null;
}

/** Splits "2 HGH20CA" and "2xHGH20CA". Without a space or an X, as in 2RSR9KM, the count is the code's. */
const countsApart = (phrases) =>
  phrases.flatMap((phrase) => {
    const [count] = (phrase.kind === "name" && /^[1-9][0-9]?(?:X ?| )(?=[A-Z])/.exec(phrase.text)) || [];
    if (!count || (!count.includes("X") && phrase.text.includes("+"))) return phrase;
    return [
      { ...phrase, kind: "count", text: count },
      { ...phrase, text: phrase.text.slice(count.length) },
    ];
  });

// Reads TOML 1.0. A date becomes a Date without a value, since no key takes one.

export class TomlError extends Error {
  constructor(line) {
    super(`line ${line}`);
    this.line = line;
  }
}

const DIGITS = String.raw`\d(?:_?\d)*`;
const DECIMAL = new RegExp(`[+-]?(?:0|[1-9](?:_?\\d)*)(?:\\.${DIGITS})?(?:[eE][+-]?${DIGITS})?`, "y");
const PREFIXED = /0(?:x[\da-fA-F](?:_?[\da-fA-F])*|o[0-7](?:_?[0-7])*|b[01](?:_?[01])*)/y;
const DATE = /\d{4}-\d\d-\d\d(?:[Tt ]\d\d:\d\d:\d\d(?:\.\d+)?(?:[Zz]|[+-]\d\d:\d\d)?)?|\d\d:\d\d:\d\d(?:\.\d+)?/y;
const ESCAPES = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", '"': '"', "\\": "\\" };
const DEEPEST = 100;

// Without a prototype, a key such as __proto__ is a key like any other.
const newTable = () => Object.create(null);
export const isTable = (value) =>
  value !== null && typeof value === "object" && !Array.isArray(value) && !(value instanceof Date);

/** `text` has "\n" line ends. */
export function parseToml(text) {
  const root = newTable();
  // How each table or array came to be decides what may still be added to it.
  const origin = new Map();
  let at = 0;

  function fail() {
    throw new TomlError(text.slice(0, at).split("\n").length);
  }

  function take(pattern) {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  }

  const expect = (pattern) => take(pattern) ?? fail();
  const skipBlank = () => take(/(?:[ \t\n]|#[^\n]*)*/y);

  function unescaped(raw) {
    return raw.replace(/\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|[ \t]*\n\s*|([^]))/g, (_, short, long, letter) => {
      if (letter) return ESCAPES[letter] ?? fail();
      if (!short && !long) return "";
      const point = parseInt(short ?? long, 16);
      return point > 0x10ffff || (point >= 0xd800 && point < 0xe000) ? fail() : String.fromCodePoint(point);
    });
  }

  function oneLineString() {
    const basic = take(/"((?:[^"\\\n]|\\.)*)"/y);
    return basic ? unescaped(basic[1]) : take(/'([^'\n]*)'/y)?.[1];
  }

  function key() {
    const parts = [];
    do {
      take(/[ \t]*/y);
      parts.push(oneLineString() ?? expect(/[\w-]+/y)[0]);
      take(/[ \t]*/y);
    } while (take(/\./y));
    return parts;
  }

  function value(depth) {
    if (depth > DEEPEST) fail();
    let found;
    if ((found = take(/"""\n?((?:[^\\]|\\[^])*?"{0,2})"""/y))) return unescaped(found[1]);
    if ((found = take(/'''\n?([^]*?'{0,2})'''/y))) return found[1];
    if ((found = oneLineString()) !== undefined) return found;
    if ((found = take(/true|false/y))) return found[0] === "true";
    if ((found = take(/([+-]?)(inf|nan)/y))) return found[2] === "nan" ? NaN : Number(`${found[1]}Infinity`);
    if (take(DATE)) return new Date(NaN);
    if ((found = take(PREFIXED) ?? take(DECIMAL))) return Number(found[0].replaceAll("_", ""));
    if (take(/\[/y)) return array(depth + 1);
    expect(/\{[ \t]*/y);
    return inlineTable(depth + 1);
  }

  function array(depth) {
    const items = [];
    for (skipBlank(); !take(/\]/y); skipBlank()) {
      items.push(value(depth));
      skipBlank();
      expect(/,|(?=\])/y);
    }
    return items;
  }

  function inlineTable(depth) {
    const table = newTable();
    if (take(/\}/y)) return table;
    do assign(table, depth);
    while (take(/[ \t]*,/y));
    expect(/[ \t]*\}/y);
    return table;
  }

  function child(table, name, made, allowed) {
    if (!(name in table)) origin.set((table[name] = made === "list" ? [] : newTable()), made);
    else if (!allowed.includes(origin.get(table[name]))) fail();
    return table[name];
  }

  function assign(table, depth) {
    const parts = key();
    expect(/=[ \t]*/y);
    const last = parts.pop();
    const owner = parts.reduce((parent, name) => child(parent, name, "dotted", ["dotted"]), table);
    if (last in owner) fail();
    owner[last] = value(depth);
  }

  function header(isList) {
    const parts = key();
    expect(isList ? /\]\]/y : /\]/y);
    const last = parts.pop();
    const owner = parts.reduce((parent, name) => {
      const next = child(parent, name, "implied", ["implied", "headed", "dotted", "list"]);
      return Array.isArray(next) ? next.at(-1) : next;
    }, root);
    const table = isList ? newTable() : child(owner, last, "headed", ["implied"]);
    if (isList) child(owner, last, "list", ["list"]).push(table);
    origin.set(table, "headed");
    return table;
  }

  let current = root;
  for (skipBlank(); at < text.length; skipBlank()) {
    const opening = take(/\[\[?/y);
    if (opening) current = header(opening[0] === "[[");
    else assign(current, 0);
    expect(/[ \t]*(?:#[^\n]*)?(?:\n|$)/y);
  }
  return root;
}

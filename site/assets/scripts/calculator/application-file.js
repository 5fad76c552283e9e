// Reads an application file, however an editor saved it, and writes one.

import { language } from "../lib/page.js";
import { TomlError } from "../third-party/smol-toml/error.js";
import { parse } from "../third-party/smol-toml/parse.js";
import { InputError, message, sections, shared } from "./texts.js";

// A file does not name its code page. It matters only for names, so the reader's language decides.
const CODE_PAGE = { "zh-hans": "gb18030", "zh-hant": "big5" }[language] ?? "windows-1252";

/** The content of a file's bytes, not yet checked. */
export function readApplicationFile(bytes) {
  if (bytes.length > shared.mostBytes) throw new InputError(message("file_too_large", { most: shared.mostBytes }));
  const text = decoded(bytes)
    .replaceAll("\ufeff", "")
    .replace(/[\u00a0\u3000]/g, " ")
    .replace(/\r\n?/g, "\n")
    .replace(/[\0\x1a]{1,4096}$/, "");
  if (text.includes("\0")) throw new InputError(message("not_text_file"));
  try {
    return parse(text, { maxDepth: 100 });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const lines = text.trimEnd().split("\n");
    const line = Math.min(error.line, lines.length);
    throw new InputError(message("not_toml", { line: String(line), text: lines[line - 1].trim().slice(0, 80) }));
  }
}

function decoded(bytes) {
  const zeros = [0, 0];
  bytes.forEach((byte, index) => (zeros[index % 2] += byte === 0));
  const start = (bytes[0] << 8) | bytes[1];
  const wide = Math.max(...zeros) >= bytes.length / 40 && Math.min(...zeros) <= Math.max(...zeros) / 4;
  if (start === 0xfeff || start === 0xfffe || wide) {
    const bigEndian = start === 0xfeff || (start !== 0xfffe && zeros[0] > zeros[1]);
    return new TextDecoder(bigEndian ? "utf-16be" : "utf-16le").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(CODE_PAGE).decode(bytes);
  }
}

export function writeApplicationFile(content) {
  const parts = [lines({ ...content, format: shared.format }, "top")];
  for (const [name, section] of Object.entries(sections)) {
    if (section.most) parts.push(...(content[name] ?? []).map((entry) => [`[[${name}]]`, ...lines(entry, name)]));
    else if (name !== "top" && lines(content[name], name).length) parts.push([`[${name}]`, ...lines(content[name], name)]);
  }
  return `${parts.map((part) => part.join("\n")).join("\n\n")}\n`;
}

function lines(table, section) {
  return Object.keys(sections[section].keys)
    .filter((key) => table?.[key] != null)
    .map((key) => `${key} = ${JSON.stringify(table[key]).replaceAll("\x7f", "\\u007f")}`);
}

// CSV that a spreadsheet opens safely, by the same rule as the data package's own files.

const FORMULA = /^(?:'*\s*[=+\-@]|'*[\t\r])/;
const HARMLESS = /^(?:[+-]?\d+(?:\.\d+)?|-)$/;

function cell(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text = FORMULA.test(value) && !HARMLESS.test(value) ? `'${value}` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The byte-order mark tells Excel that the file is UTF-8. */
export function csvText(fields, records) {
  const lines = [fields, ...records.map((record) => fields.map((field) => record[field]))];
  return `\ufeff${lines.map((line) => line.map(cell).join(",")).join("\r\n")}\r\n`;
}

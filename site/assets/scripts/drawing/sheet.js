// The notes, the title block and the frame of a sheet: a port of `framed` in cad/sheet.py.

import { say } from "./supplied.js";
import { boundsOf, cornersOf, grown, View } from "./view.js";

const [NOTE_CHARACTERS, TITLE_CHARACTERS] = [110, 80];
// In text heights.
const [LINE, NOTES_WIDTH, TITLE_WIDTH, HEADING_WIDTH, BORDER] = [1.5, 68, 58, 8, 2];

/** Each view has the `y` of its origin, and each text is { text, at, layer }. Returns the sheet with its `bounds`. */
export function framed({ views, texts: captions, unit }, notes, title) {
  const [texts, frame] = [[...captions], new View()];
  const inner = boundsOf([
    ...views.flatMap(({ bounds, y }) => cornersOf(bounds).map(([across, up]) => [across, y + up])),
    ...texts.map(({ at: [x, y] }) => [x, y + unit]),
  ]);
  const [left, top] = [inner.left - BORDER * unit, inner.top + BORDER * unit];
  const right = Math.max(inner.right + BORDER * unit, left + NOTES_WIDTH * unit);
  let level = inner.bottom - unit;
  function write(text, characters, x, layer) {
    for (const line of wrapped(text, characters)) texts.push({ text: line, at: [x, (level -= LINE * unit)], layer });
  }
  notes.forEach((note, index) => write(`${index + 1}) ${note}`, NOTE_CHARACTERS, left + BORDER * unit, "notes"));
  level -= LINE * unit;
  const [start, divide] = [right - TITLE_WIDTH * unit, right - (TITLE_WIDTH - HEADING_WIDTH) * unit];
  for (const [heading, value] of Object.entries(title)) {
    const above = level;
    texts.push({ text: say(heading), at: [start + unit / 2, level - LINE * unit], layer: "title" });
    write(value, TITLE_CHARACTERS, divide + unit / 2, "title");
    level -= 0.7 * unit;
    frame.line("title", [start, level], [start, above], [right, above]);
    frame.line("title", [divide, level], [divide, above]);
  }
  frame.box("title", left, level, right, top);
  const bounds = grown({ left, bottom: level, right, top }, unit);
  return { views: [...views, { shapes: frame.shapes, measures: [], y: 0 }], texts, unit, bounds };
}

function wrapped(text, characters) {
  const lines = [];
  for (const word of text.trim().split(/\s+/)) {
    if (lines.length && lines.at(-1).length + word.length < characters) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines;
}

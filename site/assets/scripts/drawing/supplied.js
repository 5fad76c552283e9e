// What Python supplies for drawing an axis (site/axis_drawing.py). The drawing's words are English.

import { positionOf } from "../lib/data.js";
import { loadJson } from "../lib/page.js";
import { shown } from "../lib/translated.js";

export const supplied = await loadJson("axis-drawing.json");

/** A block's AxisParts, as in cad/axis.py; null if its rail cannot be drawn. */
export function partsOf(block) {
  const positions = supplied.models[positionOf(block)];
  return positions && Object.fromEntries(supplied.keys.map((key, index) => [key, supplied.values[positions[index]]]));
}

export const PLACEHOLDER = /\{(\w+)\}/g;

export const say = (key, values = {}) => supplied.words[key].replace(PLACEHOLDER, (_, name) => shown(values[name]));

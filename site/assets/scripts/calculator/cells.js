// How results are written.

import { h } from "../lib/dom.js";
import { withUnit } from "../lib/values.js";
import { figure, label, nameInWords } from "./texts.js";

export const newtons = (value) =>
  (Math.round(value * 10) / 10 + 0).toLocaleString("en-US", { minimumFractionDigits: 1 });

/** A life or a safety factor. */
export const limit = (value) => (value === null ? label("unlimited") : value >= 1e12 ? "> 10¹²" : figure(value, 3));

export const phaseName = ({ travel, stage }) => (travel === "rest" ? label(travel) : `${label(travel)} ${label(stage)}`);

export const column = (text, unit, kind) => h("th", { scope: "col", class: kind }, withUnit(text, unit));
export const cell = (content, kind) => h("td", { class: kind }, content);
export const row = (head, ...cells) => h("tr", {}, h("th", { scope: "row" }, head), cells);
export const remarks = (notes) => notes.map(({ message }) => h("p", { class: "rb-note" }, inWords(message)));

/** Messages name keys as a file spells them. Beside the form, they go by their labels. */
export const inWords = (message) =>
  message.replace(/\b[a-z]+(?:_[a-z0-9]+)+\b|\[ratings\]/g, (name) => (nameInWords(name) ? `“${nameInWords(name)}”` : name));

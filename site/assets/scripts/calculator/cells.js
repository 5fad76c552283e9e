// How results are written.

import { catalogName, version } from "../lib/data.js";
import { h } from "../lib/dom.js";
import { pageUrl } from "../lib/page.js";
import { t } from "../lib/text.js";
import { withUnit } from "../lib/values.js";
import { findGuide } from "./guides.js";
import { Axis } from "./life.js";
import { Options } from "./options.js";
import { figure, label, message, nameInWords, significant } from "./texts.js";

export const newtons = (value) =>
  (Math.round(value * 10) / 10 + 0).toLocaleString("en-US", { minimumFractionDigits: 1 });

/** A life or a safety factor. */
export const limit = (value) => (value === null ? label("unlimited") : significant(value));

/** The life in "km" or "h", or its bound where it is no forecast. Null if there are no hours to give. */
export function lifeText(result, unit, moreThan = label("more_than")) {
  const [bound, life] = [result.life_bound, result[`life_${unit}`]];
  if (unit === "h" && !(bound ? bound.h : life)) return null;
  if (!bound) return limit(life);
  return bound[unit] ? moreThan.replace("{bound}", significant(bound[unit])) : label("no_forecast");
}

export const hasLifeFigure = (result) => Boolean(result.life_bound ? result.life_bound.km : result.life_km);

/** "estimate, 12 to 23", or nothing for a figure that has no range. */
export const estimateText = (span) =>
  span && label("estimate").replace("{least}", significant(span[0], 2)).replace("{most}", significant(span[1], 2));

export const phaseName = ({ move, travel, stage }) => (move ?? label(travel)) + (travel === "rest" ? "" : ` ${label(stage)}`);

/** The least length, and in brackets the pieces unless there is one. */
export const railText = ({ rail_length_mm: length, rail_pieces: pieces }) =>
  length ? figure(Math.ceil(length), 1) + (pieces === 1 ? "" : ` (${pieces ?? "?"})`) : "?";

export const column = (text, unit, kind) => h("th", { scope: "col", class: kind }, withUnit(text, unit));
export const cell = (content, kind) => h("td", { class: kind }, content);
export const row = (head, ...cells) => h("tr", {}, h("th", { scope: "row" }, head), cells);
export const remarks = (notes) => notes.map(({ message }) => h("p", { class: "rb-note" }, inWords(message)));

export const warningList = (warnings) =>
  warnings.length > 0 && h("ul", { class: "rb-notice rb-warnings", "aria-label": label("warnings") }, warnings.map((warning) => h("li", {}, inWords(warning.message))));

export const notices = (results, mark = "") =>
  [...new Set(results.flatMap((result) => result.notices))].map((text) => h("p", { class: "rb-notice rb-vendor-notice" }, mark, text));

/** What a report must say of itself: its date, the data's version and the catalogs' editions. */
export function provenance(results) {
  const now = new Date();
  const date = new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  const catalogs = [...new Set(results.flatMap((result) => result.catalogs))].map(catalogName).join("; ");
  return h("p", { class: "rb-note", "data-result": "provenance" },
    t("calculator.made", { date, version }),
    catalogs && ` ${t("calculator.from_catalogs", { catalogs })} ${message("confirm")}`,
  );
}

export function configuratorLink(result, application, primary) {
  const { layout, motion } = application;
  const { vendor, model } = result;
  const query = {
    vendor, model, stroke: motion.stroke_mm, blocks: layout.blocks_per_rail, rails: layout.rails,
    rail_spacing: layout.rail_spacing_mm, spacing: layout.block_spacing_mm, contact: layout.blocks_in_contact,
    margin: motion.overrun_mm, seals: new Options(application).seals,
    preload: result.preload ?? new Axis(application, true).preloadToOrder(findGuide(result)),
  };
  const href = pageUrl("configurator/", Object.entries(query).filter(([, value]) => value));
  return h("a", { class: `rb-button rb-configure${primary ? " rb-primary" : ""}`, href, "aria-label": `${t("calculator.configure")} ${model}` }, t("calculator.configure"));
}

/** Messages name keys as a file spells them. Beside the form, they go by their labels. */
export const inWords = (message) =>
  message.replace(/\b[a-z]+(?:_[a-z0-9]+)+\b|\[ratings\]/g, (name) => (nameInWords(name) ? `“${nameInWords(name)}”` : name));

// Where a value was printed, and what the checks made of it.

import { catalogName, label, loadSources, tables, unit } from "./data.js";
import { h, show } from "./dom.js";
import { excerptTable, showMarkedCells } from "./excerpts.js";
import { language } from "./page.js";
import { hasText, t } from "./text.js";
import { shortLabel, valueText, withUnit } from "./values.js";

const PARTS_OF_NAME = ["series", "size", "suffix", "rail"];

/** The package's own English, translated if site/text/phrase.toml knows it. */
const phrase = (english) => (hasText(`phrase.${english}`) ? t(`phrase.${english}`) : english);

function placeText(place) {
  const translated = (_, kind, number) => t(`source.place.${kind}`, { number });
  // A fact may cite another catalog than the one it is listed under.
  const parts = place.split(", ").map((part) => catalogName(phrase(part)));
  return parts.join(", ").replace(/\b(line|column|page|row|section) ([\d.-]*\d)/g, translated);
}

function printedText([, , printed, printedUnit, , note]) {
  return [
    printed ? withUnit(h("code", {}, printed), printedUnit) : !note && "–",
    Boolean(note) && h("span", { class: "rb-detail" }, note),
  ];
}

export function reasonsFor(sources, field) {
  function reason([, warns, rule, action, details]) {
    const [text, english] = details[language];
    return h(
      "div",
      { class: warns ? "rb-notice" : "rb-note" },
      h("b", {}, t(`flag.action.${action}`)),
      ` ${t(hasText(`rule.${rule}`) ? `rule.${rule}` : "flag.other_rule")} `,
      h("span", { class: "rb-detail" }, text),
      english !== "" &&
        h("details", { class: "rb-fold rb-detail" }, h("summary", {}, t("flag.english")), h("span", { lang: "en" }, english)),
    );
  }
  return sources.reasons.filter(([about]) => about === field).map(reason);
}

/** A row's name for readers: its key without the parts that say nothing. */
function subject(table, key) {
  return tables[table].key
    .map((field, index) => field !== "vendor" && ![null, "standard", "any"].includes(key[index]) && valueText(table, field, key[index]))
    .filter(Boolean)
    .join(" ");
}

export const sourceHeadings = () =>
  ["printed", "place", "catalog"].map((name) =>
    h("th", { scope: "col", class: "rb-text" }, t(`source.heading.${name}`)),
  );

/** A place in a table becomes a button, which calls `onclick`. */
export function sourceCells(printing, onclick) {
  const [catalog, place, , , at] = printing;
  const where = at.length ? h("button", { type: "button", class: "rb-place", onclick }, placeText(place)) : placeText(place);
  return [printedText(printing), where, catalogName(catalog)].map((content) => h("td", { class: "rb-text rb-wrap" }, content));
}

/** By column, the label of each of a record's fields that was read from the row `at`. `own` wins a shared cell. */
function meaningsAt([table, row], name, sources, own) {
  const meanings = new Map();
  const others = Object.keys(sources.printings).filter((field) => !PARTS_OF_NAME.includes(field));
  for (const field of [own, ...others]) {
    for (const [, , , , at] of sources.printings[field]) {
      const isHere = at[0] === table && at[1] === row && at.length === 3;
      if (isHere && !meanings.has(at[2])) meanings.set(at[2], shortLabel(name, field));
    }
  }
  return meanings;
}

async function printingSection(printing, meanings) {
  const [catalog, place, printed, , at, note] = printing;
  const where = `${catalogName(catalog)}${t("source.separator")}${placeText(place)}`;
  return h(
    "section",
    { class: "rb-printing" },
    h("h3", {}, where),
    Boolean(printed || note) && h("p", {}, Boolean(printed) && `${t("source.heading.printed")} `, printedText(printing)),
    at.length > 0 && (await excerptTable(at, where, meanings)),
  );
}

/** Opens a dialog about the value in an element that has `data-at`. */
export async function showSource(element) {
  const table = element.closest("[data-table]").dataset.table;
  const [position, column] = element.dataset.at.split(".").map(Number);
  const field = Object.keys(tables[table].columns)[column];
  const sources = await loadSources(table, position);
  const printings = sources.printings[field] ?? [];
  const sections = await Promise.all(printings.map((one) => printingSection(one, meaningsAt(one[4], table, sources, field))));
  const isDoubted = sources.reasons.some(([about, warns]) => about === field && warns);
  const warning = isDoubted && [" ", h("small", {}, h("span", { class: "rb-flag" }, t("flag.sample")))];
  const dialog = document.getElementById("source") ?? newDialog();
  show(
    dialog.firstChild,
    h("form", { method: "dialog" }, h("button", { class: "rb-button", autofocus: true }, t("frame.close"))),
    h("h2", { id: "source-title" }, `${subject(table, sources.key)} · ${label(table, field)}`),
    h("p", { class: "rb-figure" }, withUnit(element.textContent, element.dataset.unit ?? unit(table, field)), warning),
    reasonsFor(sources, field),
    sections.length ? sections : h("p", {}, t("source.not_printed")),
    h("p", { class: "rb-note" }, printings.some((one) => one[4].length) && `${t("source.about_excerpts")} `, t("source.about_places")),
  );
  if (!dialog.open) dialog.showModal();
  showMarkedCells(dialog);
}

function newDialog() {
  const onclick = (event) => event.target === dialog && dialog.close();
  const attributes = {
    id: "source",
    class: "rb-dialog md-typeset",
    "aria-labelledby": "source-title",
    onclick,
  };
  const dialog = h("dialog", attributes, h("div"));
  return document.body.appendChild(dialog);
}

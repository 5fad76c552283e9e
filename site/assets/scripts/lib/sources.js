// Where a value was printed, and what the checks made of it.

import { catalogName, label, loadSources, tables, unit } from "./data.js";
import { h, show } from "./dom.js";
import { language } from "./page.js";
import { hasText, t } from "./text.js";
import { scrollTable, valueText, withUnit } from "./values.js";

/** The package's own English, translated if site/text/phrase.toml knows it. */
const phrase = (english) => (hasText(`phrase.${english}`) ? t(`phrase.${english}`) : english);

function placeText(place) {
  const translated = (_, kind, number) => t(`source.place.${kind}`, { number });
  // A fact may cite another catalog than the one it is listed under.
  const parts = place.split(", ").map((part) => catalogName(phrase(part)));
  return parts.join(", ").replace(/\b(line|column|page|row|section) ([\d.-]*\d)/g, translated);
}

function printedText([, , printed, printedUnit, note]) {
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

export const sourceCells = (printing) =>
  [printedText(printing), placeText(printing[1]), catalogName(printing[0])].map((content) =>
    h("td", { class: "rb-text rb-wrap" }, content),
  );

/** Opens a dialog about the value in an element that has `data-at`. */
export async function showSource(element) {
  const table = element.closest("[data-table]").dataset.table;
  const [position, column] = element.dataset.at.split(".").map(Number);
  const field = Object.keys(tables[table].columns)[column];
  const sources = await loadSources(table, position);
  const rows = (sources.printings[field] ?? []).map((printing) => h("tr", {}, sourceCells(printing)));
  const dialog = document.getElementById("source") ?? newDialog();
  show(
    dialog.firstChild,
    h("form", { method: "dialog" }, h("button", { class: "rb-button", autofocus: true }, t("frame.close"))),
    h("h2", { id: "source-title" }, `${subject(table, sources.key)} · ${label(table, field)}`),
    h("p", { class: "rb-figure" }, withUnit(element.textContent, element.dataset.unit ?? unit(table, field))),
    reasonsFor(sources, field),
    rows.length
      ? scrollTable(t("source.title"), sourceHeadings(), rows)
      : h("p", {}, t("source.not_printed")),
    h("p", { class: "rb-note" }, t("source.about_places")),
  );
  if (!dialog.open) dialog.showModal();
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

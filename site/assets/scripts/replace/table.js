// Replacements as a table, whose rows become cards on a phone.

import { COMMON_RATING, modelLink, properties, property } from "../lib/blocks.js";
import { h } from "../lib/dom.js";
import { pageUrl } from "../lib/page.js";
import { number, t } from "../lib/text.js";
import { translated } from "../lib/translated.js";
import { withUnit } from "../lib/values.js";
import { fields, shared } from "./traits.js";
import { change, sentence, word } from "./verdicts.js";

const NOT_NAMED = ["length_mm", "rail_height_mm", "rail_counterbore_depth_mm", "load_type", ...fields.ratings];
const TONES = { same: "rb-will-do", as_strong: "rb-will-do", differs: "rb-will-not", weaker: "rb-will-not" };
const SIGNS = { same: "✓", differs: "✗", unknown: "?" };

const percent = (ratio) =>
  ratio && h("span", { class: ratio < 1 ? "rb-change rb-will-not" : "rb-change" }, change(ratio));

/** Each is { label, unit, own(original), cell(candidate) }. */
function columnsFor(original, axis) {
  const value = (one, label = one.label) => ({
    label,
    unit: one.unit,
    own: () => one.node(original.block),
    cell: ({ block, judged }) => [one.node(block), " ", percent(judged.ratios[one.field])],
  });
  const weakest = ([name, group]) => ({
    label: word(name),
    cell({ judged }) {
      const ratios = group.map((field) => judged.ratios[field]).filter(Boolean);
      return ratios.length ? percent(Math.min(...ratios)) : word("unknown_value");
    },
  });
  const figure = (summary, key) => (summary?.[key] == null ? word("unknown_value") : number(summary[key], 3));
  const onAxis = ([key, unit]) => ({
    label: t(`replace.${key}`),
    unit,
    own: () => figure(axis.original, key),
    cell: ({ trial }) => figure(trial.summary, key),
  });
  return [
    value(property("length_mm")),
    value(property(COMMON_RATING), "C100"),
    value(property("static_load_n"), "C0"),
    ...(original.block ? Object.entries(shared.texts.groups).map(weakest) : []),
    ...(axis
      ? [
          ["life_km", "km"],
          ["static_safety", ""],
        ].map(onAxis)
      : []),
  ];
}

const figureCell = (column, content) =>
  h(
    "td",
    { class: "rb-number" },
    h("small", { class: "rb-card-label", "aria-hidden": "true" }, withUnit(column.label, column.unit)),
    content,
  );

const modelCell = (block) => h("th", { scope: "row" }, modelLink(block), " ", h("small", {}, block.vendor));

const checkList = (checks) =>
  h(
    "ul",
    { class: "rb-checks" },
    Object.entries(checks).map(([name, outcome]) =>
      h(
        "li",
        { "data-check": name, "data-outcome": outcome, class: TONES[outcome] },
        h("span", { "aria-hidden": "true" }, SIGNS[outcome]),
        ` ${translated(shared.texts.checks[name])}${t("replace.colon")}${translated(shared.texts.outcomes[outcome])}`,
      ),
    ),
  );

function verdictCell(original, { block, traits, judged, strength, checks, verdict }) {
  const flagged = properties(fields.listed).filter((one) => one.inDoubt(block));
  const differences = properties(judged.differing.filter((field) => !NOT_NAMED.includes(field))).map(
    (one) => `${one.label} ${one.text(original.traits.values[one.field])} → ${one.text(traits.values[one.field])}`,
  );
  return h(
    "td",
    { class: "rb-verdict" },
    h("b", { class: TONES[judged.fit] }, verdict.fit),
    " ",
    verdict.strength && h("b", { class: TONES[strength] }, verdict.strength),
    verdict.remarks.map((text) => ` ${text}`),
    checkList(checks),
    differences.length > 0 && h("small", {}, differences.join("; ")),
    flagged.length > 0 && h("small", {}, t("replace.flagged", { known: flagged.map((one) => one.label).join(", ") })),
  );
}

function linksCell(original, block) {
  const link = (key, href) => h("a", { href, "aria-label": `${t(key)}: ${block.model}` }, t(key));
  const pair = [original.block, block].map((one) => ["compare", `${one?.vendor}:${one?.model}`]);
  return h(
    "td",
    { class: "rb-row-links" },
    link("replace.configure", pageUrl("configurator/", { vendor: block.vendor, model: block.model })),
    " ",
    original.block && link("blocks.compare", `${pageUrl("selector/", pair)}#comparison`),
  );
}

export function replacementsTable(original, found, axis) {
  const columns = columnsFor(original, axis);
  const heading = (content, kind) => h("th", { scope: "col", class: kind }, content);
  const own =
    original.block &&
    h(
      "tr",
      { class: "rb-original" },
      modelCell(original.block),
      h("td", { class: "rb-verdict" }, t("replace.original")),
      columns.map((column) => (column.own ? figureCell(column, column.own()) : h("td"))),
      h("td"),
    );
  const line = (one) =>
    h(
      "tr",
      { "data-model": one.block.model, "data-fit": one.judged.fit, "data-strength": one.strength },
      modelCell(one.block),
      verdictCell(original, one),
      columns.map((column) => figureCell(column, column.cell(one))),
      linksCell(original, one.block),
    );
  const head = [
    heading(t("blocks.model")),
    heading(word("verdict")),
    columns.map((column) => heading(withUnit(column.label, column.unit), "rb-number")),
    heading(h("span", { class: "rb-unseen" }, t("replace.next"))),
  ];
  return [
    h("p", { class: "rb-note" }, sentence("ratings")),
    h(
      "table",
      { class: "rb-replacements", "aria-label": t("replace.results") },
      h("thead", {}, h("tr", {}, head)),
      h("tbody", {}, own, found.map(line)),
    ),
  ];
}

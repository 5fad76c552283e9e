// The view of one model: model/?vendor=THK&model=HSR25LA

import {
  blockNamed,
  blocks,
  isKnown,
  modelLink,
  properties,
  property,
  RATINGS,
  SERIES_FACTS,
} from "../lib/blocks.js";
import { modelPicker } from "../lib/combobox.js";
import { catalogsOf, flaggedFields, loadSources, loadTable, positionOf, seriesOf } from "../lib/data.js";
import { h, show } from "../lib/dom.js";
import { equivalentsOf, equivalentsTable } from "../lib/equivalents.js";
import { hasPage, modelUrl, pageUrl } from "../lib/page.js";
import { findModels } from "../lib/search.js";
import { t } from "../lib/text.js";
import { withUnit } from "../lib/values.js";
import { drawing } from "./drawing.js";
import { seriesTables } from "./series-tables.js";
import { flagList, valuesTable } from "./values-table.js";

const MOST_EQUIVALENTS = 8;
const MOUNTING = [
  "hole_pitch_across_mm",
  "hole_pitch_along_mm",
  "thread",
  "thread_depth_mm",
  "through_hole_mm",
  "block_mass_kg",
  "rail_mass_kg_per_m",
];
const view = document.getElementById("model-view");

function facts(block, fields, kind = "") {
  const fact = (one) =>
    h(
      "div",
      {},
      h("dt", { title: one.fullLabel }, one.label),
      h("dd", {}, withUnit(one.node(block), one.unit)),
    );
  return h(
    "dl",
    { class: `rb-facts ${kind}` },
    properties(fields)
      .filter((one) => isKnown(one, block))
      .map(fact),
  );
}

const section = (id, ...content) => h("section", { id }, h("h2", {}, t(`model.${id}`)), content);

function summary(block) {
  const flags = flaggedFields(block).length;
  const button = (kind, href, key) => h("a", { class: `rb-button ${kind}`, href }, t(key));
  return h(
    "div",
    { class: "rb-panel" },
    properties(RATINGS).some((one) => isKnown(one, block))
      ? facts(block, RATINGS, "rb-figures")
      : h("p", { class: "rb-note" }, h("b", {}, t("model.no_ratings"))),
    property("load_type")?.value(block) === "pair" &&
      h("p", { class: "rb-note" }, h("b", {}, t("series.pair"))),
    facts(block, SERIES_FACTS),
    flags > 0 &&
      h(
        "p",
        { class: "rb-note" },
        h("a", { class: "rb-flag", href: "#flags" }, t("model.flag_count", { count: flags })),
      ),
    h(
      "p",
      { class: "rb-note" },
      t("source.from"),
      catalogsOf(block).join(t("source.separator")),
      t("model.confirm"),
    ),
    h(
      "div",
      { class: "rb-actions" },
      hasPage("calculator/") &&
        button(
          "rb-primary",
          pageUrl("calculator/", { vendor: block.vendor, model: block.model }),
          "model.calculate",
        ),
      button(
        "",
        `${pageUrl("selector/", { compare: `${block.vendor}:${block.model}` })}#comparison`,
        "blocks.compare",
      ),
      button("", "#values", "model.sources"),
    ),
  );
}

function siblings(block) {
  const others = blocks.filter(
    (one) => one.vendor === block.vendor && one.rail === block.rail && one !== block,
  );
  return (
    others.length > 0 &&
    h(
      "p",
      { class: "rb-note rb-siblings" },
      t("model.same_rail"),
      others.map((one) => [" ", modelLink(one)]),
    )
  );
}

function equivalents(block) {
  const found = equivalentsOf(block);
  // The closest are mostly the block's own twins, which would crowd out the other series.
  const isFirstOfSeries = (one, index) =>
    found.findIndex((other) => other.block.series === one.block.series) === index;
  const shown = found?.length > MOST_EQUIVALENTS ? found.filter(isFirstOfSeries) : found;
  const href = pageUrl("replace/", { vendor: block.vendor, model: block.model });
  const more =
    found?.length > shown?.length &&
    h("p", {}, h("a", { href }, t("model.all_equivalents", { count: found.length })));
  return section("equivalents", equivalentsTable(block, shown), more);
}

async function showModel(block) {
  const series = seriesOf(block);
  const [sources, curves] = await Promise.all([
    loadSources("blocks", positionOf(block)),
    loadTable("curved_rails"),
  ]);
  const curved = curves.some((row) => row.vendor === block.vendor && row.model === block.model);
  const related = h("div", { id: "related" });
  document.title = `${block.vendor} ${block.model} - Railbook`;
  show(document.querySelector("h1"), block.model);
  show(
    view,
    h(
      "p",
      { class: "rb-lead" },
      h("a", { href: series.url }, `${block.vendor} ${block.series ?? ""}`),
      series.name && ` · ${series.name}`,
    ),
    h(
      "div",
      { class: "rb-overview" },
      h("div", {}, drawing(block, { curved }), facts(block, MOUNTING), siblings(block)),
      summary(block),
    ),
    flaggedFields(block).length > 0 && section("flags", flagList(block, sources)),
    equivalents(block),
    related,
    section("values", valuesTable(block, sources)),
  );
  show(related, await seriesTables(block));
  if (location.hash) document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

async function showPicker(typed) {
  const close = (await findModels(typed)).slice(0, 12);
  show(
    view,
    typed && h("p", { class: "rb-notice rb-prose" }, t("model.unknown", { model: typed })),
    close.length > 0 &&
      h(
        "p",
        { class: "rb-siblings" },
        t("model.close"),
        close.map((one) => [" ", modelLink(one)]),
      ),
    modelPicker({ label: t("blocks.model"), onpick: (block) => location.assign(modelUrl(block)) }),
  );
}

const query = new URLSearchParams(location.search);
const named = blockNamed(query.get("model"), query.get("vendor"));
await (named ? showModel(named) : showPicker(query.get("model") ?? ""));

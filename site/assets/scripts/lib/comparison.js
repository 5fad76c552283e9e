// Models side by side. What differs from the first one is highlighted.

import { headingOf, isKnown, modelLink, properties, RATINGS, SERIES_FACTS } from "./blocks.js";
import { catalogsOf } from "./data.js";
import { h } from "./dom.js";
import { noticesFor } from "./notices.js";
import { t } from "./text.js";
import { scrollTable } from "./values.js";

const COMPARED = [
  "height_mm",
  "width_mm",
  "length_mm",
  "hole_pitch_across_mm",
  "hole_pitch_along_mm",
  "hole_pitch_centre_mm",
  "thread",
  "thread_depth_mm",
  "through_hole_mm",
  "rail_width_mm",
  "rail_height_mm",
  "rail_offset_mm",
  "datum_distance_mm",
  "rail_pitch_mm",
  "rail_hole_rows_mm",
  "rail_hole_mm",
  "rail_counterbore_mm",
  "rail_counterbore_depth_mm",
  ...RATINGS,
  "block_mass_kg",
  "rail_mass_kg_per_m",
  "design",
  ...SERIES_FACTS,
];

export function comparison(chosen) {
  const head = [
    h("th", { scope: "col", class: "rb-text" }, t("table.item")),
    chosen.map((block) => h("th", { scope: "col" }, modelLink(block), " ", h("small", {}, block.vendor))),
  ];
  const line = (name, cells) => h("tr", {}, h("th", { scope: "row", class: "rb-item" }, name), cells);
  const lines = properties(COMPARED)
    .filter((one) => chosen.some((block) => isKnown(one, block)))
    .map((one) => {
      const differs = (block) => one.value(block) !== one.value(chosen[0]);
      return line(
        headingOf(one),
        chosen.map((block) => h("td", { class: differs(block) && "rb-differs" }, one.node(block))),
      );
    });
  const catalogs = chosen.map((block) =>
    h("td", { class: "rb-wrap" }, catalogsOf(block).join(t("source.separator"))),
  );
  const table = scrollTable(t("blocks.comparison"), head, [lines, line(t("source.heading.catalog"), catalogs)], "rb-comparison");
  table.style.setProperty("--models", chosen.length);
  return [
    noticesFor(chosen),
    h("p", { class: "rb-note" }, t("blocks.comparison_note"), " ", t("blocks.common_rating_note")),
    table,
  ];
}

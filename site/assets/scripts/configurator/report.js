// A configuration, for the person who places the order.

import { flaggedValue, list } from "../decoder/report.js";
import { label, texts } from "../decoder/texts.js";
import { csvText } from "../lib/csv.js";
import { catalogsOf } from "../lib/data.js";
import { download, h, show } from "../lib/dom.js";
import { noticesFor } from "../lib/notices.js";
import { modelUrl, pageUrl } from "../lib/page.js";
import { t } from "../lib/text.js";
import { shown, translated } from "../lib/translated.js";
import { withUnit } from "../lib/values.js";
import { railDrawing } from "./rail-drawing.js";

export async function report(design, block, layout, width) {
  const flagged = await Promise.all(design.flagged.map(flaggedValue));
  return [
    orderCode(design, block, layout),
    design.warnings.length > 0 &&
      h("div", { id: "warnings", class: "rb-notice" }, h("b", {}, label("warnings")), list(design.warnings)),
    noticesFor([block]),
    railDrawing(design, block, layout, width),
    h("h2", {}, label("parts_list")),
    partsTable(design),
    h(
      "div",
      { class: "rb-figure-groups" },
      texts.design_layout.map((group) => figures(design, group)),
    ),
    design.notes.length > 0 && h("section", { id: "notes" }, h("h2", {}, label("notes")), list(design.notes)),
    flagged.length > 0 && h("section", { id: "flagged" }, h("h2", {}, label("flagged")), flagged),
    h(
      "p",
      { class: "rb-note" },
      t("source.from"),
      catalogsOf(block).join(t("source.separator")),
      t("configurator.confirm"),
    ),
  ];
}

function orderCode(design, block, layout) {
  const button = (key, onclick, more) =>
    h("button", { type: "button", class: "rb-button", onclick, ...more }, t(`configurator.${key}`));
  const link = (key, href) => h("a", { class: "rb-button", href }, t(`configurator.${key}`));
  const code = h("code", { id: "order-code" }, design.order_code);
  async function copy({ target }) {
    getSelection().selectAllChildren(code);
    // Without permission, the selection is left for the reader to copy.
    await navigator.clipboard?.writeText(design.order_code).then(
      () => (target.textContent = t("configurator.copied")),
      () => {},
    );
  }
  const isPartial = layout.rails > 1 && !layout.rail_spacing_mm;
  const drawingNote = h("p", { id: "dxf-note", class: "rb-note", role: "status" }, isPartial && t("configurator.dxf_partial"));
  async function saveDrawing() {
    const { axisDxf } = await import("../drawing/axis.js");
    const { dxf, refusal } = axisDxf(design, block, layout);
    if (refusal) show(drawingNote, h("b", {}, refusal));
    else download(`${block.model}-axis.dxf`, dxf, "image/vnd.dxf");
  }
  return h(
    "section",
    { class: "rb-panel rb-order" },
    h("h2", {}, label("order_code")),
    h("p", {}, code, " ", h("span", {}, t("configurator.sets", { count: design.sets }))),
    h(
      "div",
      { class: "rb-actions" },
      button("copy", copy),
      button("dxf", saveDrawing, { id: "dxf" }),
      button("csv", () => download(`${block.model}-parts.csv`, partsCsv(design), "text/csv")),
      button("print", () => print()),
      link("explain", pageUrl("decoder/", { code: design.order_code })),
      link("datasheet", modelUrl(block)),
    ),
    drawingNote,
  );
}

function described({ description, torque_n_m: torques }) {
  const known = Object.entries(torques).map(([material, value]) => label(`torque_${material}`, { value }));
  return known.length ? `${description} ${label("torque", { known })}` : description;
}

const partRows = (design) =>
  design.parts_list.map((item) => [item.quantity ?? label("unknown"), item.name ?? label("unknown"), described(item)]);
const HEADINGS = ["quantity", "part", "description"].map((key) => label(key));

const partsCsv = (design) =>
  csvText(
    HEADINGS,
    partRows(design).map((cells) => Object.fromEntries(HEADINGS.map((name, index) => [name, cells[index]]))),
  );

function partsTable(design) {
  const line = ([quantity, name, text]) =>
    h("tr", {}, h("td", {}, String(quantity)), h("th", { scope: "row" }, name), h("td", {}, text));
  return h(
    "table",
    { id: "parts-list", class: "rb-parts" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        HEADINGS.map((name) => h("th", { scope: "col" }, name)),
      ),
    ),
    h("tbody", {}, partRows(design).map(line)),
  );
}

/** The options stand in the form. */
function figures(design, group) {
  const source = group.within ? design[group.within] : design;
  const rows = group.rows.filter((row) => row.field && source[row.field] != null);
  const figure = (row) =>
    h(
      "div",
      {},
      h("dt", {}, translated(row.label)),
      h("dd", { "data-result": row.field }, withUnit(shown(source[row.field]), row.unit)),
    );
  return rows.length > 0 && h("section", {}, h("h2", {}, translated(group.title)), h("dl", {}, rows.map(figure)));
}

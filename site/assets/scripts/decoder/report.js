// A decoded code, for people.

import { catalogsOf, label as columnLabel, loadSources, positionOf, unit } from "../lib/data.js";
import { h } from "../lib/dom.js";
import { inDoubt } from "../lib/flags.js";
import { noticesFor } from "../lib/notices.js";
import { modelUrl, pageUrl } from "../lib/page.js";
import { reasonsFor } from "../lib/sources.js";
import { t } from "../lib/text.js";
import { shown, translated } from "../lib/translated.js";
import { valueOf, withUnit } from "../lib/values.js";
import { waysOn } from "./lead-report.js";
import { rowsOf } from "./names.js";
import { label, meaning, seriesPaths, texts } from "./texts.js";

export async function report({ code: decoded, lead }) {
  const { vendor, model, rail, kind, warnings, notes } = decoded;
  const [block] = kind === "accessory" ? [] : rowsOf("blocks", { vendor, ...(kind === "rail" ? { rail } : { model }) });
  const flagged = await Promise.all(decoded.flagged.map(flaggedValue));
  return [
    h("h2", {}, `${vendor} ${model} `, h("small", {}, label(kind))),
    block && links(block, decoded),
    lead && (await waysOn(lead, "", modelUrl)),
    warnings.length > 0 &&
      h("div", { id: "warnings", class: "rb-notice" }, h("b", {}, label("warnings")), list(warnings)),
    block && kind !== "rail" && noticesFor([block]),
    h(
      "div",
      { class: "rb-decoded" },
      h("section", { id: "parts", class: "rb-panel" }, h("h3", {}, t("decoder.parts")), parts(decoded)),
      h(
        "div",
        { id: "figures" },
        texts.layout.map((group) => figures(decoded, group)),
      ),
    ),
    notes.length > 0 && h("section", { id: "notes" }, h("h3", {}, label("notes")), list(notes)),
    flagged.length > 0 && h("section", { id: "flagged" }, h("h3", {}, label("flagged")), flagged),
    block &&
      h("p", { class: "rb-note" }, t("source.from"), catalogsOf(block).join(t("source.separator")), t("model.confirm")),
  ];
}

export const list = (notes) =>
  h(
    "ul",
    {},
    notes.map((note) => h("li", {}, note.message)),
  );

const parts = (decoded) =>
  h(
    "dl",
    {},
    decoded.parts.map((part) => [h("dt", {}, h("code", {}, part.text)), h("dd", {}, part.meaning)]),
  );

function links(block, { kind, code, rails }) {
  const button = (key, href) => h("a", { class: "rb-button", href }, t(`decoder.${key}`));
  const named = { vendor: block.vendor, model: block.model };
  return h(
    "div",
    { class: "rb-actions" },
    kind !== "rail" && [
      button("model", modelUrl(block)),
      button("configure", pageUrl("configurator/", named)),
      button("replace", pageUrl("replace/", rails[0]?.variant ? { ...named, model: code } : named)),
    ],
    block.series && button("series", pageUrl(seriesPaths[`${block.vendor} ${block.series}`])),
  );
}

function figures(decoded, group) {
  const sources = group.each ? decoded[group.each] : [decoded];
  return sources.map((source, index) => {
    const rows = group.rows.filter(({ fields }) =>
      fields.some((field) => (field === "blocks" ? source.blocks > 0 : source[field] != null)),
    );
    const title = translated(group.title) + (sources.length > 1 ? ` ${"XY"[index]}` : "");
    const figure = (row) =>
      h(
        "div",
        {},
        h("dt", {}, translated(row.label)),
        h(
          "dd",
          { "data-result": row.fields[0] },
          withUnit(marked(decoded, row, valueText(decoded, source, row)), row.unit),
        ),
      );
    return rows.length > 0 && h("section", {}, h("h3", {}, title), h("dl", {}, rows.map(figure)));
  });
}

function marked(decoded, row, text) {
  // A rail's length is the code's own, whatever is flagged about the block's.
  const [own, uses] = [row.fields.filter((field) => field !== "length_mm"), row.uses ?? []];
  const used = decoded.flagged.filter(({ table, field }) => uses.includes(table) || [...own, ...uses].includes(field));
  const kind = used.some((one) => inDoubt(one.row, one.field)) ? "rb-flag" : "rb-mark";
  return used.length ? h("a", { class: kind, href: "#flagged", title: label("mark") }, text) : text;
}

function valueText(decoded, source, row) {
  const values = row.fields.map((field) => source[field]);
  if (row.meaning) {
    const stated = decoded.parts.find((part) => part.role === row.meaning);
    return stated?.meaning ?? meaning([`${row.meaning}_${values[0]}`, row.meaning]);
  }
  const signed = (value) => (values.length > 1 && value > 0 ? "+" : "") + shown(value);
  return values.map((value) => (value == null ? "?" : signed(value))).join(" … ");
}

export async function flaggedValue({ table, row, field }) {
  const sources = await loadSources(table, positionOf(row));
  const value = withUnit(valueOf(table, row, field), unit(table, field));
  return [h("p", {}, `${columnLabel(table, field)} `, value), reasonsFor(sources, field)];
}

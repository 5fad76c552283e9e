// The check of one model: its result, warnings and working.

import { label as columnLabel, sources, unit } from "../lib/data.js";
import { h } from "../lib/dom.js";
import { modelUrl } from "../lib/page.js";
import { t } from "../lib/text.js";
import { scrollTable, valueOf, withUnit } from "../lib/values.js";
import { cell, column, inWords, limit, newtons, phaseName, remarks, row } from "./cells.js";
import { loadChart } from "./chart.js";
import { figure, keyLabel, label, message, sections, tableOf, translated } from "./texts.js";

export function headline(result, { requirements }) {
  const guide = result.static_safety_guide;
  const verdict = (name, least) => (result[name] === null || !least ? null : result[name] < least ? "rb-fails" : "rb-meets");
  const fact = (name, text, value, after, least) =>
    h("div", {}, h("dt", {}, text), h("dd", { class: verdict(name, least) }, h("span", { "data-result": name }, value), " ", h("small", {}, after)));
  const leastSafety = Math.max(requirements.static_safety ?? 0, guide?.[0] ?? 1);
  const undecided = requirements.static_safety === null && result.static_safety >= leastSafety && result.static_safety < guide?.[1];
  return [
    h("div", { class: "rb-panel rb-headline" },
      h("h2", {}, h("a", { href: modelUrl(result) }, `${result.vendor} ${result.model}`), result.name && h("small", {}, result.name)),
      h("dl", { class: "rb-facts rb-figures" },
        fact("life_km", label("life"), limit(result.life_km), result.life_km && "km", requirements.life_km),
        result.life_h !== null && fact("life_h", label("life_time"), limit(result.life_h), "h", requirements.life_h),
        fact("static_safety", label("static_safety"), limit(result.static_safety), guide && `${label("guide_value")} ${guide.join("–")}`, !undecided && leastSafety),
        fact("limiting_block", label("limiting_block"), String(result.limiting_block)),
      ),
    ),
    result.warnings.length > 0 &&
      h("ul", { class: "rb-notice rb-warnings", "aria-label": label("warnings") }, result.warnings.map((warning) => h("li", {}, inWords(warning.message)))),
  ];
}

export function working(result, guide) {
  const catalogs = result.catalogs.map((id) => sources[id].title).join("; ");
  return [
    loadChart(result),
    blocksTable(result),
    h("h2", {}, t("calculator.working")),
    formulas(result),
    remarks(result.notes),
    titled("values", valuesTable(result, guide)),
    titled("phases", phasesTable(result)),
    titled("block_loads", loadsTable(result)),
    h("p", { class: "rb-note" }, t("calculator.signs")),
    h("p", { class: "rb-note" }, `${label("catalogs")}: ${catalogs}. ${message("confirm")}`),
  ];
}

/** The inputs, which a printed report shows in place of the form. */
export function printedInputs(content) {
  const given = (section, table) =>
    Object.entries(sections[section].keys)
      .filter(([key]) => table?.[key] != null && key !== "format")
      .map(([key, declared]) => {
        const value = declared.choices ? label(table[key].trim().toLowerCase()) : typeof table[key] === "boolean" ? t(table[key] ? "frame.yes" : "frame.no") : table[key];
        return `${keyLabel(section, key)}: ${value} ${declared.unit ?? ""}`.trim();
      })
      .join("; ");
  const lines = Object.entries(sections).flatMap(([name, section]) =>
    section.most
      ? (content[name] ?? []).map((entry, index) => [`${name === "masses" ? "m" : "F"}${index + 1}`, given(name, entry)])
      : [[translated(section.label), given(name, name === "top" ? content : content[name])]],
  );
  return h("div", { class: "rb-print-only" },
    h("h3", {}, t("calculator.inputs")),
    lines.filter(([, text]) => text).map(([name, text]) => h("p", {}, h("b", {}, name), " ", text)),
  );
}

const titled = (name, table) => h("section", {}, h("h3", {}, label(name)), table);

function formulas({ values, factors, ...result }) {
  if (!result.life_km) return null;
  const rating = (name) => figure((values[name] ?? values.permissible_load_n).value);
  const symbol = (letter, index) => [h("var", {}, letter), h("sub", {}, index)];
  const derating = () => [symbol("f", "H"), "·", symbol("f", "T"), "·", symbol("f", "C")];
  const derated = [factors.hardness_factor, factors.temperature_factor, factors.contact_factor].join(" × ");
  const exponent = values.life_exponent.value === 10 / 3 ? "10/3" : String(values.life_exponent.value);
  const power = () => [")", h("sup", {}, exponent), ` × ${values.rating_basis_km.value}\u00a0km`];
  const line = (...steps) => h("p", {}, steps.map((step, index) => [h("span", {}, index ? "= " : "", step), " "]));
  return h("div", { class: "rb-formulas" },
    line(
      h("var", {}, "L"),
      ["(", derating(), "·", h("var", {}, "C"), " / (", symbol("f", "W"), "·", symbol("P", "m"), ")", power()],
      [`(${derated} × ${rating("dynamic_load_n")} / (${factors.load_factor} × ${newtons(result.mean_load_n)})`, power()],
      h("b", {}, `${limit(result.life_km)} km`),
    ),
    line(
      symbol("f", "s"),
      [derating(), "·", symbol("C", "0"), " / ", symbol("P", "max")],
      `${derated} × ${rating("static_load_n")} / ${newtons(result.peak_load_n)}`,
      h("b", {}, limit(result.static_safety)),
    ),
  );
}

function blocksTable({ blocks, limiting_block }) {
  const head = [
    column(label("block"), "", "rb-text"), column(label("life"), "km"), column(label("static_safety")),
    column(label("mean_load"), "N"), column(label("peak_load"), "N"), column("x", "mm"), column("y", "mm"),
  ];
  const rows = blocks.map((block) => {
    const life = cell(limit(block.life_km), block.block === limiting_block && "rb-differs");
    const loads = [block.mean_load_n, block.peak_load_n].map(newtons);
    const texts = [limit(block.static_safety), ...loads, figure(block.x_mm), figure(block.y_mm)];
    return row(String(block.block), life, texts.map((text) => cell(text)));
  });
  return scrollTable(label("blocks"), head, rows, "rb-block-results");
}

function valuesTable({ values }, guide) {
  const rows = Object.entries(values).map(([name, { value, source }]) => {
    const table = tableOf(name);
    const printed = source === "catalog" && guide.rows[table]?.[name] != null;
    const shown = printed ? valueOf(table, guide.rows[table], name) : figure(value, 4);
    return h("tr", {}, cell(columnLabel(table, name), "rb-text rb-wrap"), cell(withUnit(shown, unit(table, name))), cell(label(source), "rb-text"));
  });
  return scrollTable(label("values"), [h("td", {}), column(label("value")), column(label("source"), "", "rb-text")], rows);
}

function phasesTable({ phases }) {
  const columns = [
    ["distance_mm", "distance", "mm"], ["acceleration_m_s2", "acceleration", "m/s²"], ["drive_n", "drive_force", "N"],
    ["roll_n_m", "roll", "N·m"], ["pitch_n_m", "pitch", "N·m"], ["yaw_n_m", "yaw", "N·m"],
  ].filter(([key]) => phases.some((phase) => phase[key]));
  const head = [column(label("phase"), "", "rb-text"), columns.map(([, name, unitName]) => column(label(name), unitName))];
  return scrollTable(label("phases"), head, phases.map((phase) => row(phaseName(phase), columns.map(([key]) => cell(figure(phase[key], 4))))));
}

function loadsTable({ phases, blocks }) {
  const withCorners = blocks[0].loads.some((load) => load.corners.length);
  const head = [
    column(label("phase"), "", "rb-text"), column(label("block")), column(label("radial"), "N"), column(label("lateral"), "N"),
    withCorners && column(label("corners"), "N"),
    column(label("equivalent"), "N"), column(label("direction"), "", "rb-text"), column(label("radial_equivalent"), "N"),
  ];
  const rows = phases.flatMap((phase, index) =>
    blocks.map(({ block, loads: { [index]: load } }) =>
      h("tr", {},
        block === 1 && h("th", { scope: "rowgroup", rowspan: blocks.length, class: "rb-merged" }, phaseName(phase)),
        [String(block), newtons(load.radial_n), newtons(load.lateral_n)].map((text) => cell(text)),
        withCorners && cell(load.corners.map((corner) => figure(Math.round(corner.radial_n))).join(" / ")),
        cell(newtons(load.equivalent_n)), cell(label(load.direction), "rb-text"), cell(newtons(load.radial_equivalent_n)),
      ),
    ),
  );
  return scrollTable(label("block_loads"), head, rows);
}

// The check of one model: its result, warnings and working.

import { label as columnLabel, unit } from "../lib/data.js";
import { h } from "../lib/dom.js";
import { modelUrl } from "../lib/page.js";
import { t } from "../lib/text.js";
import { scrollTable, valueOf, withUnit } from "../lib/values.js";
import { cell, column, configuratorLink, estimateText, hasLifeFigure, lifeText, limit, newtons, notices, phaseName, provenance, railText, remarks, row, warningList } from "./cells.js";
import { loadChart } from "./chart.js";
import { entryName } from "./entries.js";
import { figure, keyLabel, label, sections, shared, significant, tableOf, translated } from "./texts.js";

const onTheLife = ({ code }) => ["preload_left_out", "greasing_by_cycles"].includes(code);

export function headline(result, application) {
  const { requirements } = application;
  const guide = result.static_safety_guide;
  const verdict = (name, least) => (result[name] === null || !least || (name !== "static_safety" && !hasLifeFigure(result)) ? null : result[name] < least ? "rb-fails" : "rb-meets");
  const fact = (name, text, value, after, least) =>
    h("div", {}, h("dt", {}, text), h("dd", { class: verdict(name, least) }, h("span", { "data-result": name }, value), " ", h("small", {}, after)));
  const leastSafety = Math.max(requirements.static_safety ?? 0, guide?.[0] ?? 1);
  const undecided = requirements.static_safety === null && result.static_safety >= leastSafety && result.static_safety < guide?.[1];
  const title = result.model ? h("a", { href: modelUrl(result) }, `${result.vendor} ${result.model}`) : label("own_guide");
  const life = result.reliability_factor === 1 ? label("life") : label("life_at").replace("{percent}", result.reliability_percent);
  const { life_bound: bound, life_with_assumed_preload_km: assumed, deflection_um: deflection } = result;
  const estimated = (unit, span) => [unit, span && ` (${estimateText(span)})`];
  const ofOneDrive = result.phases[0].drives_n.length > 1 && Math.max(...result.phases.flatMap((phase) => phase.drives_n.map(Math.abs)));
  return [
    h("div", { class: "rb-panel rb-headline" },
      h("h2", {}, title, result.name && h("small", {}, result.name)),
      h("dl", { class: "rb-facts rb-figures" },
        fact("life_km", life, lifeText(result, "km"), hasLifeFigure(result) && "km", requirements.life_km),
        lifeText(result, "h") && fact("life_h", label("life_time"), lifeText(result, "h"), "h", requirements.life_h),
        fact("static_safety", label("static_safety"), limit(result.static_safety), guide && `${label("guide_value")} ${guide.join("–")}`, !undecided && leastSafety),
        fact("limiting_block", label("limiting_block"), String(result.limiting_block)),
      ),
      bound && remarks([bound.reason]),
      h("dl", { class: "rb-facts rb-further" },
        assumed && hasLifeFigure(result) && !(bound && assumed > bound.km) && fact("life_assumed", label("with_assumed_preload"), significant(assumed), "km"),
        deflection !== null && [
          fact("stiffness", label("stiffness"), significant(result.block_stiffness_n_per_um), estimated("N/µm", result.block_stiffness_range_n_per_um)),
          fact("deflection", label("tool_deflection"), significant(deflection), estimated("µm", result.deflection_range_um)),
        ],
        result.preload && fact("preload", label("preload"), result.preload),
        result.rail_length_mm && fact("rail", label(result.rail_pieces === 1 ? "rail_length" : "rail_and_pieces"), railText(result), "mm"),
        result.preload_n > 0 && fact("preload_n", keyLabel("top", "preload_n"), significant(result.preload_n), "N"),
        result.friction_n !== null && fact("friction_n", label("friction"), significant(result.friction_n), "N"),
        fact("peak_drive_n", label("peak_drive"), significant(result.peak_drive_n), "N"),
        ofOneDrive > 0 && fact("peak_of_one_drive", label("peak_of_one_drive"), significant(ofOneDrive), "N"),
        result.relubrication_km && fact("relubrication", label("relubrication"), ...greasing(result)),
      ),
      result.model !== "" &&
        h("div", { class: "rb-actions" }, configuratorLink(result, application, true), h("a", { class: "rb-button", href: modelUrl(result) }, t("calculator.datasheet"))),
    ),
    result.preload_reason && h("p", { class: "rb-note" }, `${label("preload")} ${result.preload ?? ""}: ${result.preload_reason.message}`),
    remarks([result.stiffness_basis, ...result.notes.filter(onTheLife)].filter(Boolean)),
    notices([result]),
    warningList(result.warnings),
    provenance([result]),
  ];
}

/** [figure, unit]: in cycles for a stroke that frets, else in hours or km. */
function greasing({ notes, relubrication_km: km, relubrication_h: hours, relubrication_cycles: cycles }) {
  if (notes.some(({ code }) => code === "greasing_by_cycles")) return [significant(cycles), label("cycles") + (hours ? ` (${significant(hours)} h)` : "")];
  return hours ? [significant(hours), `h (${figure(km)} km)`] : [significant(km), "km"];
}

export function working(result, guide) {
  return [
    loadChart(result),
    blocksTable(result),
    h("h2", {}, t("calculator.working")),
    formulas(result),
    remarks(result.notes.filter((entry) => !onTheLife(entry) && entry.code !== "no_forecast")),
    titled("values", valuesTable(result, guide)),
    titled("phases", phasesTable(result)),
    titled("block_loads", loadsTable(result)),
    h("p", { class: "rb-note" }, t("calculator.signs")),
  ];
}

/** The inputs, which a printed report shows in place of the form. */
export function printedInputs(content) {
  const given = (section, table) =>
    Object.entries(sections[section].keys)
      .filter(([key]) => table?.[key] != null && key !== "format")
      .map(([key, declared]) => {
        const word = (text) => (declared.choices.includes(text.trim().toLowerCase()) ? label(text.trim().toLowerCase()) : text);
        const value = declared.choices ? [table[key]].flat().map(word).join(", ") : typeof table[key] === "boolean" ? t(table[key] ? "frame.yes" : "frame.no") : table[key];
        return `${keyLabel(section, key)}: ${value} ${(typeof value === "number" && declared.unit) || ""}`.trim();
      })
      .join("; ");
  const lines = Object.entries(sections).flatMap(([name, section]) =>
    section.most
      ? (content[name] ?? []).map((entry, index) => [`${name === "moves" ? t("calculator.move") : ""} ${entryName(name, index)}`, given(name, entry)])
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
  const [reliable, share] = result.reliability_factor === 1 ? ["", ""] : [[symbol("a", "1"), "·"], `${result.reliability_factor} × `];
  const line = (...steps) => h("p", {}, steps.map((step, index) => [h("span", {}, index ? "= " : "", step), " "]));
  return h("div", { class: "rb-formulas" },
    line(
      h("var", {}, "L"),
      [reliable, "(", derating(), "·", h("var", {}, "C"), " / (", symbol("f", "W"), "·", symbol("P", "m"), ")", power()],
      [`${share}(${derated} × ${rating("dynamic_load_n")} / (${factors.load_factor} × ${newtons(result.mean_load_n)})`, power()],
      h("b", {}, lifeText(result, "km"), hasLifeFigure(result) && " km"),
    ),
    line(
      symbol("f", "s"),
      [derating(), "·", symbol("C", "0"), " / ", symbol("P", "max")],
      `${derated} × ${rating("static_load_n")} / ${newtons(result.peak_load_n)}`,
      h("b", {}, limit(result.static_safety)),
    ),
  );
}

function blocksTable({ blocks, limiting_block, life_km, life_bound: bound }) {
  const most = Math.max(bound ? bound.km : life_km, shared.noForecastAboveKm);
  const lifeOf = (block) => (bound && !bound.km ? label("no_forecast") : block.life_km > most ? `> ${significant(most)}` : limit(block.life_km));
  const head = [
    column(label("block"), "", "rb-text"), column(label("life"), "km"), column(label("static_safety")),
    column(label("mean_load"), "N"), column(label("peak_load"), "N"), column("x", "mm"), column("y", "mm"),
  ];
  const rows = blocks.map((block) => {
    const life = cell(lifeOf(block), block.block === limiting_block && "rb-differs");
    const loads = [block.mean_load_n, block.peak_load_n].map(newtons);
    const texts = [limit(block.static_safety), ...loads, figure(block.x_mm), figure(block.y_mm)];
    return row(String(block.block), life, texts.map((text) => cell(text)));
  });
  return scrollTable(label("blocks"), head, rows, "rb-block-results");
}

function valuesTable({ values }, guide) {
  const rows = Object.entries(values).map(([name, { value, source }]) => {
    const table = tableOf(name);
    const printed = source === "catalog" && guide.rows?.[table]?.[name] != null;
    const shown = printed ? valueOf(table, guide.rows[table], name) : figure(value, 4);
    return h("tr", {}, cell(columnLabel(table, name), "rb-text rb-wrap"), cell(withUnit(shown, unit(table, name))), cell(label(source), "rb-text"));
  });
  return scrollTable(label("values"), [h("td", {}), column(label("value")), column(label("source"), "", "rb-text")], rows);
}

function phasesTable({ phases }) {
  const columns = [
    ["distance_mm", "distance", "mm"], ["acceleration_m_s2", "acceleration", "m/s²"], ["drive_n", "drive_force", "N"],
    ["friction_n", "friction", "N"], ["drive_with_friction_n", "with_friction", "N"],
    ["roll_n_m", "roll", "N·m"], ["pitch_n_m", "pitch", "N·m"], ["yaw_n_m", "yaw", "N·m"],
  ].filter(([key]) => phases.some((phase) => phase[key]));
  const head = [column(label("phase"), "", "rb-text"), columns.map(([, name, unitName]) => column(label(name), unitName))];
  return scrollTable(label("phases"), head, phases.map((phase) => row(phaseName(phase), columns.map(([key]) => cell(figure(phase[key], 4))))));
}

function loadsTable({ phases, blocks, preload_n }) {
  const withCorners = blocks[0].loads.some((load) => load.corners.length);
  const head = [
    column(label("phase"), "", "rb-text"), column(label("block")), column(label("radial"), "N"), column(label("lateral"), "N"),
    withCorners && column(label("corners"), "N"),
    column(label("equivalent"), "N"), column(label("direction"), "", "rb-text"), column(label("radial_equivalent"), "N"),
    preload_n > 0 && column(label("with_preload"), "N"),
  ];
  const rows = phases.flatMap((phase, index) =>
    blocks.map(({ block, loads: { [index]: load } }) =>
      h("tr", {},
        block === 1 && h("th", { scope: "rowgroup", rowspan: blocks.length, class: "rb-merged" }, phaseName(phase)),
        [String(block), newtons(load.radial_n), newtons(load.lateral_n)].map((text) => cell(text)),
        withCorners && cell(load.corners.map((corner) => figure(Math.round(corner.radial_n))).join(" / ")),
        cell(newtons(load.equivalent_n)), cell(label(load.direction), "rb-text"), cell(newtons(load.radial_equivalent_n)),
        preload_n > 0 && cell(newtons(load.with_preload_n)),
      ),
    ),
  );
  return scrollTable(label("block_loads"), head, rows);
}

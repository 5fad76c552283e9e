// Rating against size, on logarithmic axes.

import { blocks, COMMON_RATING, properties } from "../lib/blocks.js";
import { h, show, svg } from "../lib/dom.js";
import { modelUrl } from "../lib/page.js";
import { number, t } from "../lib/text.js";
import { change, state } from "./state.js";

const AXES = {
  y: properties([COMMON_RATING, "dynamic_load_n", "static_load_n", "moment_pitch_n_m", "moment_roll_n_m"]),
  x: properties(["size", "height_mm", "width_mm", "length_mm", "rail_width_mm", "block_mass_kg"]),
};
const MARGIN = { left: 66, right: 14, top: 10, bottom: 26 };
const HEIGHT = 270;
const COLOURS = 4;
const vendors = [...new Set(blocks.map((block) => block.vendor))];
const colour = (vendor) => `color: var(--rb-chart-${(vendors.indexOf(vendor) % COLOURS) + 1})`;
/** Models of one size would stand in one line, so by default they are spread by their length. */
const usual = (axis) => (axis === "x" && state.getAll("size").length === 1 ? "length_mm" : AXES[axis][0].field);
const named = (axis, field) => AXES[axis].find((one) => one.field === field);
const chosen = (axis) => named(axis, state.get(axis)) ?? named(axis, usual(axis));
const titled = (one) => (one.unit ? `${one.label} (${one.unit})` : one.label);

/** Some series spell two dimensions in their number (HR2555), which is no size to plot. */
const isCode = (one, block) =>
  one.field === "size" && block.size > 3 * Math.max(block.width_mm, block.height_mm, 20);

function logScale(values, from, to) {
  const [low, high] = [Math.min(...values) / 1.25, Math.max(...values) * 1.25];
  const steps = high / low > 300 ? [1] : high / low > 12 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power < high; power++)
    ticks.push(...steps.map((step) => step * 10 ** power));
  const place = (value) => from + ((to - from) * Math.log(value / low)) / Math.log(high / low);
  return { place, ticks: ticks.filter((tick) => tick >= low && tick <= high) };
}

function chart(found, width) {
  const [x, y] = [chosen("x"), chosen("y")];
  const points = found.filter((block) => x.value(block) > 0 && y.value(block) > 0 && !isCode(x, block));
  const left = found.length - points.length;
  const note = left > 0 && h("p", { class: "rb-note" }, t("selector.not_plotted", { count: left }));
  if (!points.length) return note;
  const across = logScale(points.map(x.value), MARGIN.left, width - MARGIN.right);
  const up = logScale(points.map(y.value), HEIGHT - MARGIN.bottom, MARGIN.top);
  const gridAcross = (tick) => [
    svg("line", {
      x1: across.place(tick),
      x2: across.place(tick),
      y1: MARGIN.top,
      y2: HEIGHT - MARGIN.bottom,
    }),
    svg("text", { x: across.place(tick), y: HEIGHT - 9, "text-anchor": "middle" }, number(tick)),
  ];
  const gridUp = (tick) => [
    svg("line", { x1: MARGIN.left, x2: width - MARGIN.right, y1: up.place(tick), y2: up.place(tick) }),
    svg("text", { x: MARGIN.left - 6, y: up.place(tick) + 4, "text-anchor": "end" }, number(tick)),
  ];
  function point(block) {
    const flagged = x.inDoubt(block) || y.inDoubt(block);
    const figures = [x, y].map((one) => `\n${titled(one)}: ${one.text(one.value(block))}`);
    const title = svg(
      "title",
      {},
      `${block.vendor} ${block.model}`,
      figures,
      flagged && `\n⚠ ${t("flag.sample")}`,
    );
    const at = { cx: across.place(x.value(block)), cy: up.place(y.value(block)), r: 3.5 };
    const onclick = () => location.assign(modelUrl(block));
    return svg(
      "circle",
      { ...at, class: flagged && "rb-doubt", style: colour(block.vendor), onclick },
      title,
    );
  }
  // The vendor with the fewest models is drawn last, or it would be hidden.
  const layers = vendors
    .map((vendor) => points.filter((block) => block.vendor === vendor))
    .sort((a, b) => b.length - a.length);
  const attributes = {
    viewBox: `0 0 ${width} ${HEIGHT}`,
    role: "img",
    "aria-label": t("selector.plot", { y: y.label, x: x.label }),
  };
  return [
    svg("svg", attributes, across.ticks.map(gridAcross), up.ticks.map(gridUp), layers.flat().map(point)),
    note,
  ];
}

function axisMenu(axis) {
  const option = (one) => h("option", { value: one.field }, titled(one));
  const onchange = (event) => change({ [axis]: [event.target.value] });
  return h(
    "label",
    {},
    `${t(`selector.axis_${axis}`)} `,
    h("select", { name: axis, onchange }, AXES[axis].map(option)),
  );
}

/** Fills the element, and returns the function that plots a list of blocks in it. */
export function plotIn(element) {
  const area = h("div");
  const key = (sign, style, text) =>
    h("span", {}, h("span", { style, "aria-hidden": "true" }, sign), ` ${text}`);
  const legend = [
    vendors.map((vendor) => key("●", colour(vendor), vendor)),
    key("○", null, t("flag.sample")),
  ];
  show(
    element,
    h(
      "div",
      { class: "rb-plot-bar" },
      axisMenu("y"),
      axisMenu("x"),
      h("span", { class: "rb-legend" }, legend),
    ),
    area,
  );
  return (found) => {
    for (const menu of element.querySelectorAll("select")) menu.value = chosen(menu.name).field;
    show(area, chart(found, Math.max(280, element.clientWidth)));
  };
}

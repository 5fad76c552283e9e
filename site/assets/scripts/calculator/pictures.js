// Small pictures that explain the form: the mountings, the layouts, and what the dimensions measure.

import { svg } from "../lib/dom.js";
import { t } from "../lib/text.js";
import { keyLabel } from "./texts.js";

const TURNS = { horizontal: 0, inverted: 180, wall: 90, vertical: 90, tilted: 35 };

const box = (kind, x, y, width, height) => svg("rect", { class: kind, x: x - width / 2, y: y - height / 2, width, height, rx: 1 });
const icon = (...parts) => svg("svg", { viewBox: "-28 -22 56 44", "aria-hidden": "true" }, parts);
const centred = (count, spacing) => Array.from({ length: count }, (_, index) => (index - (count - 1) / 2) * spacing);

/** Seen along the rails; but a vertical axis from the side, with its travel. */
export function mountingPicture(orientation) {
  const vertical = orientation === "vertical";
  const rails = vertical ? box("rb-rail", 0, 6, 42, 4) : [-10, 10].map((x) => box("rb-rail", x, 5, 4, 7));
  return icon(
    svg("g", { transform: `rotate(${TURNS[orientation]})` },
      box("rb-ground", 0, 10.5, 42, 4),
      rails,
      (vertical ? [-8, 8] : [-10, 10]).map((x) => box("rb-block", x, 1.5, 10, 7)),
      box("rb-plate", 0, -4.5, vertical ? 28 : 34, 5),
      vertical && svg("path", { d: "M-11-13h22m-4-3l4 3-4 3M-7-16l-4 3 4 3" }),
    ),
  );
}

export const layoutPicture = (rails, blocks) =>
  icon(centred(rails, 20).map((y) => [box("rb-rail", 0, y, 52, 3), centred(blocks, blocks > 2 ? 16 : 24).map((x) => box("rb-block", x, y, 12, 10))]));

/** From above and from the side, for an axis that is not yet described. */
export function dimensionsPicture() {
  const text = (x, y, content, anchor = "middle") => svg("text", { x, y, "text-anchor": anchor }, content);
  const arrow = (x, y, length, angle, both) =>
    svg("path", { transform: `translate(${x} ${y}) rotate(${angle})`, d: `M0 0H${length}m-5-3l5 3-5 3${both ? "M5-3L0 0l5 3" : ""}` });
  const axes = (x, y, up) => svg("g", { class: "rb-axes" }, arrow(x, y, 26, 0), arrow(x, y, 26, -90), text(x + 33, y + 4, "x"), text(x - 7, y - 22, up));
  const mass = (x, y) => svg("g", { class: "rb-mass" }, svg("circle", { cx: x, cy: y, r: 7 }), text(x + 10, y - 4, "m1", "start"));
  const view = (name, ...parts) => [name, svg("svg", { viewBox: "0 0 320 200", role: "img", "aria-label": t(`calculator.${name}`) }, parts)];
  return [
    view("top_view",
      box("rb-plate", 190, 100, 150, 112),
      [64, 136].map((y) => [box("rb-rail", 195, y, 230, 8), [145, 235].map((x) => box("rb-block", x, y, 38, 24))]),
      axes(190, 104, "y"),
      arrow(145, 168, 90, 0, true), text(190, 186, keyLabel("layout", "block_spacing_mm")),
      arrow(88, 70, 60, 90, true), text(82, 104, keyLabel("layout", "rail_spacing_mm"), "end"),
    ),
    view("side_view",
      box("rb-ground", 160, 148, 300, 8), box("rb-rail", 160, 138, 290, 12),
      [55, 145].map((x) => box("rb-block", x, 128, 38, 20)), box("rb-plate", 100, 112, 150, 12),
      mass(130, 62), axes(100, 128, "z"),
      arrow(100, 168, 130, 0, true), text(165, 186, keyLabel("motion", "stroke_mm")),
    ),
  ];
}

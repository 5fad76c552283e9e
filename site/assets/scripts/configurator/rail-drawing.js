// The ordered rail from above, with its holes, joints and blocks. Lengths are to scale; widths are not.

import { h, svg } from "../lib/dom.js";
import { railForms } from "../lib/rail-forms.js";
import { t } from "../lib/text.js";
import { rounded, shown } from "../lib/translated.js";

const MARGIN = 14;
const [HEIGHT, MIDDLE, RAIL, BLOCK] = [176, 84, 20, 44];
/** Holes closer than this on the screen are drawn as a line. */
const LEAST_HOLE_GAP = 3;

export function railDrawing(design, block, layout, width) {
  const length = design.rail_length_mm;
  const scale = (width - 2 * MARGIN) / length;
  const x = (mm) => MARGIN + mm * scale;
  const line = (x1, y1, x2, y2, kind = "rb-thin") => svg("line", { x1, y1, x2, y2, class: kind });
  const text = (at, y, content, anchor = "middle") => svg("text", { x: at, y, "text-anchor": anchor }, content);
  const dimension = (from, to, y, content) => [
    line(x(from), y, x(to), y),
    [from, to].map((mm) => line(x(mm), y - 4, x(mm), y + 4)),
    content && text(Math.min(Math.max(x((from + to) / 2), 70), width - 70), y - 6, content),
  ];
  const box = (from, size, height, kind) =>
    svg("rect", { x: x(from), y: MIDDLE - height / 2, width: size * scale, height, class: kind });

  const stroke = design.stroke_mm || design.travel_mm;
  const start = (design.travel_mm - stroke) / 2;
  const places = Array.from({ length: layout.blocks_per_rail }, (_, index) => {
    const [group, within] = [Math.floor(index / layout.blocks_in_contact), index % layout.blocks_in_contact];
    return start + group * (layout.block_spacing_mm ?? 0) + within * design.block_length_mm;
  });
  const joints = design.piece_lengths_mm
    .slice(0, -1)
    .map((_, index, all) => all.slice(0, index + 1).reduce((a, b) => a + b));

  function holes() {
    const { hole_count: count, pitch_mm: pitch, end_distance_mm: first, far_end_distance_mm: far } = design;
    if (!count) return [];
    const { hole_rows: rowCount } = railForms(block)[0];
    const stations = Array.from({ length: count }, (_, index) => x(first + index * pitch));
    const rows = rowCount === 2 ? [MIDDLE - RAIL / 4, MIDDLE + RAIL / 4] : [MIDDLE];
    const r = Math.min(rowCount === 2 ? 3 : 4, (pitch * scale) / 3);
    const row = (cy) =>
      pitch * scale < LEAST_HOLE_GAP
        ? line(x(first), cy, x(length - far), cy, "rb-hole-line")
        : stations.map((cx) => svg("circle", { cx, cy, r, class: "rb-hole" }));
    return [
      // Where the rows are unknown, a line across the rail marks each place.
      rowCount ? rows.map(row) : stations.map((at) => line(at, MIDDLE - RAIL / 2, at, MIDDLE + RAIL / 2)),
      dimension(first, length - far, 134, `${count - 1} × ${shown(pitch)} = ${shown(rounded((count - 1) * pitch))}`),
      dimension(0, first, 134),
      dimension(length - far, length, 134),
      text(x(0), 125, shown(first), "start"),
      text(x(length), 125, shown(far), "end"),
    ];
  }

  const caption = t(joints.length ? "configurator.drawing_joints" : "configurator.drawing");
  return h(
    "figure",
    { id: "rail-drawing" },
    svg(
      "svg",
      { viewBox: `0 0 ${width} ${HEIGHT}`, role: "img", "aria-label": caption },
      box(0, length, RAIL, "rb-rail"),
      holes(),
      joints.map((mm) => line(x(mm), MIDDLE - RAIL, x(mm), MIDDLE + RAIL, "rb-joint")),
      places.map((mm) => box(mm + stroke, design.block_length_mm, BLOCK, "rb-block-moved")),
      places.map((mm) => box(mm, design.block_length_mm, BLOCK, "rb-block")),
      dimension(start, start + stroke, 44, t("configurator.stroke_of", { stroke: shown(stroke) })),
      dimension(0, length, 166, shown(length)),
    ),
    h("figcaption", { class: "rb-note" }, caption),
  );
}

// A block's front and side views, to one scale. Only what the numbers fix is drawn: outlines are envelopes,
// an outline whose place is unknown is dashed, and a dimension that is missing is not shown.

import { isFlagged, label } from "../lib/data.js";
import { h, svg } from "../lib/dom.js";
import { t } from "../lib/text.js";
import { valueOf } from "../lib/values.js";

const WIDTH = 440;
const ABOVE = 82;
const BELOW = 42;
const LARGEST = { across: 280, along: 400, high: 170 };
const FIT_MM = 0.6;

const line = (kind, x1, y1, x2, y2) => svg("line", { class: kind, x1, y1, x2, y2 });

/** The numbers to draw from, or null if there are too few. */
function geometry(block) {
  const mm = (name) => (block[`${name}_mm`] > 0 ? block[`${name}_mm`] : null);
  const [height, width, length, railWidth, railHeight] = [
    "height",
    "width",
    "length",
    "rail_width",
    "rail_height",
  ].map(mm);
  if (!height || !(width || length)) return null;
  const hasRail = Boolean(railWidth && railHeight);
  const offset = mm("rail_offset");
  const isOffCentre = mm("datum_distance") || mm("total_width") || block.moment_cross_n_m;
  const addsUp = offset ? Math.abs(railWidth + 2 * offset - width) <= FIT_MM : !isOffCentre;
  const seated = hasRail && addsUp && railWidth < width && railHeight < height;
  const gap = mm("ground_clearance") ?? (mm("body_height") && height - mm("body_height"));
  const bottom = seated && gap > 0 && gap < height ? gap : null;
  const across = seated || !hasRail ? width : 1.2 * width + railWidth;
  const pitch = seated ? mm("rail_pitch") : null;
  const along = Math.max(1.25 * length, 1.25 * pitch);
  const high = Math.max(height, railHeight);
  const scale = Math.min(LARGEST.across / across, LARGEST.along / along, LARGEST.high / high);
  return {
    mm,
    height,
    width,
    length,
    railWidth,
    railHeight,
    hasRail,
    seated,
    bottom,
    across,
    along,
    pitch,
    high,
    scale,
  };
}

/** Draws in pixels from millimetres: x from the middle of the view, z up from the mounting face. */
function pen(block, { scale, high }) {
  const x = (mm) => WIDTH / 2 + mm * scale;
  const y = (mm) => ABOVE + (high - mm) * scale;
  const tick = (px, py) => line("rb-tick", px - 3, py + 3, px + 3, py - 3);

  function figure(field, at) {
    const flagged = isFlagged(block, field);
    const source = {
      "data-field": field,
      "data-table": "blocks",
      "data-at": valueOf("blocks", block, field).dataset.at,
    };
    const text = svg(
      "text",
      { ...at, ...source, class: flagged && "rb-doubt" },
      `${flagged ? "⚠\ufe0e " : ""}${block[field]}`,
    );
    return svg("g", {}, svg("title", {}, label("blocks", field)), text);
  }

  /** A dimension between two places at the height `z`, `away` pixels above (negative) or below the view. */
  function horizontal(field, from, to, z, away) {
    const level = (away < 0 ? ABOVE : y(0)) + away;
    const ends = [x(from), x(to)].map((px) => [
      line("rb-thin", px, y(z), px, level + Math.sign(away) * 4),
      tick(px, level),
    ]);
    const at = { x: x((from + to) / 2), y: level + (away < 0 ? -4 : 16), "text-anchor": "middle" };
    return [ends, line("rb-thin", x(from), level, x(to), level), figure(field, at)];
  }

  /** The height `z` of something at `edge`, dimensioned `away` pixels beside `beside`. */
  function vertical(field, z, edge, beside, away) {
    const level = x(beside) + away;
    const at = { x: level + Math.sign(away) * 5, y: y(z / 2) + 5, "text-anchor": away < 0 ? "end" : "start" };
    return [
      line("rb-thin", x(edge), y(z), level + Math.sign(away) * 4, y(z)),
      line("rb-thin", level, y(0), level, y(z)),
      [0, z].map((end) => tick(level, y(end))),
      figure(field, at),
    ];
  }

  return {
    horizontal,
    vertical,
    box: (kind, from, to, low, top) =>
      svg("rect", {
        class: kind,
        x: x(from),
        y: y(top),
        width: (to - from) * scale,
        height: (top - low) * scale,
      }),
    axis: (at, low, top) => line("rb-axis", x(at), y(low), x(at), y(top)),
    ground: () => line("rb-ground", 8, y(0), WIDTH - 8, y(0)),
  };
}

/** The centre lines of a pair of block holes, if they lie within the block. */
function holes(draw, { mm, height }, name, within) {
  const pitch = mm(name);
  if (!pitch || pitch >= within) return null;
  const ends = [-pitch / 2, pitch / 2];
  return [
    ends.map((at) => draw.axis(at, height * 0.65, height)),
    draw.horizontal(`${name}_mm`, ...ends, height, -16),
  ];
}

function seatedFront(draw, shape) {
  const { width, height, railWidth, railHeight, bottom, mm } = shape;
  const [side, rail, low] = [width / 2, railWidth / 2, bottom ?? railHeight / 2];
  return [
    draw.box(bottom ? "rb-block" : "rb-block rb-unknown", -side, side, low, height),
    draw.box("rb-rail", -rail, rail, 0, railHeight),
    draw.axis(0, 0, height),
    holes(draw, shape, "hole_pitch_across", width),
    draw.horizontal("width_mm", -side, side, height, -42),
    draw.horizontal("rail_width_mm", -rail, rail, 0, 18),
    mm("rail_offset") && draw.horizontal("rail_offset_mm", -side, -rail, low, 18),
    draw.vertical("height_mm", height, -side, -side, -20),
    draw.vertical("rail_height_mm", railHeight, rail, side, 20),
  ];
}

function separateFront(draw, { width, height, railWidth, railHeight, hasRail, across }) {
  const [left, right] = [-across / 2, across / 2];
  return [
    draw.box("rb-block rb-unknown", left, left + width, 0, height),
    draw.horizontal("width_mm", left, left + width, height, -16),
    draw.vertical("height_mm", height, left, left, -20),
    hasRail && [
      draw.box("rb-rail", right - railWidth, right, 0, railHeight),
      draw.horizontal("rail_width_mm", right - railWidth, right, 0, 18),
      draw.vertical("rail_height_mm", railHeight, right, right, 20),
    ],
  ];
}

function side(draw, shape) {
  const { length, height, railHeight, bottom, seated, along, pitch, mm } = shape;
  const [end, body] = [length / 2, mm("body_length") < length ? mm("body_length") : null];
  if (!seated)
    return [
      draw.box("rb-block rb-unknown", -end, end, 0, height),
      draw.horizontal("length_mm", -end, end, height, -16),
    ];
  const low = bottom ?? railHeight / 2;
  const kind = bottom ? "" : " rb-unknown";
  return [
    draw.box("rb-rail", -along / 2, along / 2, 0, railHeight),
    draw.box((body ? "rb-ends" : "rb-block") + kind, -end, end, low, height),
    body && draw.box(`rb-block${kind}`, -body / 2, body / 2, low, height),
    body && draw.horizontal("body_length_mm", -body / 2, body / 2, height, -39),
    holes(draw, shape, "hole_pitch_along", length),
    draw.horizontal("length_mm", -end, end, height, -62),
    pitch && [-pitch / 2, pitch / 2].map((at) => draw.axis(at, 0, railHeight)),
    pitch && draw.horizontal("rail_pitch_mm", -pitch / 2, pitch / 2, 0, 18),
  ];
}

export function drawing(block, { curved }) {
  const shape = geometry(block);
  if (!shape) return h("p", { class: "rb-panel" }, t("model.drawing.none"));
  const draw = pen(block, shape);
  function view(name, parts) {
    const caption = t(`model.drawing.${name}`);
    const viewBox = `0 0 ${WIDTH} ${ABOVE + shape.high * shape.scale + BELOW}`;
    const picture = parts
      ? svg("svg", { viewBox, role: "img", "aria-label": `${block.model}: ${caption}` }, draw.ground(), parts)
      : h("p", { class: "rb-note" }, t("model.drawing.no_view"));
    return h("figure", {}, picture, h("figcaption", {}, caption));
  }
  const notes = [
    "scale",
    !shape.seated && "separate",
    shape.seated && !shape.bottom && "bottom",
    shape.seated && !shape.mm("rail_offset") && "centred",
    curved && "curved",
  ];
  return [
    h(
      "div",
      { class: "rb-drawing" },
      view("front", shape.width && (shape.seated ? seatedFront : separateFront)(draw, shape)),
      view("side", shape.length && side(draw, shape)),
    ),
    h(
      "p",
      { class: "rb-note" },
      notes
        .filter(Boolean)
        .map((note) => t(`model.drawing.${note}`))
        .join(" "),
    ),
  ];
}

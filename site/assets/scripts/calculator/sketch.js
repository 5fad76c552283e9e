// The axis to scale, in three views: rails, blocks, masses, forces, the drive and gravity.

import { h, svg } from "../lib/dom.js";
import { t } from "../lib/text.js";
import { toolPoint } from "./deflection.js";
import { gravityDirection, places, railSpanMm } from "./loads.js";

const [WIDTH, HEIGHT, MARGIN, ARROW] = [250, 200, 34, 28];
const MOST_NUMBERED = 16;
/** The axes that run to the right and up, and the sign of the third one towards the viewer. */
const VIEWS = { top_view: [0, 1, 1], side_view: [0, 2, -1], end_view: [1, 2, 1] };

const point = (at) => [at.x_mm, at.y_mm, at.z_mm];
const around = (centre, size) => [-1, 1].map((sign) => centre.map((value, axis) => value + (sign * size[axis]) / 2));

/** `guide` and `limiting`, the number of the block with the shortest life, may be missing. */
export function sketch(application, guide, limiting) {
  const solids = solidsOf(application.layout, guide?.values ?? {}, limiting);
  const views = Object.entries(VIEWS).map(([name, axes]) =>
    h("figure", {}, view(application, solids, axes, t(`calculator.${name}`)), h("figcaption", {}, t(`calculator.${name}`))),
  );
  return [h("div", { class: "rb-sketch" }, views), h("p", { class: "rb-note" }, limiting && `${t("calculator.sketch_limiting")} `, t("calculator.sketch_key"))];
}

function solidsOf(layout, { length_mm: length = 80, width_mm: width = 50, height_mm: height = 36 }, limiting) {
  const touching = layout.blocks_in_contact;
  const centres = places(layout).map(({ x_mm, y_mm }, index) => {
    const direction = Math.floor(index / layout.blocks_per_rail) % 2 ? -1 : 1;
    return [x_mm + direction * ((index % touching) - (touching - 1) / 2) * length, y_mm, 0];
  });
  const span = (axis) => 2 * Math.max(...centres.map((centre) => centre[axis]));
  const rails = [...new Set(centres.map(([, y]) => y))];
  const blocks = centres.map((centre, index) => ({
    kind: index + 1 === limiting ? "rb-block rb-limiting" : "rb-block",
    number: centres.length <= MOST_NUMBERED && index + 1,
    box: around(centre, [length, width, height * 0.8]),
  }));
  return [
    { kind: "rb-plate", box: around([0, 0, height * 0.55], [span(0) + length * 1.3, span(1) + width * 1.4, height * 0.3]) },
    ...rails.map((y) => ({ kind: "rb-rail", box: around([0, y, -height * 0.35], [(span(0) + length) * 1.35, width * 0.35, height * 0.6]) })),
    ...blocks.sort((a, b) => a.kind.length - b.kind.length),
  ];
}

function view(application, solids, [right, up, towards], name) {
  const { masses, forces, drive, layout } = application;
  const drives = drive.count === 2 ? [-0.5, 0.5].map((side) => ({ ...drive, y_mm: side * railSpanMm(layout) })) : [drive];
  const tool = toolPoint(application);
  const points = [...solids.flatMap((solid) => solid.box), ...[...masses, ...forces, ...drives, tool].map(point)];
  const [[left, wide], [bottom, tall]] = [right, up].map((axis) => {
    const values = points.map((one) => one[axis]);
    return [Math.min(...values), Math.max(...values) - Math.min(...values)];
  });
  const scale = Math.min((WIDTH - 1.4 * MARGIN) / wide, (HEIGHT - 2 * MARGIN) / tall);
  const at = (one) => [WIDTH / 2 + (one[right] - left - wide / 2) * scale, HEIGHT / 2 - (one[up] - bottom - tall / 2) * scale];
  const flat = (vector) => [vector[right], -vector[up], vector[3 - right - up] * towards].map((part) => part / Math.hypot(...vector));
  const heaviest = Math.max(...masses.map((mass) => mass.kg)) || 1;

  function solid({ kind, box, number }) {
    const [[x, y2], [x2, y]] = box.map(at);
    return [
      svg("rect", { class: kind, x, y, width: x2 - x, height: y2 - y, rx: 1.5 }),
      number && up === 1 && text([(x + x2) / 2, box[0][1] + box[1][1] >= 0 ? y - 7 : y2 + 14], number, "middle"),
    ];
  }

  function mass(one, index) {
    const [[cx, cy], r] = [at(point(one)), 3 + 5 * Math.cbrt(one.kg / heaviest)];
    const side = index % 2 ? 1 : -1;
    return svg("g", { class: "rb-mass" }, svg("circle", { cx, cy, r }), text([cx + side * (r + 2), cy - 2], `m${index + 1}`, side > 0 ? "start" : "end"));
  }

  function force(one, index) {
    const vector = [one.fx_n, one.fy_n, one.fz_n];
    return vector.some(Boolean) && arrow(at(point(one)), flat(vector), `F${index + 1}`, "rb-force");
  }

  const [toolX, toolY] = at(point(tool));
  const down = flat(gravityDirection(application));
  return svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": name },
    solids.map(solid),
    masses.map(mass),
    drives.map(point).map(at).map(([x, y]) => svg("path", { class: "rb-drive", d: `M${x} ${y - 4}l4 4-4 4-4-4z` })),
    svg("path", { class: "rb-tool", d: `M${toolX - 7} ${toolY}h14m-7-7v14` }),
    forces.map(force),
    arrow([9, HEIGHT - 9], [0.7, 0, 0], "xyz"[right], "rb-axes"),
    arrow([9, HEIGHT - 9], [0, -0.7, 0], "xyz"[up], "rb-axes"),
    application.gravity_m_s2 > 0 && arrow([WIDTH - 24 - down[0] * 12, 22 - down[1] * 14], down.map((part) => part * 0.7), "g", "rb-gravity"),
  );
}

const text = ([x, y], content, anchor) => svg("text", { x, y, "text-anchor": anchor }, String(content));

/** An arrow that points mostly into or out of the view becomes a cross or a dot in a circle. */
function arrow([x, y], [dx, dy, out], name, kind) {
  const length = Math.hypot(dx, dy);
  if (length < 0.15) {
    const mark = out > 0 ? `M${x - 1} ${y}a1 1 0 1 0 0-.01` : `M${x - 3.5} ${y - 3.5}l7 7m0-7l-7 7`;
    return svg("g", { class: kind }, svg("circle", { cx: x, cy: y, r: 5 }), svg("path", { d: mark }), text([x + 8, y + 4], name, "start"));
  }
  const reach = ARROW * Math.max(length, 0.5);
  const transform = `translate(${x} ${y}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`;
  return svg("g", { class: kind },
    svg("path", { transform, d: `M0 0H${reach}m-5-3l5 3-5 3` }),
    text([x + (dx / length) * (reach + 7), y + (dy / length) * (reach + 7) + 3.5], name, "middle"),
  );
}

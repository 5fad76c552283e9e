// A view's shapes, and the placing of its dimensions: a port of cad/shapes.py, holes.py and dimensioning.py.

// In text heights.
const [CHARACTER_WIDTH, FIRST_TIER, TIER, TICK, MARGIN] = [0.66, 1.0, 1.6, 0.22, 0.3];
// In widths of a label.
const [INK, ROOM_TO_MOVE] = [0.7, 1.1];

/** A shape is { layer, dashed } with { points, closed } or { centre, diameter }. Points are [x, y] in mm. */
export class View {
  shapes = [];
  dimensions = [];

  outline(layer, points, dashed = false) {
    this.shapes.push({ layer, points, closed: true, dashed });
  }

  box(layer, left, bottom, right, top, dashed) {
    this.outline(layer, [[left, bottom], [right, bottom], [right, top], [left, top]], dashed);
  }

  line(layer, ...points) {
    this.shapes.push({ layer, points });
  }

  /** A circle for each known diameter, with a cross at its centre. */
  hole(layer, [x, y], diameters, dashed = false) {
    const known = diameters.filter(Boolean);
    this.shapes.push(...known.map((diameter) => ({ layer, centre: [x, y], diameter, dashed })));
    const arm = 0.7 * (known.length ? Math.max(...known) : 2);
    this.line("centre", [x - arm, y], [x + arm, y]);
    this.line("centre", [x, y - arm], [x, y + arm]);
  }

  /** The distance between two points, written as `prefix` and `value` on one side. One point makes a callout. */
  measure(prefix, value, side, start, end = start) {
    this.dimensions.push({ prefix, value, side, start, end, isCallout: start === end });
  }
}

export function boundsOf(points) {
  const bounds = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of points) {
    [bounds.left, bounds.right] = [Math.min(bounds.left, x), Math.max(bounds.right, x)];
    [bounds.bottom, bounds.top] = [Math.min(bounds.bottom, y), Math.max(bounds.top, y)];
  }
  return bounds;
}

export const cornersOf = ({ left, bottom, right, top }) => [[left, bottom], [right, top]];

export const grown = ({ left, bottom, right, top }, by) => ({
  left: left - by,
  bottom: bottom - by,
  right: right + by,
  top: top + by,
});

/** Places a view's dimensions in tiers around it, the shortest nearest. Returns { shapes, measures, bounds }. */
export function dimensioned({ shapes, dimensions }, unit) {
  const inner = boundsOf(shapes.flatMap((shape) => shape.points ?? []));
  const edges = ["above", "below", "left", "right"].map((side) => new Edge(side, inner, unit));
  const measures = edges.flatMap((edge) =>
    dimensions
      .filter(({ side }) => side === edge.side)
      .sort((one, other) => (edge.span(one) || Number.MAX_VALUE) - (edge.span(other) || Number.MAX_VALUE))
      .map((dimension) => edge.place(dimension)),
  );
  const reach = [...cornersOf(inner), ...edges.flatMap((edge) => edge.reach)];
  return { shapes, measures, bounds: grown(boundsOf(reach), MARGIN * unit) };
}

/** One side of a view. `run` is the coordinate along it, and `out` the one across it. */
class Edge {
  tiers = [];
  reach = [];

  constructor(side, { left, bottom, right, top }, unit) {
    Object.assign(this, { side, unit, upright: side === "left" || side === "right" });
    this.sign = side === "above" || side === "right" ? 1 : -1;
    this.out = { above: top, below: bottom, left, right }[side];
    this.middle = (this.upright ? bottom + top : left + right) / 2;
  }

  point([run, out]) {
    return this.upright ? [out, run] : [run, out];
  }

  ends({ start, end }) {
    return [this.point(start), this.point(end)].sort(([one], [other]) => one - other);
  }

  span(dimension) {
    const [[low], [high]] = this.ends(dimension);
    return high - low;
  }

  /** Adds `lines`, of which the first carries the text, and the middle of the text's baseline, `at`. */
  place(dimension) {
    const { sign, unit, upright } = this;
    const ends = this.ends(dimension);
    const [[low], [high]] = ends;
    const width = (CHARACTER_WIDTH * (dimension.prefix + dimension.value).length + MARGIN + (low === high)) * unit;
    let centre = (low + high) / 2;
    if (width > high - low) {
      const isMoved = high > low && high - low < INK * width;
      const isAfter = upright || centre >= this.middle !== (low === high);
      centre = isAfter ? high + width / 2 : low - width * (isMoved ? ROOM_TO_MOVE : 0.5);
    }
    const [first, last] = [Math.min(low, centre - width / 2), Math.max(high, centre + width / 2)];
    const textIsOutside = sign > 0 !== upright;
    const level = this.out + sign * unit * (FIRST_TIER + TIER * this.freeTier(first, last) + 0.8 * !textIsOutside);
    const furthest = level + sign * unit * (textIsOutside ? 1.2 : TICK);
    this.reach.push(this.point([first, furthest]), this.point([last, furthest]));
    const tick = high > low ? TICK * unit : 0;
    const extensions = ends.slice(0, tick ? 2 : 1).flatMap(([run, out]) => [
      [[run, out], [run, level + sign * tick]],
      ...(tick ? [[[run - tick, level - tick], [run + tick, level + tick]]] : []),
    ]);
    const lines = [[[first, level], [last, level]], ...extensions].map((line) => line.map((at) => this.point(at)));
    return { ...dimension, upright, lines, at: this.point([centre, level + MARGIN * unit * (upright ? -1 : 1)]) };
  }

  /** Takes this stretch in the first tier beyond every dimension that it overlaps, and returns the tier. */
  freeTier(first, last) {
    const slack = this.unit / 100;
    const clashes = (taken) => taken.some(([low, high]) => first < high - slack && low + slack < last);
    const tier = this.tiers.findLastIndex(clashes) + 1;
    (this.tiers[tier] ??= []).push([first, last]);
    return tier;
  }
}

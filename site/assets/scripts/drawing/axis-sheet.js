// The sheet of an axis: a port of cad/axis_sheet.py.

import { framed } from "./sheet.js";
import { PLACEHOLDER, say, supplied } from "./supplied.js";
import { dimensioned, View } from "./view.js";

export const millimetres = (value) => String(Number(value.toFixed(3)));
const ascending = (numbers) => [...new Set(numbers)].sort((one, other) => one - other);

export function axisSheet(parts, axis, design) {
  const draft = new Draft(parts, axis, design);
  const size = Math.max(design.rail_length_mm, axis.spacing * (axis.seats.length - 1));
  const unit = Math.floor(10 * Math.min(Math.max(size / 100, parts.width / 20), parts.width / 2)) / 10 || 0.1;
  const wanted = {
    assembly_view: draft.assembly(),
    base_view: draft.base(),
    ...(parts.table && { table_view: draft.table() }),
    end_view: draft.end(),
  };
  const [views, texts] = [[], []];
  for (const [caption, view] of Object.entries(wanted)) {
    const [drawn, above] = [dimensioned(view, unit), views.at(-1)];
    const y = above ? Math.floor(above.y + above.bounds.bottom - 4 * unit - drawn.bounds.top) : 0;
    views.push({ ...drawn, y });
    texts.push({ text: say(caption), at: [0, y + drawn.bounds.top + unit], layer: "notes" });
  }
  return framed({ views, texts, unit }, axisNotes(parts, axis, design), {
    title_order_code: `${design.vendor} ${design.order_code}`,
    title_quantity: say("quantity", { ...design, blocks: design.rails * axis.places.length }),
    title_catalog: parts.source,
    title_scale: say("scale"),
  });
}

function axisNotes(parts, axis, { mounting, rails }) {
  const isKnown = (key) => [...supplied.words[key].matchAll(PLACEHOLDER)].every(([, name]) => mounting[name] != null);
  const onMounting = supplied.mountingNotes.map((keys) => keys.filter(isKnown).map((key) => say(key, mounting)).join(" "));
  const isPartial = axis.seats.length < rails;
  return [...parts.notes, isPartial && say("one_of_several"), axis.joints.length && say("joints"), ...onMounting].filter(Boolean);
}

/** Draws the views of one axis. Those from above share their coordinates. */
class Draft {
  constructor(parts, axis, design) {
    Object.assign(this, { parts, axis, length: design.rail_length_mm, blockLength: design.block_length_mm });
    this.bodyLength = parts.body_length ?? this.blockLength;
    this.railRows = ascending(axis.seats.flatMap((seat) => parts.rail_rows.map(seat.place)));
    this.rails = axis.seats.map((seat) => ascending(parts.rail_sides.map(seat.place)));
    this.blockHoles = axis.seats.flatMap((seat) =>
      axis.places.flatMap((place) => parts.holes.map(([along, across]) => [place + along, seat.place(across)])),
    );
  }

  assembly() {
    const { parts, length, blockLength } = this;
    const { holes, joints, places, seats, spacing, stroke } = this.axis;
    const view = this.withRails("rail");
    for (const along of holes) {
      const covered = places.some((place) => Math.abs(along - place) < blockLength / 2);
      for (const row of this.railRows) {
        const isUnder = covered && seats.some(({ across }) => Math.abs(row - across) < parts.width / 2);
        view.hole("rail-holes", [along, row], parts.rail_hole_sizes, isUnder || parts.tapped);
      }
    }
    for (const { across } of seats) {
      for (const place of places) {
        centred(view, "ends", [place, across], blockLength, parts.end_width);
        centred(view, "block", [place, across], this.bodyLength, parts.width);
      }
      centred(view, "travel", [places.at(-1) + stroke, across], blockLength, parts.width, true);
    }
    for (const hole of this.blockHoles) view.hole("block-holes", hole, parts.hole_sizes);
    const [last, near] = [seats.at(-1).across, this.rails[0][0]];
    chain(view, "above", places.map((place) => [place, last]));
    view.measure(`${say("stroke")}=`, millimetres(stroke), "above", [places.at(-1), last], [places.at(-1) + stroke, last]);
    chain(view, "above", [-1, 1].map((end) => [places[0] + (end * blockLength) / 2, last]));
    chain(view, "left", seats.map((_, index) => [0, index * spacing]));
    chain(view, "below", [[0, near], [length, near]]);
    if (joints.length) chain(view, "below", [0, ...joints, length].map((along) => [along, near]));
    return view;
  }

  base() {
    const { length, railRows: rows } = this;
    const [{ holes }, { base }, near] = [this.axis, this.parts, this.rails[0][0]];
    const [view, level] = [this.withRails("seats"), rows[0] ?? near];
    for (const along of holes) {
      for (const row of rows) view.hole("base-holes", [along, row], [base.diameter]);
      for (const [low, high] of rows.length ? [] : this.rails) view.line("centre", [along, low], [along, high]);
    }
    chain(view, "below", [[0, near], [length, near]]);
    if (holes.length) {
      chain(view, "below", [[0, near], [holes[0], level]]);
      chain(view, "below", [[holes.at(-1), level], [length, near]]);
      chain(view, "below", holes.slice(0, 2).map((along) => [along, level]));
    }
    if (holes.length > 2) {
      const pitches = `${holes.length - 1}×${millimetres(holes[1] - holes[0])}=`;
      view.measure(pitches, millimetres(holes.at(-1) - holes[0]), "below", [holes[0], level], [holes.at(-1), level]);
    }
    if (holes.length && rows.length) {
      this.dimensionRows(view, rows, holes[0], near, [0, length]);
      view.measure(`${holes.length * rows.length}× `, base.callout, "above", [holes[0], rows.at(-1)]);
    }
    return view;
  }

  table() {
    const { parts, bodyLength, blockHoles: holes } = this;
    const [{ places, seats }, view] = [this.axis, new View()];
    for (const { across } of seats)
      for (const place of places) centred(view, "seats", [place, across], bodyLength, parts.width);
    for (const hole of holes) view.hole("table-holes", hole, [parts.table.diameter]);
    const [columns, rows] = [0, 1].map((index) => ascending(holes.map((hole) => hole[index])));
    const offsets = ascending(parts.holes.map(([along]) => along));
    const lowest = offsets.map((along) => {
      const x = places[0] + along;
      return [x, Math.min(...holes.filter((hole) => hole[0] === x).map((hole) => hole[1]))];
    });
    for (const hole of lowest.slice(1)) chain(view, "below", [lowest[0], hole]);
    chain(view, "below", places.map((place) => [place + offsets[0], rows[0]]));
    if (places.length > 1 && columns.length > 2) chain(view, "below", [[columns[0], rows[0]], [columns.at(-1), rows[0]]]);
    const ends = [places[0] - bodyLength / 2, places.at(-1) + bodyLength / 2];
    this.dimensionRows(view, rows, columns[0], seats[0].across - parts.width / 2, ends);
    view.measure(`${holes.length}× `, parts.table.callout, "above", [columns[0], rows.at(-1)]);
    return view;
  }

  end() {
    const [{ seats, spacing }, { top, width, section }, view] = [this.axis, this.parts, new View()];
    seats.forEach((seat, index) => {
      const [low, high] = this.rails[index];
      view.box("rail", low, 0, high, this.parts.rail_height);
      view.outline("block", section.map(([across, up]) => [seat.place(across), up]));
      view.line("centre", [index * spacing, 0], [index * spacing, top]);
    });
    const [left, right] = [seats[0].across - width / 2, seats.at(-1).across + width / 2];
    const [first, last] = [this.rails[0][0], this.rails.at(-1)[1]];
    chain(view, "above", [first <= left ? [first, 0] : [left, top], last > right ? [last, 0] : [right, top]]);
    chain(view, "right", [[last, 0], [right, top]]);
    chain(view, "below", seats.map((_, index) => [index * spacing, 0]));
    chain(view, "below", [[left, top], [first, 0]]);
    chain(view, "below", this.rails.at(-1).map((side) => [side, 0]));
    return view;
  }

  withRails(layer) {
    const view = new View();
    for (const [low, high] of this.rails) {
      view.box(layer, 0, low, this.length, high);
      for (const along of this.axis.joints)
        view.line("joints", [along, low - (high - low) / 2], [along, high + (high - low) / 2]);
    }
    return view;
  }

  /** Dimensions a pattern across: the first rail's rows, the steps to the other rails, and the shoulder. */
  dimensionRows(view, rows, along, datum, [start, end]) {
    const each = Math.floor(rows.length / this.axis.seats.length);
    for (const row of rows.slice(1, each)) chain(view, "left", [[along, rows[0]], [along, row]]);
    chain(view, "left", rows.filter((_, index) => index % each === 0).map((row) => [along, row]));
    if (this.parts.mirrored) return;
    view.line("datum", [start, datum], [end, datum]);
    chain(view, "left", [[start, datum], [along, rows[0]]]);
    view.measure("", say("shoulder"), "below", [end, datum]);
  }
}

function centred(view, layer, [x, y], length, width, dashed) {
  view.box(layer, x - length / 2, y - width / 2, x + length / 2, y + width / 2, dashed);
}

/** Dimensions the distance from each point to the next, along one side of a view. */
function chain(view, side, points) {
  const index = Number(side === "left" || side === "right");
  points.slice(1).forEach((end, before) => {
    const start = points[before];
    view.measure("", millimetres(Math.abs(end[index] - start[index])), side, start, end);
  });
}

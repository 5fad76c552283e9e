// From a design to the DXF of its axis: a port of cad/axis.py, and of `axis_file` in cad/files.py.

import { translated } from "../lib/translated.js";
import { axisSheet, millimetres } from "./axis-sheet.js";
import { sheetDxf } from "./dxf.js";
import { partsOf, supplied } from "./supplied.js";

/** Returns { dxf }, or { refusal } in the page's language. Without a rail spacing, only one rail is drawn. */
export function axisDxf(design, block, layout) {
  const refuse = (key, values) => ({ refusal: translated(supplied.refusals[key], values) });
  const [parts, most] = [partsOf(block), supplied.mostRailHoles];
  if (!parts) return refuse("axis_without_rail", block);
  if (design.hole_count > most)
    return refuse("too_many_holes", { code: design.order_code, count: design.hole_count, most });
  const axis = axisOf(parts, design, layout);
  const needed = Number(millimetres(parts.width + (parts.mirrored ? 2 * Math.abs(railCentre(parts)) : 0)));
  if (axis.seats.length > 1 && axis.spacing < needed) return refuse("rails_too_close", { needed, spacing: axis.spacing });
  return { dxf: sheetDxf(axisSheet(parts, axis, design)) };
}

const railCentre = ({ rail_sides: [near, far] }) => (near + far) / 2;
const series = (length, at) => Array.from({ length }, (_, index) => at(index));

function axisOf(parts, design, layout) {
  const [stroke, each] = [design.stroke_mm || design.travel_mm, design.block_length_mm];
  const [start, spacing] = [(design.travel_mm - stroke + each) / 2, layout.rail_spacing_mm ?? 0];
  const [inContact, between] = [layout.blocks_in_contact, layout.block_spacing_mm ?? 0];
  let joint = 0;
  return {
    holes: series(design.hole_count ?? 0, (index) => design.end_distance_mm + index * design.pitch_mm),
    joints: design.piece_lengths_mm.slice(0, -1).map((length) => (joint += length)),
    places: series(
      layout.blocks_per_rail,
      (index) => start + Math.floor(index / inContact) * between + (index % inContact) * each,
    ),
    stroke,
    spacing,
    seats: series(spacing ? layout.rails : 1, (index) => {
      const sign = parts.mirrored && index % 2 === 0 ? -1 : 1;
      const across = index * spacing - sign * railCentre(parts);
      return { across, place: (own) => across + sign * own };
    }),
  };
}

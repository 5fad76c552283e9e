// The code's rails: their holes, their greatest length and their running parallelism.

import { rounded } from "../lib/translated.js";
import { slotsOf, writtenSlots } from "./grammar.js";
import { radii } from "./model.js";
import { empty } from "./order.js";
import { label, railFields } from "./texts.js";

export function checkRails(order) {
  const { rails } = order.result;
  for (const length of [...order.numbers("length"), ...order.numbers("second_length")]) {
    rails.push(straight(order, rounded(length)));
  }
  for (const token of [...order.all("arc"), ...order.all("curve")]) {
    const found = curve(order, ...token.numbers);
    if (token.role === "arc") rails.push(found);
  }
  if (rails.length) {
    order.result.rail_length_mm = rails[0].length_mm;
    const apart = order.use("blocks", order.row, "rail_hole_rows_mm");
    if (apart) order.note("two_rows", { apart });
    checkHoleSize(order);
  }
  checkTravel(order);
}

function checkHoleSize(order) {
  for (const slot of slotsOf(order.grammar, order.row, "other_holes")) {
    const tabled = slot.standard_on?.includes(order.row.rail) ? slot.symbols[0] : "";
    if ((slot.sizes?.includes(order.row.size) ?? true) && order.symbol("other_holes") !== tabled) {
      order.note("other_holes", { symbol: tabled || label("no_symbol") });
    }
  }
}

function railOf(order, length) {
  return { ...empty(railFields), length_mm: length, running_parallelism_um: parallelism(order, length) };
}

function straight(order, length) {
  const rail = order.rail();
  const fields = ["max_length_mm", "max_length_stainless_mm"];
  if (order.symbol("stainless_rail")) fields.reverse();
  const most = order.use("rails", rail, fields[0]) || order.use("rails", rail, fields[1]);
  if (most && !rail[fields[0]] && order.symbol("stainless_rail") && comesInSteel(order)) {
    order.note("steel_maximum");
  }
  if (most && length > most && !order.symbol("joint")) {
    const symbol = writtenSlots(order.grammar, order.row, "joint").find((slot) => slot.symbols)?.symbols[0];
    order.warn("needs_joint", { length, most, symbol }, symbol ? "needs_joint" : "joint_unmarked");
  }
  return { ...railOf(order, length), max_length_mm: most, ...holes(order, length) };
}

const comesInSteel = (order) => order.rows("blocks", { rail: order.row.rail }).some((block) => !block.stainless);

/** As many holes as leave the standard or the stated distance at both ends. */
function holes(order, length) {
  const [rail, stated] = [order.rail(), order.numbers("ends")];
  const pitch = order.use("rails", rail, "pitch_mm");
  const ends = stated.length ? stated : usualEnds(order, length);
  if (!pitch || !ends.length) {
    order.note("holes_unknown");
    return { pitch_mm: pitch };
  }
  const between = length - ends[0] - ends.at(-1);
  const pitches = Math.floor(rounded(between / pitch));
  if (pitches < 1) {
    order.warn("rail_too_short", { length });
    return { pitch_mm: pitch };
  }
  const spare = rounded(between - pitches * pitch);
  const first = rounded(stated.length ? ends[0] : ends[0] + spare / 2);
  const far = rounded(length - pitches * pitch - first);
  if (spare && stated.length) order.warn("ends_do_not_fit", { length, far });
  else if (spare) {
    const [shorter, longer] = [rounded(length - spare), rounded(length - spare + pitch)];
    order.note("ends_assumed", { length, end: first, standard: ends[0], shorter, longer });
  }
  if (Math.min(first, far) < (rail.min_end_distance_mm ?? 0)) {
    order.warn("end_too_short", { least: order.use("rails", rail, "min_end_distance_mm") });
  }
  return { hole_count: pitches + 1, pitch_mm: pitch, end_distance_mm: first, far_end_distance_mm: far };
}

function usualEnds(order, length) {
  const rail = order.rail();
  let ends;
  if (order.symbol("separate") && length === rail.stock_length_mm) {
    ends = ["end", "far_end"].map((end) => order.use("rails", rail, `stock_${end}_distance_mm`));
  } else if (rail.end_distance_mm != null) {
    ends = [order.use("rails", rail, "end_distance_mm")];
  } else {
    const listed = order.first("standard_lengths", { rail: order.row.rail, length_mm: length });
    ends = [order.use("standard_lengths", listed, "end_distance_mm")];
  }
  return ends.includes(null) ? [] : ends;
}

function curve(order, angle, radius) {
  const name = order.row.model;
  const curves = order.rows("curved_rails", { model: name });
  const found = curves.find((row) => row.radius_mm === radius);
  if (curves.length && !found) order.warn("other_radius", { name, radius, known: radii(curves) });
  const listed = order.use("curved_rails", found ?? {}, "arc_deg");
  if (listed && listed !== angle) order.warn("other_angle", { radius, angle, known: listed });
  if (!order.symbol("arc")) return {};
  const count = listed === angle ? order.use("curved_rails", found, "arc_hole_count") : null;
  return { ...railOf(order, Math.floor((Math.PI * radius * angle) / 18 + 0.5) / 10), hole_count: count };
}

function parallelism(order, length) {
  const { grade } = order.result;
  const fixed = order.first("accuracy", { rail: order.row.rail, grade });
  if (fixed.top_parallelism_mm != null) return rounded(order.use("accuracy", fixed, "top_parallelism_mm") * 1000);
  const chart = order.use("rails", order.rail(), "parallelism_chart");
  const bands = order.rows("running_parallelism", { chart, grade });
  const band = bands.find((one) => (one.over_mm ?? 0) < length && length <= one.up_to_mm);
  if (!band) order.note("no_parallelism", { length });
  return order.use("running_parallelism", band ?? {}, "parallelism_um");
}

function checkTravel(order) {
  const stroke = order.symbol("stroke") && order.use("blocks", order.row, "stroke_mm");
  if (stroke && stroke !== order.numbers("stroke")[0]) {
    order.warn("other_stroke", { name: order.row.model, known: stroke });
  }
  // On crossed, curved and jointed arcs the blocks are spread over more than the one length.
  if (order.symbol("length") && !order.symbol("second_length") && !order.symbol("curve")) {
    const each = order.result.block_length_mm || order.row.length_mm || 0;
    const [needed, length] = [rounded(order.result.blocks * each), order.result.rail_length_mm];
    if (needed > length) order.warn("blocks_do_not_fit", { needed, length });
  }
}

// The code's rails: their holes, their pieces and their running parallelism.

import { railForms, variantWords } from "../lib/rail-forms.js";
import { rounded } from "../lib/translated.js";
import { materialOf, writtenSlots } from "./grammar.js";
import { radii } from "./model.js";
import { railFields } from "./texts.js";

/** Between a counterbore and the rail's end, where the catalog names no least end distance. */
const LEAST_WALL_MM = 1;

export function checkRails(order) {
  const [{ rails }, form] = [order.result, order.railForm()];
  for (const length of [...order.numbers("length"), ...order.numbers("second_length")]) {
    rails.push(straight(order, form, rounded(length)));
  }
  for (const token of [...order.all("arc"), ...order.all("curve")]) {
    const found = curve(order, form, ...token.numbers);
    if (token.role === "arc") rails.push(found);
  }
  if (rails.length) {
    order.result.rail_length_mm = rails[0].length_mm;
    remarkOnHoles(order, form);
  }
  checkTravel(order);
}

function remarkOnHoles(order, form) {
  for (const [table, name, field] of form.flagged) {
    order.use(table, order.first(table, { [table === "blocks" ? "model" : "rail"]: name }), field);
  }
  if (form.hole_rows_mm) order.note("two_rows", { apart: form.hole_rows_mm });
  else if (!form.hole_rows) order.note("rows_unknown");
  if (form.pitch_mm && form.unknown.includes("pitch_mm")) {
    order.note("two_pitches", { pitch: form.pitch_mm, other: order.row.rail_pitch_mm });
  }
  if (form.variant) {
    const worded = form.bolt ? `bolted_from_${form.fixing}` : "hole_size_unknown";
    order.note("other_holes", { bolt: form.bolt, symbol: variantWords(form.variant) }, worded);
  }
}

function railOf(order, form, length) {
  const holes = Object.fromEntries(railFields.map((field) => [field, form[field] ?? null]));
  const known = { length_mm: length, running_parallelism_um: parallelism(order, length) };
  return { ...holes, ...known, piece_lengths_mm: [length] };
}

function straight(order, form, length) {
  const most = longestPiece(order);
  if (most && length > most && !order.symbol("joint")) {
    const symbol = writtenSlots(order.grammar, order.row, "joint").find((slot) => slot.symbols)?.symbols[0];
    order.warn("needs_joint", { length, most, symbol }, symbol ? "needs_joint" : "joint_unmarked");
  }
  const rail = { ...railOf(order, form, length), max_length_mm: most, ...holes(order, form, length) };
  return { ...rail, piece_lengths_mm: pieces(rail) };
}

function longestPiece(order) {
  const [rail, material] = [order.rail(), materialOf(order.grammar, order.row)];
  const fields = ["max_length_mm", "max_length_stainless_mm"];
  const isStainless = Boolean(order.symbol("stainless_rail"));
  if (material?.stainless_only && !isStainless) order.warn("rail_only_stainless", { name: order.row.rail });
  if (isStainless) fields.reverse();
  if (material?.[fields[0]]) return material[fields[0]];
  const most = order.use("rails", rail, fields[0]) || order.use("rails", rail, fields[1]);
  if (most && !rail[fields[0]] && isStainless && !material && comesInSteel(order)) order.note("steel_maximum");
  return most;
}

const comesInSteel = (order) => order.rows("blocks", { rail: order.row.rail }).some((block) => !block.stainless);

/**
 * As many holes as leave the standard or the stated distance at both ends.
 * Where that makes the ends longer than the vendor allows, one more hole shortens them.
 */
function holes(order, form, length) {
  const [rail, stated, pitch] = [order.rail(), order.numbers("ends"), form.pitch_mm];
  const ends = stated.length ? stated : usualEnds(order, length);
  if (!pitch || !ends.length) {
    order.note("holes_unknown");
    return {};
  }
  const between = length - ends[0] - ends.at(-1);
  let pitches = Math.floor(rounded(between / pitch));
  const spare = rounded(between - pitches * pitch);
  let first = rounded(stated.length ? ends[0] : ends[0] + spare / 2);
  const share = order.grammar.max_end_pitches;
  const longest = Math.max(share * pitch, ends[0]);
  if (share && !stated.length && first > longest) {
    if (first - pitch / 2 >= leastEnd(order, pitch)) [pitches, first] = [pitches + 1, rounded(first - pitch / 2)];
    else if (pitches >= 1) order.warn("end_too_long", { end: first, most: longest });
  }
  if (pitches < 1) {
    order.warn("rail_too_short", { length });
    return {};
  }
  const far = rounded(length - pitches * pitch - first);
  if (spare && stated.length) order.warn("ends_do_not_fit", { length, far });
  else if (spare) {
    const [shorter, longer] = [rounded(length - spare), rounded(length - spare + pitch)];
    order.note("ends_assumed", { length, end: first, standard: ends[0], shorter, longer });
  }
  if (Math.min(first, far) < (rail.min_end_distance_mm ?? 0)) {
    order.warn("end_too_short", { least: order.use("rails", rail, "min_end_distance_mm") });
  }
  return { hole_count: pitches + 1, end_distance_mm: first, far_end_distance_mm: far };
}

/** Leaves room for the widest counterbore, so that all forms of a rail have their holes in one place. */
function leastEnd(order, pitch) {
  const widest = Math.max(...railForms(order.row).map((form) => form.counterbore_mm ?? 0));
  return order.rail().min_end_distance_mm || (widest || pitch / 4) / 2 + LEAST_WALL_MM;
}

/** As few pieces as can be, of about one length, each joint midway between two holes. */
function pieces(rail) {
  const { length_mm: length, max_length_mm: most, hole_count: holes } = rail;
  // A code may name a rail of a thousand pieces, which is not worth a thousand tries.
  for (let count = most ? Math.ceil(rounded(length / most)) : 1; ; count += 1 + Math.floor(count / 50)) {
    const cutAt = (index) =>
      holes && count <= holes
        ? rail.end_distance_mm + (Math.floor((index * holes) / count) - 0.5) * rail.pitch_mm
        : (index * length) / count;
    const cuts = [0, ...Array.from({ length: count - 1 }, (_, index) => cutAt(index + 1)), length];
    const lengths = cuts.slice(1).map((end, index) => rounded(end - cuts[index]));
    if (!most || Math.max(...lengths) <= most) return lengths;
  }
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

function curve(order, form, angle, radius) {
  const name = order.row.model;
  const curves = order.rows("curved_rails", { model: name });
  const found = curves.find((row) => row.radius_mm === radius);
  if (curves.length && !found) order.warn("other_radius", { name, radius, known: radii(curves) });
  const listed = order.use("curved_rails", found ?? {}, "arc_deg");
  if (listed && listed !== angle) order.warn("other_angle", { radius, angle, known: listed });
  if (!order.symbol("arc")) return {};
  const count = listed === angle ? order.use("curved_rails", found, "arc_hole_count") : null;
  return { ...railOf(order, form, Math.floor((Math.PI * radius * angle) / 18 + 0.5) / 10), hole_count: count };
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

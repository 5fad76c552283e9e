// One model on one axis, with its options: all of a design that does not depend on the loads.

import { neededLengthMm } from "../calculator/rail.js";
import { orderOf } from "../decoder/decoding.js";
import { slotsOf } from "../decoder/grammar.js";
import { loadMore, rowsOf } from "../decoder/names.js";
import { CodeError, grammars, note } from "../decoder/texts.js";
import { canonical } from "../lib/text.js";
import { rounded } from "../lib/translated.js";
import { offers } from "./offers.js";
import { mounting, partsList, shared } from "./parts-list.js";
import { orderedLength } from "./rail-plan.js";
import { guideForm, symbolsOf, writeCode } from "./writing.js";

export const ROLES = ["seals", "preload", "grade"];
const LEAST_SPARE_MM = 5;

await loadMore(["block_torques", "bolt_torques", "flatness", "mounting_errors", "shoulders"]);

function refuse(code, values) {
  throw new CodeError(note(code, values));
}

/**
 * As `railbook design --json` without the life, and with `flagged`, `catalogs` and `notices` as in the decoder.
 * `axis` is { layout, motion: { stroke_mm } }; `wishes` may hold seals, preload, grade, length_mm and margin_mm.
 */
export function configure(block, axis, wishes) {
  const [grammar, { layout }] = [grammars[block.vendor], axis];
  const offered = offersFor(block);
  const parts = {
    count: layout.blocks_per_rail,
    rails_in_plane: symbolsOf(grammar, block, "rails_in_plane")[layout.rails - 2],
  };
  for (const role of ROLES) Object.assign(parts, chosen(block, role, wishes[role]).parts);

  const trial = orderOf(writeCode(grammar, block, { ...parts, length: 1000 }));
  const clash = trial.result.warnings.find((warning) => warning.code === "preload_grade");
  if (clash) throw new CodeError(clash);
  const needed = neededLength(trial, axis);
  const length = lengthFor(trial, needed + 2 * (wishes.margin_mm ?? 0), wishes.length_mm);
  const code = writeCode(grammar, block, { ...parts, length, joint: joint(trial, length) });
  const order = orderOf(code);
  if (order.row !== block || order.result.blocks !== layout.blocks_per_rail) refuse("not_writable", { symbol: code });

  const [{ rails }, stroke, { result }] = [layout, axis.motion.stroke_mm, order];
  const { length_mm: _, ...rail } = result.rails[0];
  const sets = order.isPaired() ? rails / 2 : rails;
  const [pieces, travel] = [rail.piece_lengths_mm, rounded(length - needed + stroke)];
  if (pieces.length > 1) order.warn("jointed", { count: pieces.length, most: rail.max_length_mm, known: pieces });
  else if (!rail.max_length_mm) order.note("longest_unknown");
  const spare = rounded((travel - stroke) / 2);
  if (stroke && spare < LEAST_SPARE_MM && !wishes.margin_mm) order.warn("little_spare_travel", { spare });
  else if (stroke) order.note("spare_travel", { spare });
  result.notes = result.notes.filter((one) => one.code !== "order_in_multiples");
  const own = {
    order_code: code,
    sets,
    rails,
    blocks_per_rail: layout.blocks_per_rail,
    stroke_mm: stroke,
    needed_length_mm: needed,
    travel_mm: travel,
    ...rail,
    joints: pieces.length - 1,
    mass_kg: result.mass_kg && rounded(result.mass_kg * sets),
    parts_list: partsList(order, code, rails, sets),
    mounting: mounting(order, rails),
    choices: Object.fromEntries(ROLES.map((role) => [role, offered[role].map((offer) => offer.choice)])),
  };
  return Object.fromEntries(shared.resultFields.map((key) => [key, key in own ? own[key] : result[key]]));
}

/** Throws a CodeError if the model cannot be configured at all. */
export function offersFor(block) {
  const { vendor, series, model: name } = block;
  if (rowsOf("series", { vendor, series }).some((row) => row.design && row.design !== "straight"))
    refuse("not_straight", { name });
  if (!guideForm(grammars[vendor], block)) refuse("no_grammar", { name, vendor });
  if (!block.length_mm) refuse("length_unknown", { name });
  return offers(block);
}

/** The offer that a symbol or a class names; without one, the usual offer. */
export function chosen(block, role, wished) {
  const offered = offers(block)[role];
  let found;
  if (wished == null) {
    const usual = role === "seals" ? grammars[block.vendor].usual_seals : [];
    const [preferred] = usual.flatMap((name) => offered.filter((offer) => offer.choice.name === name));
    found = preferred ?? offered.find((offer) => offer.choice.class !== "clearance") ?? offered[0];
  } else found = offered.find((offer) => namesOf(offer).includes(canonical(wished).replace(/[+/]/g, "")));
  const known = offered.map((offer) => offer.choice.name || "none");
  return found ?? refuse(`${role}_not_orderable`, { name: block.model, symbol: wished, known });
}

function namesOf({ choice, parts: { seals = "", ...others } }) {
  const sealsFirst = seals + Object.values(others).join("");
  return [choice.name || "none", choice.symbol, choice.class ?? sealsFirst, sealsFirst].map((name) =>
    name.toUpperCase(),
  );
}

function neededLength(trial, axis) {
  const [{ layout }, each] = [axis, trial.result.block_length_mm];
  const [group, spacing] = [rounded(each * layout.blocks_in_contact), layout.block_spacing_mm ?? 0];
  if (layout.blocks_per_rail > layout.blocks_in_contact && spacing < group)
    refuse("blocks_overlap", { needed: group, spacing });
  if (trial.isPaired() && layout.rails % 2) refuse("rails_in_pairs", { name: trial.row.model });
  return rounded(neededLengthMm(axis, each));
}

function lengthFor(trial, needed, wished) {
  const length = wished == null ? orderedLength(trial, needed) : rounded(Math.ceil(rounded(wished * 10)) / 10);
  if (length < needed) refuse("length_too_short", { length, needed: rounded(needed) });
  if (length > shared.longestRailMm) refuse("length_too_long", { most: shared.longestRailMm });
  return length;
}

/** A vendor that has a symbol for joints, but not for this series, does not join it. */
function joint({ grammar, row, result }, length) {
  const most = result.rails[0].max_length_mm;
  if (!most || length <= most) return "";
  const [symbol] = symbolsOf(grammar, row, "joint");
  if (!symbol && slotsOf(grammar, row, "joint").length) refuse("never_jointed", { name: row.model, length, most });
  return symbol;
}

// What must be bought besides the guide, and how its seats must be machined.

import { ofVariant } from "../decoder/precision.js";
import { label } from "../decoder/texts.js";
import { positionOf } from "../lib/data.js";
import { loadJson } from "../lib/page.js";
import { rounded } from "../lib/translated.js";

const CAPS = ["c_cap", "cv_cap"];
export const shared = await loadJson("extras/configurator.json");

/** [the screw through the block, the number of the block's holes] */
const screwsOf = (block) => shared.screws[positionOf(block)];
const item = (kind, name, quantity, description, torques = {}) => ({
  kind,
  name,
  quantity,
  description,
  torque_n_m: torques,
});

export function partsList(order, code, rails, sets) {
  const guide = item("guide", code, sets, label(order.isPaired() ? "item_paired_guide" : "item_guide", order.result));
  return [guide, ...railParts(order, rails), blockScrews(order, rails * order.result.blocks)];
}

function* railParts(order, rails) {
  const [block, [rail]] = [order.row, order.result.rails];
  const { bolt: thread, hole_mm: hole, counterbore_depth_mm: depth } = rail;
  const height = order.use("blocks", block, "rail_height_mm");
  if (!thread) return order.note("rail_bolts_unknown");
  const count = rail.hole_count && rail.hole_rows && rail.hole_count * rail.hole_rows * rails;
  const grip = height && depth && height > depth && !order.isPaired() ? rounded(height - depth) : null;
  const text = label(grip ? "item_rail_bolt" : "item_rail_bolt_unsized", { grip, hole });
  yield item(
    "rail_bolt",
    grip ? `${thread}×${boltLength(thread, grip)}` : thread,
    count,
    text,
    boltTorques(order, thread),
  );
  const fitting = order
    .rows("rail_accessories", { rail: block.rail })
    .map(({ part }) => order.first("accessories", { part }));
  const cap = fitting.find((one) => CAPS.includes(one.kind) && one.bolt === thread);
  if (cap) yield item("cap", cap.part, count, label("item_cap"));
}

/** The next standard length that reaches one and a half diameters into the base. */
function boltLength(thread, grip) {
  const least = grip + 1.5 * Number(thread.slice(1));
  return shared.shortLengths.find((length) => length >= least - 1e-9) ?? Math.ceil(least / 10) * 10;
}

function blockScrews(order, blocks) {
  const block = order.row;
  const [thread, depth, hole] = ["thread", "thread_depth_mm", "through_hole_mm"].map((field) =>
    order.use("blocks", block, field),
  );
  const [below, each] = screwsOf(block);
  const texts = [
    thread && label(depth ? "item_block_thread_depth" : "item_block_thread", { depth }),
    below && label(thread ? "item_block_or_through" : "item_block_through", { bolt: below, hole }),
  ];
  const own = torques(order, "block_torques", order.rows("block_torques", { model: block.model }));
  const text = texts.filter(Boolean).join(" ") || label("item_block_unknown");
  const tightening = Object.keys(own).length ? own : boltTorques(order, thread ?? below);
  return item("block_screw", thread ?? below, each && each * blocks, text, tightening);
}

const boltTorques = (order, thread) =>
  torques(order, "bolt_torques", order.rows("bolt_torques", { screw: "socket-head", thread }));

function torques(order, table, rows) {
  const found = shared.materials.flatMap(
    (material) => rows.findLast((row) => row.material === material && row.torque_n_m) ?? [],
  );
  return Object.fromEntries(found.map((row) => [row.material, order.use(table, row, "torque_n_m")]));
}

export function mounting(order, rails) {
  const errors = ofVariant(order, "mounting_errors").find(
    (row) => [order.result.preload, "any"].includes(row.preload) && rails > 1,
  );
  const rows = { shoulders: shoulders(order), mounting_errors: errors, flatness: ofVariant(order, "flatness")[0] };
  const found = Object.fromEntries(
    Object.entries(shared.mountingSources).map(([key, [table, field]]) => [
      key,
      order.use(table, rows[table] ?? {}, field),
    ]),
  );
  if (rails > 1 && !errors) order.note("mounting_errors_unknown");
  if (!rows.shoulders) order.note("shoulders_unknown");
  if (found.flatness_mm) {
    const isPreloaded = ![null, "normal", "clearance"].includes(order.result.preload_class);
    const share = (isPreloaded && rows.flatness.preloaded_fraction) || rows.flatness.advised_fraction;
    if (share) order.note("flatness_advised", { most: rounded(found.flatness_mm * share) });
  }
  return found;
}

/** Protectors and side scrapers reach lower than the block, and leave less room for a shoulder. */
function shoulders(order) {
  const hasProtector = Object.values(order.grammar.protectors).includes(order.symbol("seals"));
  const variant = [hasProtector && "protector", order.symbol("side_scrapers") && "side-scraper"]
    .filter(Boolean)
    .join("+");
  return (variant ? order.rows("shoulders", { rail: order.row.rail, variant }) : ofVariant(order, "shoulders"))[0];
}

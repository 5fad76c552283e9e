// An accessory's code: what it fits, and whether a cover is made in its lengths.

import { rounded } from "../lib/translated.js";

export function checkAccessory(order) {
  const name = (order.result.model = order.row.part);
  const fitting = order.row.rail ? [order.row] : order.rows("rail_accessories", { part: name });
  if (fitting.length) order.note("fits", { known: fitting.map((row) => row.rail) });
  if (!order.symbol("cover")) return;
  const [closed, extended] = order.numbers("cover");
  if (!["bellows", "telescopic_cover"].includes(order.row.kind)) return order.warn("not_a_cover", { name });
  if (closed >= extended) return order.warn("cover_reversed");
  order.result.cover_stroke_mm = rounded(extended - closed);
  const ratio = order.use("accessories", order.row, "extension_ratio");
  // The catalog's own worked example is 2% over, since it counts whole folds.
  if (ratio && extended > closed * ratio * 1.05) order.warn("cover_overstretched", { name, most: ratio });
  const known = order
    .rows("cover_strokes", { part: name })
    .filter((row) => row.extended_length_mm)
    .map((row) => `${row.closed_length_mm}/${row.extended_length_mm}`);
  if (known.length && !known.includes(order.symbol("cover").slice(1))) {
    order.warn("cover_not_listed", { name, known });
  }
}

// Finds the model that a code means: a twin's ending and an arc stand apart from the rest of its name.

import { twinSlot } from "./names.js";
import { CodeError, note } from "./texts.js";

export const radii = (curves) => curves.map((row) => row.radius_mm).sort((a, b) => a - b);

export function selectModel(order) {
  if (order.symbol("arc")) selectRadius(order);
  const field = order.kind === "rail" ? "rail" : "model";
  for (const token of order.tokens) {
    const ending = token.slot.twin;
    if (!ending || order.row[field].endsWith(ending)) continue;
    const [twin] = order.rows("blocks", { [field]: order.row[field] + ending });
    if (twin) order.row = twin;
    else if (!(token.role === "stainless_block" && order.row.stainless)) {
      order.warn("no_such_twin", { symbol: token.symbol, name: order.row[field] });
    }
  }
  const slot = twinSlot(order.grammar, order.row);
  if (slot && order.row[field] === order.name.text + slot.twin && !order.symbol(slot.role)) {
    if (slot.role === "stainless_block") order.note("only_stainless", { name: order.row[field] });
    else order.note("read_as", { typed: order.name.text, symbol: order.row[field] });
  }
  Object.assign(order.result, { model: order.row[field], series: order.row.series, rail: order.row.rail });
}

function selectRadius(order) {
  const [name, radius] = [order.name.text, order.numbers("arc")[1]];
  const curves = order.rows("curved_rails").filter((row) => row.model.startsWith(`${name}+`));
  const curve = curves.find((row) => row.radius_mm === radius);
  if (!curve) throw new CodeError(note("unknown_radius", { name, radius, known: radii(curves) }));
  order.row = order.first("blocks", { model: curve.model });
}

// The mass of one set. The catalogs give none for seals, covers or lubricators.

import { rounded } from "../lib/translated.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);

export function weigh(order) {
  const { result } = order;
  const pairs = order.kind === "guide" && order.isPaired() ? 2 : 1;
  if (pairs === 2) order.note("paired_rails");
  const masses = {};
  if (result.blocks) {
    const each = order.use("blocks", order.row, "block_mass_kg");
    masses.blocks_mass_kg = each && rounded(each * result.blocks * pairs);
  }
  if (result.rails.length || order.symbol("curve")) {
    const [perMetre, length] = [order.use("blocks", order.row, "rail_mass_kg_per_m"), wholeLength(order)];
    masses.rails_mass_kg = perMetre && length && rounded((perMetre * length * pairs) / 1000);
  }
  Object.assign(result, masses);
  if (Object.values(masses).includes(null)) order.note("no_mass");
  else result.mass_kg = rounded(sum(Object.values(masses)));
}

/** null where the code does not say how many rails there are. */
function wholeLength(order) {
  const length = sum(order.result.rails.map((rail) => rail.length_mm));
  if (order.symbol("second_length")) {
    // A block sits on each crossing, and only a square grid tells the number of rails.
    const count = Math.sqrt(order.result.blocks);
    if (!Number.isInteger(count)) return null;
    order.note("crossed_rails", { count });
    return length * count;
  }
  return order.symbol("curve") ? null : length * (order.numbers("joint")[0] ?? 1);
}

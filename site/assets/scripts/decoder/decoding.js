// From the text of a code to its explanation.

import { translated } from "../lib/translated.js";
import { checkAccessory } from "./accessories.js";
import { weigh } from "./mass.js";
import { selectModel } from "./model.js";
import { checkOptions, measureBlock } from "./options.js";
import { Order } from "./order.js";
import { checkGrade, checkPreload } from "./precision.js";
import { checkRails } from "./rails.js";
import { read } from "./reading.js";
import { meaning } from "./texts.js";

/**
 * As `railbook decode --json`, but each of `flagged` is { table, row, field }, and `catalogs` and
 * `notices` are left to the page. Throws a CodeError.
 */
export const decode = (code) => orderOf(code).result;

export const orderOf = (code) => checked(read(code));

/** Looks up a parsed code's figures, and checks its options against the catalog. */
export function checked(parsed) {
  const order = new Order(parsed);
  for (const { typed, symbol } of order.tokens) {
    if (typed !== symbol) order.note("read_as", { typed, symbol });
  }
  if (order.kind === "accessory") checkAccessory(order);
  else checkGuide(order);
  Object.assign(order.result, {
    code: order.tokens.map((token) => token.lead + token.symbol).join(" "),
    kind: order.kind,
    vendor: order.row.vendor,
    sets: order.numbers("sets")[0] ?? null,
    parts: order.tokens.map((token) => part(order, token)),
  });
  return order;
}

function checkGuide(order) {
  selectModel(order);
  checkOptions(order);
  if (order.kind !== "rail") {
    order.result.blocks = order.numbers("count")[0] ?? 1;
    measureBlock(order);
    checkPreload(order);
  }
  checkGrade(order);
  checkRails(order);
  weigh(order);
  const symbol = order.symbol("rails_in_plane");
  if (!symbol) return;
  const count = (order.result.rails_in_plane = order.slot("rails_in_plane").symbols.indexOf(symbol) + 2);
  if (order.kind === "guide" && !order.symbol("second_length") && !order.symbol("curve")) {
    order.note("order_in_multiples", { count });
  }
}

function part(order, { slot, role, symbol, numbers }) {
  let names = [slot.name, role, "option"];
  if (role === "name") names = [`${order.name.subject}_${order.row.kind}`, order.name.subject];
  else if (role === "preload" || role === "grade") {
    names.unshift(`${role}_${slot.stands_for ?? order.result[`${role}_class`]}`);
  } else if (role === "count" && order.symbol("second_length")) names = ["total_count"];
  const values = { ...order.row, ...(role === "rails_in_plane" ? [order.result.rails_in_plane] : numbers) };
  const own = slot.meanings?.[symbol] ?? slot.meaning;
  return { text: symbol, role, meaning: own ? translated(own, values) : meaning(names, values) };
}

// From the text of a code to its explanation.

import { checkAccessory } from "./accessories.js";
import { weigh } from "./mass.js";
import { selectModel } from "./model.js";
import { checkOptions, measureBlock } from "./options.js";
import { Order } from "./order.js";
import { parse } from "./parsing.js";
import { checkGrade, checkPreload } from "./precision.js";
import { checkRails } from "./rails.js";
import { grammar, meaning } from "./texts.js";

/** As `railbook decode --json`, but each of `flagged` is { table, row, field }. Throws a CodeError. */
export function decode(code) {
  const order = new Order(parse(code));
  for (const { typed, symbol } of order.tokens) {
    if (typed !== symbol) order.note("read_as", { typed, symbol });
  }
  if (order.kind === "accessory") checkAccessory(order);
  else checkGuide(order);
  return Object.assign(order.result, {
    code: order.tokens.map((token) => token.symbol).join(" "),
    kind: order.kind,
    vendor: order.row.vendor,
    sets: order.numbers("sets")[0] ?? null,
    parts: order.tokens.map((token) => part(order, token)),
  });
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
  const count = (order.result.rails_in_plane = grammar.slots.rails_in_plane.symbols.indexOf(symbol) + 2);
  if (order.kind === "guide" && !order.symbol("second_length") && !order.symbol("curve")) {
    order.note("order_in_multiples", { count });
  }
}

function part(order, token) {
  let [names, numbers] = [[`${token.slot}_${token.symbol}`, token.slot, token.role], token.numbers];
  if (token.role === "name") names = [`${order.name.subject}_${order.row.kind}`, order.name.subject];
  else if (token.slot === "preload") names = [`preload_${order.result.preload_class}`, "preload"];
  else if (token.slot === "normal_grade") names = ["grade_normal"];
  else if (token.slot === "count" && order.symbol("second_length")) names = ["total_count"];
  else if (token.slot === "rails_in_plane") numbers = [order.result.rails_in_plane];
  return { text: token.symbol, role: token.role, meaning: meaning(names, { ...order.row, ...numbers }) };
}

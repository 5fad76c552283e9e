// The code's preload and accuracy grade: whether they are offered, and their figures.

import { classesOf } from "./grammar.js";
import { label } from "./texts.js";

const TOLERANCES = [
  "height_lower_mm",
  "height_upper_mm",
  "height_difference_mm",
  "width_lower_mm",
  "width_upper_mm",
  "width_difference_mm",
  "squareness_mm",
];

const classes = (order, role) => classesOf(order.grammar, order.row, role);
const symbols = (order, role, names) =>
  names.map((name) => (classes(order, role).get(name) ?? name) || label("no_symbol"));

export function checkPreload(order) {
  const preload = (order.result.preload = stated(order, "preload"));
  if (preload === null) return;
  if (order.slot("preload").undefined) return order.warn("preload_undefined", { symbol: preload });
  const ofSeries = order.rows("preloads", { series: order.rail().series });
  const clearances = ofVariant(order, "clearances");
  // A vendor may state a preload as a force, and print a clearance only for the others.
  const forces = ofSeries.filter((row) => row.preload_max_fraction != null);
  const found = offered(order, clearances.length ? [...clearances, ...forces] : ofSeries, "preload", preload);
  order.result.clearance_min_um = order.use("clearances", found, "min_um");
  order.result.clearance_max_um = order.use("clearances", found, "max_um");
  const named = ofSeries.find((row) => row.preload === preload) ?? {};
  order.result.preload_class = order.use("preloads", named, "preload_class");
  const { disputed = [] } = order.slot("preload");
  if (disputed.includes(preload)) order.warn("preload_disputed", { vendor: order.row.vendor, known: disputed });
}

export function checkGrade(order) {
  if (!order.symbol("grade") && order.kind === "block" && !order.symbol("separate")) return;
  const grade = (order.result.grade = stated(order, "grade"));
  if (grade === null) return;
  if (order.all("grade").some((token) => (token.slot.stands_for ?? token.symbol) !== grade)) order.warn("two_grades");
  const found = offered(order, ofVariant(order, "accuracy"), "grade", grade);
  for (const field of TOLERANCES) order.result[field] = order.use("accuracy", found, field);
  const [name, ranks] = [order.row.series, [...classes(order, "grade").keys()]];
  const legend = order.grammar.legends[name]?.grades ?? ranks;
  if (!legend.includes(grade)) order.note("grade_not_in_legend", { name, known: symbols(order, "grade", legend) });
  const allowed = order.slot("preload").only_in_grades?.[order.symbol("preload")] ?? [grade];
  if (!allowed.includes(grade)) {
    order.warn("preload_grade", { symbol: order.symbol("preload"), known: symbols(order, "grade", allowed) });
  }
  const finest = order.grammar.finest_tapped_grade[name] ?? ranks.at(-1);
  if (order.symbol("tapped") && ranks.includes(finest) && ranks.indexOf(grade) > ranks.indexOf(finest)) {
    order.warn("tapped_grade", { name, symbol: finest });
  }
}

/** null if the code leaves out what this vendor always writes. */
function stated(order, role) {
  if (order.symbol(role)) return order.slot(role).stands_for ?? order.symbol(role);
  const known = [...classes(order, role).values()];
  if (known.includes("")) return "normal";
  order.note(`${role}_not_stated`, { known });
  return null;
}

export function ofVariant(order, table) {
  const rows = order.rows(table, { rail: order.row.rail });
  const { variant } = order.slot("separate");
  if (variant) {
    const separate = rows.filter((row) => row.variant === variant);
    if (!order.rows("lineups", { series: order.row.series, variant }).length && !separate.length) {
      order.note("separate_unlisted", { symbol: variant, name: order.row.series });
    } else if (rows.length && !separate.length && order.kind === "rail") {
      order.warn("not_offered", { symbol: variant, name: order.row.rail });
    }
    return separate;
  }
  const suffix = order.kind === "rail" ? "" : (order.row.suffix ?? "");
  const own = rows.filter((row) => suffix.startsWith(row.variant));
  return own.length ? own : rows.filter((row) => row.variant === "standard");
}

/** The row of that preload or grade. Only a table that lists others shows that it is not offered. */
function offered(order, rows, field, wanted) {
  const found = rows.find((row) => [wanted, "any"].includes(row[field]));
  const name = order.row.rail;
  if (rows.length && !found) {
    const known = [...classes(order, field).keys()].filter((one) => rows.some((row) => row[field] === one));
    const [symbol, others] = [symbols(order, field, [wanted]), symbols(order, field, known)];
    order.warn(`${field}_not_offered`, { name, symbol, known: others });
  } else if (!rows.length && wanted !== "normal") {
    order.unconfirmed.add(field);
    order.note("offer_unknown", { name, symbol: wanted });
  }
  return found ?? {};
}

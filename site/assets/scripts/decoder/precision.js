// The code's preload and accuracy grade: whether they are offered, and their figures.

import { grammar, label } from "./texts.js";

const TOLERANCES = [
  "height_lower_mm",
  "height_upper_mm",
  "height_difference_mm",
  "width_lower_mm",
  "width_upper_mm",
  "width_difference_mm",
  "squareness_mm",
];

const symbols = (names) => names.map((name) => (name === "normal" ? label("no_symbol") : name));

export function checkPreload(order) {
  const preload = (order.result.preload = order.symbol("preload") || "normal");
  if (!grammar.preloads.includes(preload)) return order.warn("preload_undefined", { symbol: preload });
  const classes = order.rows("preloads", { series: order.rail().series });
  const clearances = ofVariant(order, "clearances");
  const found = offered(order, clearances.length ? clearances : classes, "preload", preload);
  order.result.clearance_min_um = order.use("clearances", found, "min_um");
  order.result.clearance_max_um = order.use("clearances", found, "max_um");
  const named = classes.find((row) => row.preload === preload) ?? {};
  order.result.preload_class = order.use("preloads", named, "preload_class");
  if (["C0", "C1"].includes(preload) && grammar.disputed_preloads.includes(order.row.vendor)) {
    order.warn("preload_disputed", { vendor: order.row.vendor });
  }
}

export function checkGrade(order) {
  const grades = order.all("grade").map((token) => (token.slot === "normal_grade" ? "normal" : token.symbol));
  if (!grades.length && order.kind === "block" && !order.symbol("separate")) return;
  const grade = (order.result.grade = grades[0] ?? "normal");
  if (grades.some((other) => other !== grade)) order.warn("two_grades");
  const found = offered(order, ofVariant(order, "accuracy"), "grade", grade);
  for (const field of TOLERANCES) order.result[field] = order.use("accuracy", found, field);
  const [name, ranks] = [order.row.series, grammar.grades];
  const legend = grammar.legends[name]?.grades ?? ranks;
  if (!legend.includes(grade)) order.note("grade_not_in_legend", { name, known: symbols(legend) });
  const finest = grammar.finest_tapped_grade[name] ?? ranks.at(-1);
  if (order.symbol("tapped") && ranks.indexOf(grade) > ranks.indexOf(finest)) {
    order.warn("tapped_grade", { name, symbol: finest });
  }
}

function ofVariant(order, table) {
  const rows = order.rows(table, { rail: order.row.rail });
  if (order.symbol("separate")) {
    const separate = rows.filter((row) => row.variant === "GK");
    if (rows.length && !separate.length && order.kind === "rail") {
      order.warn("not_offered", { symbol: "GK", name: order.row.rail });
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
    const known = grammar[`${field}s`].filter((one) => rows.some((row) => row[field] === one));
    order.warn(`${field}_not_offered`, { name, symbol: symbols([wanted]), known: symbols(known) });
  } else if (!rows.length && wanted !== "normal") order.note("offer_unknown", { name, symbol: wanted });
  return found ?? {};
}

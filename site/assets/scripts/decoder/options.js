// Whether a size takes the code's options, and how long they make its block.

export const SEAL_ROLES = ["lubricator", "seals", "labyrinth", "lacs", "side_scrapers"];

export function checkOptions(order) {
  const name = order.row.rail;
  const unknown = new Set();
  const inLegend = order.grammar.legends[order.row.series]?.options ?? [];
  for (const token of order.tokens) {
    const { symbol } = token;
    const { sizes, options = [] } = token.slot;
    if (sizes && !sizes.includes(order.row.size)) order.warn("other_sizes", { symbol, known: sizes });
    const columns = options.map((one) => (one === "symbol" ? symbol.toLowerCase() : one));
    const answer = columns.length ? answerFor(order, token, columns) : "yes";
    if (answer === "no") {
      const isSure = !order.grammar.damaged_options.includes(columns[0]);
      order.warn(isSure ? "not_offered" : "marked_not_offered", { symbol, name });
    } else if (answer === "some") order.note("offered_for_some", { symbol, name });
    else if (answer === null && !inLegend.includes(symbol)) unknown.add(symbol);
  }
  if (unknown.size) order.note("offer_unknown", { symbol: [...unknown], name });
  if (order.slot("caps").needs_plain_rail && (order.symbol("stainless_rail") || order.symbol("coated_rail"))) {
    order.warn("caps_need_plain_rail", { symbol: order.symbol("caps") });
  }
  checkCombination(order);
  checkSoldSeparately(order);
}

function checkSoldSeparately(order) {
  const { variant } = order.slot("separate");
  if (!variant || order.kind === "rail") return;
  const sold = order.rows("lineups", { series: order.row.series, variant, offered: true }).map((row) => row.model);
  const name = order.row.model;
  if (sold.length && !sold.includes(name)) order.warn("not_offered", { symbol: variant, name });
}

function checkCombination(order) {
  const listed = order.rows("option_codes").map((row) => row.code);
  const seals = ["seals", "lacs", "side_scrapers"].map(order.symbol).join("");
  const lubricator = order.symbol("lubricator");
  // One vendor lists its seals with the lubricator, another only without.
  const code = listed.some((one) => one.startsWith(lubricator)) ? lubricator + seals : seals;
  if (listed.length && code && !listed.includes(code)) {
    order.warn("unlisted_combination", { vendor: order.row.vendor, symbol: code });
  }
}

/** yes, some, no, or null where the package does not know. A printed dimension or model is a yes. */
function answerFor(order, token, columns) {
  if (token.role === "tapped" && order.rail().tapped_thread) return "yes";
  const hasStainless = order.row.stainless || order.rail().max_length_stainless_mm;
  if (token.role === "stainless_rail" && hasStainless) return "yes";
  const offers = order.first("rail_options", { rail: order.row.rail });
  for (const answer of ["yes", "some", null]) {
    const column = columns.find((one) => (offers[one] ?? null) === answer);
    if (column) return order.use("rail_options", offers, column);
  }
  return order.use("rail_options", offers, columns[0]);
}

export function measureBlock(order) {
  const [code, model] = [SEAL_ROLES.map(order.symbol).join(""), order.row.model];
  const lengths = order.first("seal_lengths", { model });
  let length = order.use("seal_lengths", lengths, lengthField(order, code));
  if (length === null && ["", ...order.grammar.seals_in_table_length].includes(code)) {
    length = order.use("blocks", order.row, "length_mm");
  } else if (length === null) order.note("no_block_length", { name: model, symbol: code });
  if (code && lengths.without_nipple?.split(" ").includes(code)) order.note("no_nipple", { symbol: code });
  else checkNipple(order, code);
  Object.assign(order.result, { seals: code || null, block_length_mm: length });
}

function checkNipple(order, code) {
  const blocked = order.first("greasing", { model: order.row.model }).no_front_nipple_with?.split(" ") ?? [];
  const parts = order.first("option_codes", { code }).parts?.split(" ") ?? [];
  if (SEAL_ROLES.some((role) => blocked.includes(order.symbol(role)))) order.note("no_front_nipple", { symbol: code });
  else if (order.rows("option_limits").some((row) => parts.includes(row.part) && row.without_nipple)) {
    order.note("nipple_on_request", { symbol: code });
  }
}

/** Protectors with wipers share their columns with metal scrapers; each size has only one of the two. */
function lengthField(order, code) {
  const [offers, seals] = [order.first("rail_options", { rail: order.row.rail }), order.symbol("seals")];
  const protector = order.grammar.protectors[seals];
  if (protector && order.symbol("lacs") && offers[protector.toLowerCase()] === "yes") {
    order.warn("lacs_with_protectors", { name: order.row.rail, symbol: protector + order.symbol("lacs") });
    return "";
  }
  if (Object.values(order.grammar.protectors).includes(seals) && offers[seals.toLowerCase()] !== "yes") return "";
  return order.first("option_codes", { code }).length_field || `length_${code.toLowerCase()}_mm`;
}

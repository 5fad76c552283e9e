// The factors on the ratings, and the guide values for static safety, from the vendor's own tables.

import { movesOf, topSpeed } from "./motion.js";
import { reportOn } from "./flags.js";
import { note, RefusalError, shared } from "./texts.js";

const highest = (rows, score) => rows.reduce((best, row) => (score(row) > score(best) ? row : best), rows[0]);

/** Where a vendor prints no such table, the most cautious of the other vendors' values stands in. */
export function vendorFactors(application, vendor) {
  const [warnings, notes] = [[], []];

  function rowsOf(table) {
    const own = shared.factorTables[table].filter((row) => row.vendor === vendor);
    return own.length ? own : shared.factorTables[table];
  }

  function take(row, name) {
    if (!vendor) notes.push(note("factor_of_vendor", { name, other: row.vendor }));
    else if (row.vendor !== vendor) notes.push(note("borrowed_factor", { name, vendor, other: row.vendor }));
    if (name in row.flags) warnings.push(reportOn(name, row.flags[name]));
    return row[name];
  }

  function contactFactor() {
    const count = application.layout.blocks_in_contact;
    if (count === 1) return 1;
    const all = rowsOf("contact_factors").filter((row) => row.contact_factor);
    const listed = Math.min(count, Math.max(0, ...all.map((row) => row.blocks_in_contact)));
    const rows = all.filter((row) => row.blocks_in_contact === listed && listed > 1);
    if (!rows.length) throw new RefusalError(note("missing_factor", { name: "contact_factor" }));
    return take(highest(rows, (row) => -row.contact_factor), "contact_factor");
  }

  function loadFactor() {
    const [value, speed] = [application.load_factor, topSpeed(movesOf(application))];
    const bands = rowsOf("load_factors")
      .filter((row) => row.load_factor_min && row.load_factor_max)
      .filter((row) => (row.speed_above_m_per_s || -1) < speed && speed <= (row.speed_up_to_m_per_s || speed));
    const band = highest(bands, (row) => row.load_factor_max);
    if (value) {
      if (band && value < band.load_factor_min) {
        warnings.push(note("load_factor_low", { value, speed, least: band.load_factor_min, most: band.load_factor_max }));
      }
      return value;
    }
    if (!band) throw new RefusalError(note("missing_factor", { name: "load_factor" }));
    warnings.push(note("load_factor_assumed", { value: band.load_factor_max }));
    return take(band, "load_factor_max");
  }

  function safetyGuide() {
    const machine = application.machine.replace("_", "-");
    const condition = application.vibration ? "impact" : "smooth";
    const rows = rowsOf("safety_factors")
      .filter((row) => row.machine === machine && row.load_condition === condition)
      .filter((row) => row.static_safety_min && row.static_safety_max);
    const row = highest(rows, (one) => one.static_safety_max);
    return row ? [take(row, "static_safety_min"), take(row, "static_safety_max")] : null;
  }

  const factors = {
    hardness_factor: application.hardness_factor ?? 1,
    temperature_factor: application.temperature_factor ?? 1,
    contact_factor: application.contact_factor ?? contactFactor(),
    load_factor: loadFactor(),
  };
  return { factors, safetyGuide: safetyGuide(), warnings, notes };
}

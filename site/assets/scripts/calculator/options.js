// The seals and bellows that an application asks for, as each guide offers them.

import { canonical } from "../lib/text.js";
import { refuse, shown } from "./checking.js";
import { movesOf, topSpeed } from "./motion.js";
import { reportOn } from "./flags.js";
import { label, note, shared } from "./texts.js";

const { option_codes: codes, option_limits: limits } = shared.factorTables;

const words = (text) => text?.split(" ").filter(Boolean) ?? [];

/** "yes", "no", or "unconfirmed" where the catalog does not say. */
function offerOf(guide, code) {
  const offers = words(code.needs).map((need) => guide.values[need]);
  return offers.includes("no") ? "no" : offers.every((offer) => offer === "yes") ? "yes" : "unconfirmed";
}

export class Options {
  #application;
  /** As in an order code; empty for none. */
  seals;

  constructor(application) {
    this.#application = application;
    const seals = (this.seals = canonical(application.seals ?? "").replaceAll("+", ""));
    if (seals && codes.length && !codes.some((row) => row.code === seals)) {
      const known = [...new Set(codes.map((row) => row.code))].sort().sort((a, b) => a.length - b.length);
      const alike = known.filter((code) => code.includes(seals.slice(0, 2)));
      refuse("unknown_seals", "seals", { value: shown(application.seals), choices: (alike.length ? alike : known).slice(0, 12).join(", ") });
    }
  }

  /** { lengthMm, parts, misfits, warnings } */
  fitted(guide) {
    const { vendor, model, values } = guide;
    const [misfits, warnings] = [[], []];
    let [lengthMm, parts] = [values.length_mm ?? null, []];
    if (this.seals && model) {
      const option = this.seals;
      const code = codes.find((row) => row.vendor === vendor && row.code === option);
      const offer = code ? offerOf(guide, code) : codes.some((row) => row.vendor === vendor) ? "no" : "unconfirmed";
      if (offer === "no") misfits.push(note("option_not_offered", { model, option }));
      else {
        if (offer !== "yes") warnings.push(note("option_unconfirmed", { model, option }));
        const field = code?.length_field ?? "";
        if (field in guide.flags) warnings.push(reportOn(field, guide.flags[field]));
        const sealed = values[field];
        if (lengthMm && !sealed && !code?.in_block_length) warnings.push(note("sealed_length_unknown", { model, option }));
        [lengthMm, parts] = [sealed || lengthMm, words(code?.parts)];
        misfits.push(...this.#pastLimits(vendor, parts, option, lengthMm));
      }
    }
    if (this.#application.bellows && model) {
      const option = label("bellows");
      if (values.bellows === "no") misfits.push(note("option_not_offered", { model, option }));
      else if (values.bellows !== "yes") warnings.push(note("option_unconfirmed", { model, option }));
      misfits.push(...this.#pastLimits(vendor, ["bellows"], option, lengthMm));
    }
    return { lengthMm, parts, misfits, warnings };
  }

  *#pastLimits(vendor, parts, option, length) {
    const rows = limits.filter((row) => row.vendor === vendor && parts.includes(row.part));
    const stated = (field) => rows.map((row) => row[field]).filter((value) => value !== null);
    const [hottest, coldest] = [Math.min(...stated("max_temperature_c")), Math.max(...stated("min_temperature_c"))];
    const fastest = Math.min(...stated("max_speed_m_per_s"));
    const { temperature_c: temperature, motion } = this.#application;
    if (temperature !== null && temperature > hottest) yield note("option_too_hot", { option, limit: hottest });
    if (temperature !== null && temperature < coldest) yield note("option_too_cold", { option, limit: coldest });
    if (topSpeed(movesOf(this.#application)) > fastest) yield note("option_too_fast", { option, limit: fastest });
    if (motion.stroke_mm <= length && rows.some((row) => row.stroke_exceeds_block)) yield note("option_short_stroke", { option, length });
  }
}

// The form's inputs. Each calls `set` with the value for the application file, or with undefined for none.

import { loadTable } from "../lib/data.js";
import { h, show } from "../lib/dom.js";
import { language } from "../lib/page.js";
import { t } from "../lib/text.js";
import { valueText } from "../lib/values.js";
import { figure, InputError, label, shared } from "./texts.js";
import { quantity } from "./units.js";

const sealCodes = [...(await loadTable("option_codes"))].sort((a, b) => a.code.length - b.code.length || b.code.localeCompare(a.code));

/** What is not a plain number stays text, for the check to convert or to name. */
export function typedNumber(text) {
  const plain = text.normalize("NFKC").trim().replace("−", "-").replace("。", ".");
  if (!plain) return undefined;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain) ? Number(plain) : text;
}

/** NaN if it is no such quantity. */
export function amountOf(value, unit) {
  try {
    return typeof value === "string" ? quantity(value, unit) : value;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return NaN;
  }
}

/** Keys that a file may write freely, and for which the form offers what the catalogs know: value → text. */
const OFFERED = {
  seals: new Map(sealCodes.map((row) => [row.code, `${row.code}: ${row[`description_${language.replace("-", "_")}`] ?? ""}`])),
  preload: new Map([
    ["auto", label("auto")],
    ...["clearance", "normal", "light", "medium", "heavy"]
      .filter((name) => shared.factorTables.preloads.some((row) => row.preload_class === name))
      .map((name) => [name, valueText("preloads", "preload_class", name)]),
  ]),
  count: new Map([1, 2].map((count) => [count, t(`calculator.drives_${count}`)])),
  reliability_percent: new Map(Object.keys(shared.reliabilityFactors).map((percent) => [Number(percent), percent])),
};

export function control(key, declared, value, set, { name, placeholder }) {
  const offered = OFFERED[key] ?? (declared.choices && new Map(declared.choices.map((choice) => [choice, label(choice)])));
  if (offered) return select(name, offered, value ?? declared.default, !declared.default, set);
  if (declared.type === "boolean") {
    return h("input", { type: "checkbox", name, checked: value === true, onchange: ({ target }) => set(target.checked || undefined) });
  }
  const read = declared.type === "text" ? (text) => text || undefined : typedNumber;
  // A phone's number pad has no minus sign, and no letters for a unit.
  const inputmode = declared.range && !declared.unit && "decimal";
  const converted = h("small", { class: "rb-converted" });
  function explain(typed) {
    const amount = declared.unit && typeof typed === "string" ? amountOf(typed, declared.unit) : NaN;
    show(converted, !Number.isNaN(amount) && `= ${figure(amount)} ${declared.unit}`);
    return typed;
  }
  const oninput = ({ target }) => set(explain(read(target.value)));
  return [h("input", { type: "text", name, value: explain(value), placeholder, inputmode, autocapitalize: "off", oninput }), converted];
}

function select(name, offered, value, optional, set) {
  const typed = String(value).trim().toLowerCase();
  const known = [...offered.keys()].find((choice) => String(choice).toLowerCase() === typed);
  const choices = [...(optional ? [[undefined, "–"]] : []), ...offered];
  if (value != null && known === undefined) choices.push([value, String(value)]);
  return h("select", { name, onchange: ({ target }) => set(choices[target.selectedIndex][0]) },
    choices.map(([choice, text]) => h("option", { value: String(choice ?? ""), selected: choice === (known ?? value) }, text)),
  );
}

export const duringWords = (during) => [during ?? "always"].flat().map((word) => String(word).trim().toLowerCase());

/** In a duty cycle, a load may act in several moves. No box ticked means always. */
export function duringBoxes(name, moveNames, during, set) {
  const words = duringWords(during);
  const texts = new Map(moveNames.map((move) => [move.trim().toLowerCase(), move]));
  for (const word of words) if (!texts.has(word) && word !== "always") texts.set(word, Object.hasOwn(shared.labels, word) ? label(word) : word);
  const boxes = [...texts.keys()].map((word) => h("input", { type: "checkbox", name, value: word, checked: words.includes(word) && !words.includes("always") }));
  function onchange() {
    const ticked = boxes.filter((box) => box.checked).map((box) => box.value);
    set(ticked.length > 1 ? ticked : ticked[0]);
  }
  return h("div", { class: "rb-during", role: "group", "aria-label": t("calculator.only_in"), onchange },
    h("span", {}, t("calculator.only_in")),
    [...texts.values()].map((text, index) => h("label", { class: "rb-checkbox" }, boxes[index], h("span", {}, text))),
  );
}

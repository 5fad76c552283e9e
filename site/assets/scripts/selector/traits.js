// What the selector knows of a block beyond the package's columns: its style, its length and its class.

import { positionOf } from "../lib/data.js";
import { loadJson } from "../lib/page.js";
import { t } from "../lib/text.js";
import { valueText } from "../lib/values.js";

const traits = await loadJson("extras/traits.json");

/** Like a property of lib/blocks.js, as far as a facet needs. */
export const trait = (field) => ({
  field,
  label: t(`selector.${field}`),
  value: (block) => traits[field][positionOf(block)],
  text: (value) => valueText("blocks", field, value),
});

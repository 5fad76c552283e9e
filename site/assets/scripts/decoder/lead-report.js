// A lead, for people: what the text names, and links to the blocks that it may be.

import { h } from "../lib/dom.js";
import { pageUrl } from "../lib/page.js";
import { findModels } from "../lib/search.js";
import { t } from "../lib/text.js";

const MOST_SIMILAR = 6;
const TO_MEASURE = ["brand", "unknown_model", "unknown_type"];

/** `addressOf(block)` is where a block's link leads. Near spellings of `typed` are offered as such. */
export async function waysOn(lead, typed, addressOf) {
  const isUnknown = lead.note.code === "unknown_model";
  const blocks = isUnknown ? (await findModels(typed)).slice(0, MOST_SIMILAR) : lead.other ? [] : lead.blocks;
  const links = blocks.map((block) => h("a", { href: addressOf(block) }, block.model));
  const title = t(isUnknown ? "decoder.similar" : "decoder.blocks");
  return [
    links.length > 0 && h("p", { class: "rb-code-links" }, h("span", {}, title), links),
    TO_MEASURE.includes(lead.note.code) &&
      h("p", {}, h("a", { href: `${pageUrl("replace/")}#measured` }, t("search.measure"))),
  ];
}

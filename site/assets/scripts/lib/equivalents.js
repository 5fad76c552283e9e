// The best few replacements of a model, for its own page.

import { replacements } from "../replace/ranking.js";
import { replacementsTable } from "../replace/table.js";
import { ofBlock } from "../replace/traits.js";
import { sentence } from "../replace/verdicts.js";
import { h } from "./dom.js";
import { noticesFor, noticeTexts } from "./notices.js";
import { pageUrl } from "./page.js";
import { t } from "./text.js";

const MOST_SHOWN = 5;

document.head.append(h("link", { rel: "stylesheet", href: new URL("../../styles/replace.css", import.meta.url) }));

export function equivalentsPanel(block) {
  if (!block.height_mm || !block.width_mm) return h("p", {}, t("replace.unmatchable"));
  const original = ofBlock(block);
  const { found, leftOut } = replacements(original);
  const best = found.slice(0, MOST_SHOWN);
  const href = pageUrl("replace/", { vendor: block.vendor, model: block.model });
  // The page already shows the model's own notices.
  const others = best
    .map((one) => one.block)
    .filter((one) => noticeTexts([one]).join() !== noticeTexts([block]).join());
  return [
    h("p", { class: "rb-prose" }, sentence(found.length ? "together" : "none")),
    found.length > 0 && replacementsTable(original, best),
    noticesFor(others),
    found.length + leftOut > 0 && h("p", {}, h("a", { href }, t("replace.all", { count: found.length + leftOut }))),
  ];
}

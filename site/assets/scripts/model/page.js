// The address model/?vendor=THK&model=HSR25LA leads on to that model's own page.

import { blockNamed } from "../lib/blocks.js";
import { h, show } from "../lib/dom.js";
import { modelUrl } from "../lib/page.js";
import { suggestionsFor } from "../lib/suggestions.js";
import { t } from "../lib/text.js";

const query = new URLSearchParams(location.search);
const typed = query.get("model") ?? "";
const block = blockNamed(typed, query.get("vendor"));
if (block) location.replace(modelUrl(block) + location.hash);
else {
  show(
    document.getElementById("model-view"),
    typed && h("p", { class: "rb-notice rb-prose" }, t("model.unknown", { model: typed })),
    await suggestionsFor(typed),
  );
}

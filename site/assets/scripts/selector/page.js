// Filters over all models, with a plot, a table and a comparison.

import { blocks } from "../lib/blocks.js";
import { modelPicker } from "../lib/combobox.js";
import { comparison } from "../lib/comparison.js";
import { h, show } from "../lib/dom.js";
import { noticeTexts } from "../lib/notices.js";
import { number, t } from "../lib/text.js";
import { filterForm, updateFilters } from "./filters.js";
import { plotIn } from "./plot.js";
import { exportCsv, resultsTable, sorted } from "./results.js";
import { compared, matching, onChange, setCompared } from "./state.js";

const part = (id) => document.getElementById(id);
const plot = plotIn(part("plot"));
let mostRows = 100;

function showResults(found) {
  const before = part("results").querySelector(".rb-scroll");
  const place = before?.contains(document.activeElement) ? [before.scrollLeft, before.scrollTop] : [0, 0];
  const table = resultsTable(found.slice(0, mostRows));
  show(part("results"), found.length ? table : h("p", { class: "rb-panel" }, t("selector.nothing")));
  table.scrollTo(...place);
  show(part("notices"), noticeTexts(found.slice(0, mostRows)).map((text) => h("p", { class: "rb-notice rb-vendor-notice" }, `† ${text}`)));
  part("show-all").hidden = found.length <= mostRows;
  part("export").disabled = !found.length;
  show(
    part("count"),
    t("selector.count", { count: number(found.length, 9), total: number(blocks.length, 9) }),
  );
}

function showComparison() {
  const chosen = compared();
  function button(block) {
    function onclick() {
      setCompared(block, false);
      part("add-model").querySelector("input").focus();
    }
    return h(
      "button",
      { class: "rb-button", "aria-label": t("selector.remove", { model: block.model }), onclick },
      `${block.model} ×`,
    );
  }
  show(
    part("compared"),
    chosen.length > 0 && [h("div", { class: "rb-actions" }, chosen.map(button)), comparison(chosen)],
  );
  show(part("to-comparison"), t("selector.compare_count", { count: chosen.length }));
  part("to-comparison").hidden = !chosen.length;
}

function update() {
  const focused = document.activeElement?.id;
  const found = sorted(matching());
  updateFilters();
  showResults(found);
  plot(found);
  showComparison();
  if (focused) part(focused)?.focus({ preventScroll: true });
}

part("filters").append(filterForm());
part("filters").open = matchMedia("(min-width: 60em)").matches;
part("add-model").append(
  modelPicker({ label: t("selector.add"), onpick: (block) => setCompared(block, true) }),
);
part("export").addEventListener("click", () => exportCsv(sorted(matching())));
part("show-all").addEventListener("click", () => {
  mostRows = Infinity;
  update();
  part("results").querySelector(".rb-scroll").focus();
});
addEventListener("resize", () => plot(matching()));
onChange(update);
update();
// Whoever follows a link to a comparison has come for it, so it stands first.
if (compared().length) document.querySelector(".rb-selector").before(part("comparing"));
if (location.hash === "#comparison") part("comparison").scrollIntoView();

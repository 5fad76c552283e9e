// Pick a model, and see what can take its place.

import { blockNamed, modelLink, properties } from "../lib/blocks.js";
import { modelPicker } from "../lib/combobox.js";
import { h, show } from "../lib/dom.js";
import { equivalentsOf, equivalentsTable } from "../lib/equivalents.js";
import { pageUrl, setQuery } from "../lib/page.js";
import { t } from "../lib/text.js";
import { withUnit } from "../lib/values.js";

const INTERFACE = properties(["height_mm", "width_mm", "hole_pitch_across_mm", "hole_pitch_along_mm"]);
/** How far a caliper reading of a used block may be off. */
const TOLERANCE_MM = 0.5;
const result = document.getElementById("equivalents");

function showEquivalents(block) {
  const fact = (one) =>
    h("div", {}, h("dt", {}, one.label), h("dd", {}, withUnit(one.node(block), one.unit)));
  show(
    result,
    h("h2", {}, `${block.vendor} `, modelLink(block)),
    h("dl", { class: "rb-facts" }, INTERFACE.map(fact)),
    equivalentsTable(block, equivalentsOf(block)),
  );
}

function onpick(block) {
  setQuery({ vendor: block.vendor, model: block.model });
  showEquivalents(block);
}

function measuredForm() {
  function onsubmit(event) {
    event.preventDefault();
    const limits = [...event.target.querySelectorAll("input")]
      .filter((input) => input.value !== "")
      .flatMap(({ name, valueAsNumber }) => [
        [`${name}.min`, Number((valueAsNumber - TOLERANCE_MM).toFixed(3))],
        [`${name}.max`, Number((valueAsNumber + TOLERANCE_MM).toFixed(3))],
      ]);
    location.assign(pageUrl("selector/", limits));
  }
  const field = (one) =>
    h(
      "label",
      {},
      h("span", {}, withUnit(one.label, one.unit)),
      h("input", { type: "number", name: one.field, min: 0, step: "any" }),
    );
  return h(
    "form",
    { class: "rb-fields", onsubmit },
    INTERFACE.map(field),
    h("button", { class: "rb-button" }, t("replace.find")),
  );
}

const query = new URLSearchParams(location.search);
const typed = query.get("model") ?? "";
const named = blockNamed(typed, query.get("vendor"));
show(
  document.getElementById("picker"),
  modelPicker({ label: t("replace.picker"), value: named?.model ?? typed, onpick }),
);
show(document.getElementById("measured-form"), measuredForm());
if (named) showEquivalents(named);
else if (typed) show(result, h("p", { class: "rb-notice" }, t("model.unknown", { model: typed })));

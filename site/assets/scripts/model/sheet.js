// What scripts add to a model's page. The two sections that need all the blocks are filled when opened.

import { comparisonUrl, lastCompared } from "../lib/compared-models.js";
import { show } from "../lib/dom.js";
import { t } from "../lib/text.js";

const sheet = document.getElementById("sheet");
const { vendor, model } = sheet.dataset;
const contents = {
  equivalents: async (block) => (await import("../lib/equivalents.js")).equivalentsPanel(block),
  values: async (block) => (await import("./values-table.js")).valuesTable(block),
};

async function fill(section) {
  const place = section.querySelector("[data-filled]");
  if (!place || place.dataset.filled) return;
  const { blockNamed } = await import("../lib/blocks.js");
  show(place, await contents[section.id](blockNamed(model, vendor)));
  place.dataset.filled = "yes";
}

function showOpenSection() {
  const open = [...sheet.querySelectorAll(".rb-tabs > section")].find((section) => section.offsetParent);
  const menu = sheet.querySelector(".rb-jump");
  for (const link of menu.children) {
    link.ariaCurrent = link.hash === `#${open.id}` || null;
    if (link.ariaCurrent) menu.scrollLeft = link.offsetLeft - menu.clientWidth / 3;
  }
  return fill(open);
}

function addToLastComparison() {
  const [link, own] = [document.getElementById("compare"), `${vendor}:${model}`];
  const others = lastCompared().filter((name) => name !== own);
  link.href = comparisonUrl([...new Set([...lastCompared(), own])]);
  const key = ["blocks.compare", "model.compare_with"][others.length] ?? "model.compare_with_others";
  show(link, t(key, { model: others[0]?.split(":").at(-1), count: others.length }));
}

function showAddressAndDate() {
  const now = new Date();
  const date = [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((part) => String(part).padStart(2, "0")).join("-");
  show(document.getElementById("printed"), t("model.printed", { date, address: document.querySelector("link[rel=canonical]").href }));
}

addToLastComparison();
// The comparison may change in another tab, or before the reader comes back to this page.
for (const event of ["storage", "pageshow"]) addEventListener(event, addToLastComparison);
showAddressAndDate();
addEventListener("beforeprint", showAddressAndDate);
document.getElementById("print").addEventListener("click", () => print());
addEventListener("hashchange", showOpenSection);
addEventListener("load", showOpenSection);
await showOpenSection();

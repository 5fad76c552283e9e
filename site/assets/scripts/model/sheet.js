// What scripts add to a model's page. The two sections that need all the blocks are filled when opened.

import { show } from "../lib/dom.js";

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

document.getElementById("print").addEventListener("click", () => print());
addEventListener("hashchange", showOpenSection);
addEventListener("load", showOpenSection);
await showOpenSection();

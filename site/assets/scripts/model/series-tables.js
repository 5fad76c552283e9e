// The tables of a series page, cut down to one model. Taking them from that page keeps their layout in one place.

import { seriesOf } from "../lib/data.js";
import { h } from "../lib/dom.js";
import { loadDocument } from "../lib/page.js";

const LEFT_OUT = ["blocks", "accessories", "overview_ranges", "lineups"];

/** Removes what concerns other models, and returns whether anything is left. */
function keepOwn(grid, names) {
  const isOther = (element) => !names.some((name) => ` ${element.dataset.for} `.includes(` ${name} `));
  const table = grid.querySelector("table");
  for (const row of table.querySelectorAll("tr[data-for]")) if (isOther(row)) row.remove();
  for (const heading of [...table.querySelectorAll("th[data-for]")].filter(isOther))
    removeColumn(table, heading.cellIndex);
  if (!table.querySelector("[data-at]")) return false;
  if (!table.querySelector("[rowspan]")) removeEmpty(table);
  for (const link of table.querySelectorAll("th a")) link.replaceWith(link.textContent);
  grid.querySelector(".rb-reasons")?.remove();
  return true;
}

function removeColumn(table, index) {
  for (const row of table.rows) row.deleteCell(index);
}

function removeEmpty(table) {
  for (const row of [...table.tBodies[0].rows]) if (!row.querySelector("[data-at]")) row.remove();
  const rows = [...table.tBodies[0].rows];
  for (let index = rows[0].cells.length - 1; index >= 0; index--) {
    if (rows.every((row) => row.cells[index].matches("td:not([data-at], :has([data-at]))")))
      removeColumn(table, index);
  }
}

export async function seriesTables(block) {
  const page = await loadDocument(seriesOf(block).url);
  const names = [block.model, block.rail, block.size];
  const sections = new Map();
  let heading;
  for (const element of page.querySelectorAll("article > h2, article > .rb-grid")) {
    if (element.matches("h2")) heading = element;
    else if (!LEFT_OUT.includes(element.dataset.table) && keepOwn(element, names)) {
      sections.set(heading, [...(sections.get(heading) ?? []), element]);
    }
  }
  return [...sections].map(([title, grids]) => [h("h2", { id: title.id }, title.textContent), grids]);
}

// The header and the row of a catalog's table in which a value was printed, with its cell marked.

import { h } from "./dom.js";
import { language, loadJson } from "./page.js";
import { t } from "./text.js";

/** `at` is [table, row, ...columns], where the rows are counted with the header's; `name` says where it is.
 * `meanings` maps a column to what its cell was read as, which shows where the header is out of step. */
export async function excerptTable([table, row, ...marked], name, meanings) {
  const { tablesPerExcerptFile: size } = await loadJson(`package.${language}.json`);
  const [header, rows] = (await loadJson(`sources/printed.${Math.floor(table / size)}.json`))[table % size];
  const line = (cells, number) =>
    h("tr", {}, cells.map((text, column) => h("td", {}, number === row && marked.includes(column) ? h("mark", {}, text) : text)));
  const own = [...header, ...rows][row];
  const body = row >= header.length && h("tbody", {}, line(own, row));
  const foot = h("tfoot", {}, h("tr", {}, own.map((_, column) => h("td", {}, meanings.get(column)))));
  return h(
    "div",
    { class: "rb-scroll rb-excerpt", tabindex: 0, role: "group", "aria-label": `${t("source.excerpt")}: ${name}` },
    h("table", { class: "rb-table" }, header.length > 0 && h("thead", {}, header.map(line)), body, foot),
  );
}

/** Scrolls each excerpt within the element sideways, to put its marked cell in the middle. */
export function showMarkedCells(element) {
  for (const excerpt of element.querySelectorAll(".rb-excerpt")) {
    const [frame, cell] = [excerpt, excerpt.querySelector("mark")].map((one) => one.getBoundingClientRect());
    excerpt.scrollLeft += cell.left - frame.left - (frame.width - cell.width) / 2;
  }
}

// Sorting, and moving between a table's values by keyboard.

import { h } from "./dom.js";
import { naturalOrder } from "./text.js";

/** Orders numbers by size and text naturally; what is missing comes last in either direction. */
export function compareValues(a, b, direction) {
  if (a == null || b == null) return (a == null) - (b == null);
  return direction * (typeof a === "number" && typeof b === "number" ? a - b : naturalOrder(a, b));
}

function cellValue(cell) {
  const text = cell.textContent.trim().split(/ \/ |(?<=\d)–/)[0];
  if (text === "–" || text === "·" || cell.querySelector(".rb-lost")) return null;
  const number = Number(text.replaceAll(",", ""));
  return Number.isNaN(number) ? text : number;
}

export function makeSortable(table) {
  const headings = [...table.tHead.querySelectorAll('th[scope="col"]')];
  const rows = [...table.tBodies[0].rows];
  headings.forEach((heading, column) => {
    function onclick() {
      const direction = heading.ariaSort === "ascending" ? -1 : 1;
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      const keyed = rows.map((row) => [cellValue(row.cells[column]), row]);
      table.tBodies[0].append(
        ...keyed.sort(([a], [b]) => compareValues(a, b, direction)).map(([, row]) => row),
      );
    }
    heading.append(h("button", { type: "button", class: "rb-sort", onclick }, [...heading.childNodes]));
  });
}

/** Enter on a table goes to its first value; the arrows then move, and Escape leaves. */
export function moveBetweenValues(event) {
  const region = event.target.closest?.(".rb-scroll");
  if (!region) return;
  let next;
  if (event.target === region) next = event.key === "Enter" && region.querySelector("[data-at]");
  else if (event.target.closest("[data-at]"))
    next = event.key === "Escape" ? region : neighbour(event, region);
  if (!next) return;
  event.preventDefault();
  if (next.tabIndex < 0) next.tabIndex = -1;
  next.focus();
}

function neighbour({ key, target }, region) {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key];
  if (!step) return null;
  const current = target.closest("[data-at]");
  // Counted from the right, because a heading may span several lines on the left.
  const column = (value) => value.closest("tr").cells.length - value.closest("td, th").cellIndex;
  const sideways = key === "ArrowLeft" || key === "ArrowRight";
  const values = [...region.querySelectorAll("[data-at]")].filter(
    (one) => sideways || column(one) === column(current),
  );
  return values[values.indexOf(current) + step];
}

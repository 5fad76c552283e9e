// The models of the reader's last comparison, kept in the browser so that a datasheet can add to them.

import { pageUrl, root } from "./page.js";

const KEY = `railbook compared ${root.pathname}`;

/** Each is named as in the selector's query: "THK:SHS25C". */
export function lastCompared() {
  try {
    return localStorage.getItem(KEY)?.split("\n").filter(Boolean) ?? [];
  } catch {
    return [];
  }
}

export function rememberCompared(names) {
  try {
    localStorage.setItem(KEY, names.join("\n"));
  } catch {
    // Where storage is off, each datasheet starts a new comparison.
  }
}

export const comparisonUrl = (names) => `${pageUrl("selector/", names.map((name) => ["compare", name]))}#comparison`;

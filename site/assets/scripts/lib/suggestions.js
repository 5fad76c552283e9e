// What a page offers in place of something that does not exist: a search, and its first results.

import { searchBox, wayOn } from "./combobox.js";
import { h } from "./dom.js";
import { search } from "./search.js";
import { t } from "./text.js";

const MOST = 8;

export async function suggestionsFor(typed) {
  const found = (await search(typed)).slice(0, MOST);
  const line = ({ url, title, note }) => h("li", {}, h("a", { href: url }, title), " ", h("small", {}, note));
  return [
    h("div", { id: "home-search", role: "search", "aria-label": t("search.long") }, searchBox(t("search.long"), typed)),
    found.length ? h("ul", {}, found.map(line)) : Boolean(typed) && h("p", {}, wayOn()),
  ];
}

// The 404 page: a search for the last part of the address. Offline, it stands in for pages that were not saved.

import { h, show } from "./lib/dom.js";
import { pageUrl, root } from "./lib/page.js";
import { suggestionsFor } from "./lib/suggestions.js";
import { t } from "./lib/text.js";

function lastName() {
  const name = location.href.slice(root.href.length).split(/[?#]/)[0].split("/").filter(Boolean).at(-1) ?? "";
  const spelled = name.replace(/^404\.html$|\.\w{3,4}$/, "").replace(/_([0-7][0-9a-f])_/g, "%$1");
  return new URLSearchParams(`name=${spelled.replaceAll("+", "%2b")}`).get("name");
}

for (const name of ["search.css", "not-found.css"]) {
  document.head.append(h("link", { rel: "stylesheet", href: new URL(`../styles/${name}`, import.meta.url) }));
}
document.getElementById("home").href = pageUrl("");
show(document.querySelector("h1"), t(`search.missing.${document.querySelector("[data-offline]") ? "offline" : "title"}`));
show(document.getElementById("way-on"), await suggestionsFor(lastName()));

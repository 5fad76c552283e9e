// What every page does.

import { searchBox } from "./lib/combobox.js";
import { root } from "./lib/page.js";
import { showSource } from "./lib/sources.js";
import { makeSortable, moveBetweenValues } from "./lib/tables.js";
import { t } from "./lib/text.js";

function keepPlaceInOtherLanguages() {
  for (const link of document.querySelectorAll(".rb-languages a")) {
    link.search = location.search;
    link.hash = location.hash;
  }
}

function openSource(event) {
  const value = event.target.closest?.("[data-at]");
  const isSelectingText =
    event.type === "click" &&
    value &&
    !getSelection().isCollapsed &&
    getSelection().containsNode(value, true);
  if (!value || isSelectingText) return;
  event.preventDefault();
  showSource(value);
}

function onKey(event) {
  const isTyping = event.target.closest?.("input, textarea, select");
  if (event.key === "/" && !isTyping && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    (document.querySelector("#home-search input") ?? document.querySelector("#site-search input")).focus();
  } else if (event.key === "Enter" && event.target.closest?.("[data-at]")) openSource(event);
  else moveBetweenValues(event);
}

function offerColours(button) {
  const colours = document.body.dataset;
  const showState = () => (button.ariaPressed = colours.mdColorScheme === "slate");
  button.addEventListener("click", () => {
    colours.mdColorScheme = colours.mdColorScheme === "slate" ? "default" : "slate";
    showState();
    try {
      localStorage[COLOURS_KEY] = JSON.stringify({ color: { scheme: colours.mdColorScheme } });
    } catch {
      // Where storage is off, the choice lasts for this page.
    }
  });
  showState();
}

function saveToolsForOffline() {
  // Browsers refuse this on plain HTTP and in some private windows, where the site works online only.
  navigator.serviceWorker?.register(new URL("offline.js", root)).catch(() => {});
}

offerColours(document.getElementById("colours"));
// A datasheet alone stays light: the tools are saved once the reader has seen any other page.
if (document.getElementById("sheet")) import("./model/sheet.js");
else saveToolsForOffline();
keepPlaceInOtherLanguages();
// Any use of a link starts with one of the last three, whichever way a page changed its address.
for (const event of ["hashchange", "querychange", "pointerdown", "focusin", "click"]) {
  addEventListener(event, keepPlaceInOtherLanguages, true);
}
addEventListener("click", openSource, true);
addEventListener("keydown", onKey);
document.getElementById("site-search").append(searchBox());
document.getElementById("home-search")?.append(searchBox(t("search.long")));
document.querySelectorAll("table.rb-sortable").forEach(makeSortable);
const current = document.querySelector(".rb-menu [aria-current]");
if (current) current.parentElement.scrollLeft = current.offsetLeft - 100;

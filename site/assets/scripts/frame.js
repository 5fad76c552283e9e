// What every page does.

function keepPlaceInOtherLanguages() {
  for (const link of document.querySelectorAll(".rb-languages a")) {
    link.search = location.search;
    link.hash = location.hash;
  }
}

keepPlaceInOtherLanguages();
// Any use of a link starts with one of the last three, whichever way a page changed its address.
for (const event of ["hashchange", "querychange", "pointerdown", "focusin", "click"]) {
  addEventListener(event, keepPlaceInOtherLanguages, true);
}

// A text box with suggestions, after the ARIA combobox pattern.

import { example, loadTable } from "./data.js";
import { h, show } from "./dom.js";
import { pageUrl } from "./page.js";
import { findModels, search } from "./search.js";
import { t } from "./text.js";

const MOST_SUGGESTIONS = 40;
let boxes = 0;

export function wayOn() {
  const links = { browse: pageUrl("series/"), filter: pageUrl("selector/"), measure: `${pageUrl("replace/")}#measured` };
  return [
    `${t("search.nothing")} ${t("search.way_on")}`,
    Object.entries(links).map(([name, href]) => [" ", h("a", { href }, t(`search.${name}`))]),
  ];
}

/** Enter picks the first suggestion, unless that is a guess: then it calls `onunsure` with the text. */
function combobox({ label, placeholder, value = "", suggest, onpick, onunsure }) {
  const id = `suggestions-${++boxes}`;
  let [items, active, latest] = [[], 0, Promise.resolve()];
  const list = h("div", { id, role: "listbox", tabindex: -1, "aria-label": label });
  const status = h("p", { role: "status" });
  const popup = h(
    "div",
    { class: "rb-suggestions", hidden: true, onmousedown: (e) => e.preventDefault() },
    list,
    status,
  );
  const input = h("input", {
    type: "text",
    role: "combobox",
    value,
    placeholder,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "search",
    "aria-label": label,
    "aria-controls": id,
    "aria-autocomplete": "list",
    "aria-expanded": "false",
    oninput: update,
    onclick: update,
    onkeydown,
  });

  function setOpen(open) {
    popup.hidden = !open;
    input.setAttribute("aria-expanded", open);
    if (!open) input.removeAttribute("aria-activedescendant");
  }

  function update() {
    const query = input.value;
    latest = suggest(query).then((found) => {
      if (query !== input.value) return;
      items = found.slice(0, MOST_SUGGESTIONS);
      show(list, items.map(option));
      const more = found.length - items.length;
      show(status, found.length ? more > 0 && t("search.more", { count: more }) : wayOn());
      list.hidden = !items.length;
      setOpen(query.trim() !== "" && document.activeElement === input);
      activate(items[0]?.isGuess ? -1 : 0);
    });
  }

  function option(item, index) {
    const onclick = () => pick(item);
    const attributes = {
      id: `${id}-${index}`,
      role: "option",
      tabindex: -1,
      ...(item.url ? { href: item.url } : { onclick }),
    };
    const [before, match, after] = item.snippet ?? [];
    const snippet = Boolean(item.snippet?.join("")) && h("span", {}, before, match && h("mark", {}, match), after);
    return h("a", attributes, h("b", {}, item.title), " ", h("small", {}, item.note), " ", snippet);
  }

  function activate(index) {
    active = index;
    [...list.children].forEach((child, position) => child.setAttribute("aria-selected", position === index));
    if (popup.hidden || !items[index]) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", `${id}-${index}`);
    list.children[index].scrollIntoView({ block: "nearest" });
  }

  function pick(item) {
    setOpen(false);
    onpick(item, input);
  }

  async function onkeydown(event) {
    // While Chinese is being typed, these keys belong to the input method.
    if (event.isComposing || event.keyCode === 229) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") setOpen(false);
    if (!step && event.key !== "Enter") return;
    event.preventDefault();
    const wasOpen = !popup.hidden;
    if (!wasOpen) update();
    await latest;
    if (!items.length) return;
    if (!step) return active < 0 ? onunsure?.(input.value) : pick(items[active]);
    if (wasOpen) activate(((active < 0 && step < 0 ? 0 : active) + step + items.length) % items.length);
  }

  const onfocusout = (event) => popup.contains(event.relatedTarget) || setOpen(false);
  return h("div", { class: "rb-combobox", onfocusout }, input, popup);
}

export function searchBox(placeholder = t("search.short"), value = "") {
  return combobox({
    label: t("search.label"),
    placeholder,
    value,
    suggest: search,
    onpick: (item) => location.assign(item.url),
    onunsure: (code) => location.assign(pageUrl("decoder/", { code })),
  });
}

/** A box that calls `onpick` with the chosen model's record of loadTable("blocks"). */
export function modelPicker({ label, value, onpick }) {
  return combobox({
    label,
    value,
    placeholder: t("search.model_example", { model: example }),
    suggest: findModels,
    async onpick({ vendor, model }, input) {
      input.value = model;
      onpick((await loadTable("blocks")).find((block) => block.vendor === vendor && block.model === model));
    },
  });
}

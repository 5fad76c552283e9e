// What must be said wherever a model is shown, sized or compared: its vendor's notices, and that it was dropped.

import { h } from "./dom.js";
import { language, loadJson } from "./page.js";

const notices = await loadJson("extras/notices.json");

/** The texts that concern any of the blocks, each once. A block needs `vendor` and `model`. */
export function noticeTexts(blocks) {
  const names = new Set(blocks.map(({ vendor, model }) => `${vendor}\n${model}`));
  return notices
    .filter(({ models }) => models.some((name) => names.has(name.join("\n"))))
    .map(({ text }) => text[language]);
}

export const noticesFor = (blocks) =>
  noticeTexts(blocks).map((text) => h("p", { class: "rb-notice rb-vendor-notice" }, text));

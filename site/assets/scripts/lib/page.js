// Where things are.

import { loadFile, root } from "./build.js";

export { root };

/** "en", "zh-hans" or "zh-hant". */
export const language = document.documentElement.lang.toLowerCase();

/** The address of a page in this language: pageUrl("calculator/", { model: "HSR25A" }). */
export function pageUrl(path, query = {}) {
  const url = new URL(path, language === "en" ? root : new URL(`${language}/`, root));
  url.search = new URLSearchParams(query);
  return url.href;
}

/** A name as part of an address, as in pipeline/railbook/site/addresses.py. */
const slug = (name) =>
  name.toLowerCase().replace(/[^a-z0-9-]/gu, (other) => `_${other.codePointAt(0).toString(16)}_`) || "_";

export const modelUrl = ({ vendor, model }) => pageUrl(`model/${slug(vendor)}/${slug(model)}/`);

/** Keeps a page's state in its address, without adding to the history. */
export function setQuery(query) {
  const url = new URL(location);
  url.search = new URLSearchParams(query);
  history.replaceState(null, "", url);
  dispatchEvent(new Event("querychange"));
}

const loading = new Map();

/** A file of assets/data/, fetched once. */
export function loadJson(name) {
  if (!loading.has(name)) {
    loading.set(name, loadFile(`assets/data/${name}`).then((bytes) => JSON.parse(new TextDecoder().decode(bytes))));
    loading.get(name).catch(() => loading.delete(name));
  }
  return loading.get(name);
}

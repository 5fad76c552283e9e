// What the page holds. It lives in the address, so that a link, a reload or another language keeps it.

import { readApplicationFile, writeApplicationFile } from "./application-file.js";
import { hasText, t } from "../lib/text.js";
import { findGuide } from "./guides.js";
import { InputError, shared } from "./texts.js";

const FIRST_PRESET = "thk-horizontal";

export const presetNames = Object.keys(shared.presets).sort((a, b) => b.startsWith("thk") - a.startsWith("thk"));

export const presetTitle = (name) =>
  hasText(`calculator.preset.${name}`) ? t(`calculator.preset.${name}`) : (shared.presets[name].name ?? name);

export const preset = (name) => ({ ...structuredClone(shared.presets[name]), name: presetTitle(name) });

/** { content, choosing, filters }. ?model= and ?vendor= put a model into the first example. */
export function initialState() {
  const kept = new URLSearchParams(location.hash.slice(1));
  const query = new URLSearchParams(location.search);
  const state = { content: preset(FIRST_PRESET), choosing: kept.has("choose"), filters: {} };
  if (query.has("model")) {
    const named = { vendor: query.get("vendor") ?? undefined, model: query.get("model") };
    Object.assign(state.content, named, { name: undefined, model: findGuide(named)?.model ?? named.model });
  }
  for (const [field, value] of new URLSearchParams(kept.get("choose") ?? "")) {
    state.filters[field] = field.endsWith("_mm") ? Number(value) : value;
  }
  try {
    if (kept.has("application")) state.content = editable(readApplicationFile(new TextEncoder().encode(kept.get("application"))));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    state.fault = error.message;
  }
  return state;
}

/** Only what the form can show: a link may have been cut short or edited. */
function editable(content) {
  const text = writeApplicationFile({ ...content, masses: [content.masses ?? []].flat(), forces: [content.forces ?? []].flat() });
  return readApplicationFile(new TextEncoder().encode(text));
}

export function keepState({ content, choosing, filters }) {
  const kept = new URLSearchParams({ application: writeApplicationFile(content) });
  if (choosing) kept.set("choose", new URLSearchParams(Object.entries(filters).filter(([, value]) => value !== undefined)));
  // After the #, it is sent to no server, and no limit on the length of a request applies.
  history.replaceState(null, "", `${location.pathname}#${kept}`);
  dispatchEvent(new Event("querychange"));
}

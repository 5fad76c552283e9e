// What the page holds. It lives in the address, so that a link, a reload or another language keeps it.

import { readApplicationFile, writeApplicationFile } from "./application-file.js";
import { hasText, t } from "../lib/text.js";
import { findGuide } from "./guides.js";
import { InputError, shared } from "./texts.js";

export const presetNames = Object.keys(shared.presets);

export const presetTitle = (name) =>
  hasText(`calculator.preset.${name}`) ? t(`calculator.preset.${name}`) : (shared.presets[name].name ?? name);

export const preset = (name) => ({ ...structuredClone(shared.presets[name]), name: presetTitle(name) });

export const blank = () => ({ layout: { rails: 2, blocks_per_rail: 2 }, masses: [{}] });

/** { content, example, choosing, filters }. ?model= and ?vendor= put a model on the blank axis. */
export function initialState() {
  const kept = new URLSearchParams(location.hash.slice(1));
  const query = new URLSearchParams(location.search);
  const choosing = kept.has("choose") || !(kept.has("application") || query.has("model"));
  const state = { content: blank(), example: presetNames.find((name) => name === kept.get("example")), choosing, filters: {} };
  if (query.has("model")) {
    const named = { vendor: query.get("vendor") ?? undefined, model: query.get("model") };
    Object.assign(state.content, named, { model: findGuide(named)?.model ?? named.model });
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
  if (state.example) state.content.name = presetTitle(state.example);
  return state;
}

/** Only what the form can show: a link may have been cut short or edited. */
function editable(content) {
  const lists = ["moves", "masses", "forces"].map((name) => [name, [content[name] ?? []].flat()]);
  const text = writeApplicationFile({ ...content, ...Object.fromEntries(lists) });
  return readApplicationFile(new TextEncoder().encode(text));
}

export function keepState({ content, example, choosing, filters }) {
  const kept = new URLSearchParams({ application: writeApplicationFile(content) });
  if (example) kept.set("example", example);
  if (choosing) kept.set("choose", new URLSearchParams(Object.entries(filters).filter(([, value]) => value !== undefined)));
  // After the #, it is sent to no server, and no limit on the length of a request applies.
  history.replaceState(null, "", `${location.pathname}#${kept}`);
  dispatchEvent(new Event("querychange"));
}

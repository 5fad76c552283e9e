// The form, built from the declared keys. It edits `content`, which is what the application file holds.

import { modelPicker } from "../lib/combobox.js";
import { h, show } from "../lib/dom.js";
import { withUnit } from "../lib/values.js";
import { t } from "../lib/text.js";
import { TILTS } from "./checking.js";
import { findGuide } from "./guides.js";
import { keyLabel, label, sections, translated } from "./texts.js";

const FIRST_KEYS = ["load_factor", "orientation", "machine", ...TILTS, "vibration"];
const RARE_KEYS = ["hardness_factor", "temperature_factor", "contact_factor", "temperature_c", "gravity_m_s2"];
const AUTOMATIC = ["load_factor", "contact_factor", "cycles_per_min"];
const PLACEHOLDERS = {
  hardness_factor: "1",
  temperature_factor: "1",
  ...Object.fromEntries(AUTOMATIC.map((key) => [key, t("calculator.automatic")])),
};
const ENTRY_ORDER = { masses: ["name", "during", "kg"], forces: ["name", "during", "fx_n", "fy_n", "fz_n"] };
const POSITION = ["x_mm", "y_mm", "z_mm"];

/** What is not a plain number stays text, for the check to name. */
export function typedNumber(text) {
  const plain = text.normalize("NFKC").trim().replace("−", "-").replace("。", ".");
  if (!plain) return undefined;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain) ? Number(plain) : text;
}

/** Own ratings belong to one model, so they go when it does. */
export function setModel(content, { vendor, model }) {
  const before = findGuide(content);
  if (before && (before.vendor !== vendor || before.model !== model)) content.ratings = {};
  Object.assign(content, { vendor, model });
}

export function applicationForm(content, onchange) {
  // A file may tilt a horizontal axis. The form shows the angles only for a tilted one, which means the same.
  if (TILTS.some((key) => key in content)) content.orientation = "tilted";

  function field(section, table, key, path) {
    const declared = sections[section].keys[key];
    const set = (value) => {
      if (value === undefined) delete table[key];
      else table[key] = value;
      if (key === "orientation" && value !== "tilted") TILTS.forEach(clear);
      showRelevant();
      onchange();
    };
    const caption = h("span", {}, withUnit(keyLabel(section, key), declared.unit));
    const input = control(declared, table[key], set, { name: path, placeholder: PLACEHOLDERS[key] ?? declared.default });
    if (declared.type === "boolean") return h("label", { class: "rb-checkbox" }, input, caption);
    return h("label", { "data-key": key }, caption, input);
  }

  function clear(key) {
    delete content[key];
    form.elements[key].value = "";
  }

  function showRelevant() {
    const { rails, blocks_per_rail: blocks, blocks_in_contact: touching = 1 } = content.layout;
    for (const key of TILTS) form.elements[key].parentElement.hidden = form.elements.orientation.value !== "tilted";
    form.elements["layout.rail_spacing_mm"].classList.toggle("rb-unused", rails === 1);
    form.elements["layout.block_spacing_mm"].classList.toggle("rb-unused", blocks === touching);
  }

  function fields(section, keys = Object.keys(sections[section].keys)) {
    const table = section === "top" ? content : (content[section] ??= {});
    return keys.map((key) => field(section, table, key, section === "top" ? key : `${section}.${key}`));
  }

  function modelField() {
    const picker = modelPicker({
      label: label("model"),
      value: content.model,
      onpick(block) {
        useModel(block);
        onchange();
      },
    });
    const input = picker.querySelector("input");
    let rated = findGuide(content);
    function useModel(guide) {
      if (rated && (rated.vendor !== guide.vendor || rated.model !== guide.model)) {
        content.ratings = {};
        show(ratings, fields("ratings"));
      }
      rated = guide;
      Object.assign(content, { vendor: guide.vendor, model: guide.model });
    }
    input.name = "model";
    input.addEventListener("change", () => {
      const guide = findGuide({ model: input.value });
      if (guide) useModel(guide);
      else Object.assign(content, { vendor: undefined, model: input.value });
      onchange();
    });
    return h("div", { class: "rb-field" }, h("span", { "aria-hidden": "true" }, label("model")), picker);
  }

  function entries(section) {
    const list = (content[section] ??= []);
    const box = h("div", {});
    const add = h("button", { type: "button", class: "rb-button", name: section, onclick: append }, t(`calculator.add_${section}`));
    function changed(focused) {
      draw();
      focused().focus();
      onchange();
    }
    function append() {
      list.push(section === "masses" ? { kg: 10 } : {});
      changed(() => box.lastChild.querySelector("input"));
    }
    function entry(table, index) {
      const name = `${section === "masses" ? "m" : "F"}${index + 1}`;
      const remove = () => (list.splice(index, 1), changed(() => add));
      return h("div", { class: `rb-entry rb-${section}`, role: "group", "aria-label": name },
        h("b", {}, name),
        [...ENTRY_ORDER[section], ...POSITION].map((key) => field(section, table, key, `${section}[${index + 1}].${key}`)),
        h("button", { type: "button", class: "rb-remove", "aria-label": `${t("calculator.remove")} ${name}`, title: t("calculator.remove"), onclick: remove }, "×"),
      );
    }
    function draw() {
      show(box, list.map(entry));
      add.disabled = list.length >= sections[section].most;
    }
    draw();
    return [box, add];
  }

  const title = (section) => translated(sections[section].label);
  const grid = (...children) => h("div", { class: "rb-form-grid" }, children);
  const group = (section, ...children) => h("fieldset", {}, h("legend", {}, title(section)), children);
  const fold = (summary, open, child) => h("details", { class: "rb-fold", open }, h("summary", {}, summary), child);
  const filled = (section) => Object.keys(content[section] ?? {}).length > 0;

  const ratings = grid(fields("ratings"));
  const form = h("form", { class: "rb-no-print", autocomplete: "off", "aria-label": t("calculator.inputs"), onsubmit: (event) => event.preventDefault() },
    group("top", grid(fields("top", ["name"]), modelField(), fields("top", FIRST_KEYS))),
    group("layout", grid(fields("layout"))),
    group("motion", grid(fields("motion"))),
    group("masses", h("p", { class: "rb-note" }, t("calculator.axes")), entries("masses")),
    group("forces", entries("forces")),
    group("requirements", grid(fields("requirements"))),
    fold(title("drive"), filled("drive"), grid(fields("drive", POSITION.slice(1)))),
    fold(t("calculator.more"), RARE_KEYS.slice(0, -1).some((key) => key in content), grid(fields("top", RARE_KEYS))),
    fold(title("ratings"), filled("ratings"), ratings),
  );
  showRelevant();
  return form;
}

function control(declared, value, set, { name, placeholder }) {
  if (declared.choices) {
    const chosen = String(value ?? declared.default).trim().toLowerCase();
    return h("select", { name, onchange: ({ target }) => set(target.value || undefined) },
      !declared.default && h("option", { value: "" }, "–"),
      declared.choices.map((choice) => h("option", { value: choice, selected: choice === chosen }, label(choice))),
    );
  }
  if (declared.type === "boolean") {
    return h("input", { type: "checkbox", name, checked: value === true, onchange: ({ target }) => set(target.checked || undefined) });
  }
  const read = declared.type === "text" ? (text) => text || undefined : typedNumber;
  // A phone's number pad has no minus sign.
  const inputmode = declared.range?.[0] >= 0 && "decimal";
  return h("input", { type: "text", name, value, placeholder, inputmode, oninput: ({ target }) => set(read(target.value)) });
}

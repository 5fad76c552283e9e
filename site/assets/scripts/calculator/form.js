// The form, built from the declared keys. It edits `content`, which is what the application file holds.

import { modelPicker } from "../lib/combobox.js";
import { h, show } from "../lib/dom.js";
import { withUnit } from "../lib/values.js";
import { t } from "../lib/text.js";
import { TILTS } from "./checking.js";
import { control } from "./controls.js";
import { entryLists } from "./entries.js";
import { findGuide } from "./guides.js";
import { layoutPicture, mountingPicture } from "./pictures.js";
import { keyLabel, label, sections, translated } from "./texts.js";

const USUAL_LAYOUTS = [[1, 1], [1, 2], [2, 1], [2, 2], [2, 3]];
const MOTION_KEYS = ["speed_m_s", "accel_m_s2", "accel_time_s", "decel_time_s", "cycles_per_min", "overrun_mm"];
const SERVICE_KEYS = ["machine", "environment", "load_factor", "temperature_c", "vibration"];
const OPTION_KEYS = ["seals", "preload", "preload_n", "bellows"];
const RARE_KEYS = ["hardness_factor", "temperature_factor", "contact_factor", "friction_coefficient", "gravity_m_s2"];
const AUTOMATIC = ["load_factor", "contact_factor", "cycles_per_min", "friction_coefficient"];
const PLACEHOLDERS = {
  hardness_factor: "1",
  temperature_factor: "1",
  ...Object.fromEntries(AUTOMATIC.map((key) => [key, t("calculator.automatic")])),
};

/** Own ratings belong to one model, so they go when it does. */
export function setModel(content, { vendor, model }) {
  const before = findGuide(content);
  if (!before || before.vendor !== vendor || before.model !== model) content.ratings = {};
  Object.assign(content, { vendor, model });
}

/** `onmodel` is called when a model is entered, and `onchange` after every edit. */
export function applicationForm(content, onchange, onmodel) {
  // A file may tilt a horizontal axis. The form shows the angles only for a tilted one, which means the same.
  if (TILTS.some((key) => key in content)) content.orientation = "tilted";
  const orientation = () => String(content.orientation ?? "horizontal").trim().toLowerCase();

  function edited() {
    showRelevant();
    onchange();
  }

  function field(section, table, key, path) {
    const declared = sections[section].keys[key];
    const set = (value) => {
      if (value === undefined) delete table[key];
      else table[key] = value;
      edited();
    };
    const caption = h("span", {}, withUnit(keyLabel(section, key), declared.unit));
    const input = control(key, declared, table[key], set, { name: path, placeholder: PLACEHOLDERS[key] ?? declared.default });
    if (declared.type === "boolean") return h("label", { class: "rb-checkbox" }, input, caption);
    return h("label", { "data-key": key }, caption, input);
  }

  function fields(section, keys = Object.keys(sections[section].keys)) {
    const table = section === "top" ? content : (content[section] ??= {});
    return keys.map((key) => field(section, table, key, section === "top" ? key : `${section}.${key}`));
  }

  function showRelevant() {
    const { rails, blocks_per_rail: blocks, blocks_in_contact: touching = 1 } = content.layout;
    for (const key of TILTS) form.elements[key].parentElement.hidden = orientation() !== "tilted";
    form.elements["layout.rail_spacing_mm"].classList.toggle("rb-unused", rails === 1);
    form.elements["layout.block_spacing_mm"].classList.toggle("rb-unused", blocks === touching);
    form.elements["drive.y_mm"].classList.toggle("rb-unused", content.drive.count === 2);
    form.elements["motion.stroke_mm"].placeholder = content.moves.length ? t("calculator.automatic") : "";
    for (const radio of form.elements.arrangement) radio.checked = radio.value === `${rails}x${blocks}`;
  }

  const picture = (name, value, checked, onpick, drawing, text) =>
    h("label", {}, h("input", { type: "radio", name, value, checked, onchange: onpick }), drawing, h("span", {}, text));

  function mounting(choice) {
    function onpick() {
      content.orientation = choice;
      for (const key of choice === "tilted" ? [] : TILTS) {
        delete content[key];
        form.elements[key].value = "";
      }
      edited();
    }
    return picture("orientation", choice, choice === orientation(), onpick, mountingPicture(choice), label(choice));
  }

  function arrangement([rails, blocks]) {
    function onpick() {
      Object.assign(content.layout, { rails, blocks_per_rail: blocks });
      delete content.layout.blocks_in_contact;
      for (const key of ["rails", "blocks_per_rail", "blocks_in_contact"]) form.elements[`layout.${key}`].value = content.layout[key] ?? "";
      edited();
    }
    return picture("arrangement", `${rails}x${blocks}`, false, onpick, layoutPicture(rails, blocks), `${rails} × ${blocks}`);
  }

  function modelField() {
    const picker = modelPicker({ label: label("model"), value: content.model, onpick: (block) => (useModel(block), onmodel(), onchange()) });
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
    Object.assign(input, { name: "model", placeholder: t("calculator.model_optional") });
    input.addEventListener("change", () => {
      const guide = findGuide({ model: input.value });
      if (guide) useModel(guide);
      else Object.assign(content, { vendor: undefined, model: input.value.trim() || undefined });
      onmodel();
      onchange();
    });
    return h("div", { class: "rb-field" }, h("span", { "aria-hidden": "true" }, label("model")), picker);
  }

  const title = (section) => translated(sections[section].label);
  const grid = (...children) => h("div", { class: "rb-form-grid" }, children);
  const pictures = (children) => h("div", { class: "rb-pictures" }, children);
  const hint = (name) => h("p", { class: "rb-note" }, t(`calculator.${name}`));
  const group = (legend, ...children) => h("fieldset", {}, h("legend", {}, legend), children);
  const fold = (summary, open, child) => h("details", { class: "rb-fold", open }, h("summary", {}, summary), child);
  const filled = (section) => Object.keys(content[section] ?? {}).length > 0;
  const given = (keys) => keys.some((key) => key in content);

  const ratings = grid(fields("ratings"));
  const lists = entryLists(content, field, edited);
  const counts = fields("layout", ["rails", "blocks_per_rail", "blocks_in_contact"]);
  const { rails, blocks_per_rail: blocks, blocks_in_contact: touching = 1 } = content.layout;
  const usual = touching === 1 && USUAL_LAYOUTS.some((one) => one[0] === rails && one[1] === blocks);
  const form = h("form", { class: "rb-no-print", autocomplete: "off", "aria-label": t("calculator.inputs"), onsubmit: (event) => event.preventDefault() },
    group(keyLabel("top", "orientation"), pictures(sections.top.keys.orientation.choices.map(mounting)), grid(fields("top", TILTS))),
    group(t("calculator.arrangement"),
      pictures(USUAL_LAYOUTS.map(arrangement)),
      fold(t("calculator.other_layout"), !usual, grid(counts)),
      grid(fields("layout", ["rail_spacing_mm", "block_spacing_mm"]), fields("motion", ["stroke_mm"])),
    ),
    group(t("calculator.loads"), lists.masses[0], lists.forces[0], h("div", { class: "rb-actions" }, lists.masses[1], lists.forces[1]), hint("axes")),
    group(title("motion"), grid(fields("motion", MOTION_KEYS)), fold(title("moves"), filled("moves"), [hint("about_moves"), lists.moves])),
    group(title("drive"), grid(fields("drive", ["count", "screw_diameter_mm", "y_mm", "z_mm"]))),
    group(title("top"), grid(modelField(), fields("top", ["name", ...SERVICE_KEYS]))),
    group(title("requirements"), grid(fields("requirements"), fields("top", ["reliability_percent"]))),
    fold(t("calculator.options"), given(OPTION_KEYS), grid(fields("top", OPTION_KEYS))),
    fold(title("tool"), filled("tool"), [hint("about_tool"), grid(fields("tool"))]),
    fold(t("calculator.more"), given(RARE_KEYS.slice(0, -1)), grid(fields("top", RARE_KEYS))),
    fold(title("ratings"), filled("ratings"), ratings),
  );
  showRelevant();
  return form;
}

/** The fields that an axis cannot do without, and that are still empty. */
export function stillEmpty({ layout, motion, moves, masses, forces }) {
  const { rails, blocks_per_rail: blocks, blocks_in_contact: touching = 1 } = layout;
  const ofEach = (section, list, key) => list.map((entry, index) => [`${section}[${index + 1}].${key}`, entry[key]]);
  return [
    ["layout.rails", rails],
    ["layout.blocks_per_rail", blocks],
    rails > 1 && ["layout.rail_spacing_mm", layout.rail_spacing_mm],
    blocks > touching && ["layout.block_spacing_mm", layout.block_spacing_mm],
    !moves.length && ["motion.stroke_mm", motion.stroke_mm],
    ...ofEach("moves", moves, "distance_mm"),
    ...ofEach("masses", masses, "kg"),
    !masses.length && !forces.length && ["masses"],
  ].filter((needed) => needed && needed[1] === undefined).map(([name]) => name);
}

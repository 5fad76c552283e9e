// The form's lists: masses, forces and the moves of a duty cycle.

import { h, show } from "../lib/dom.js";
import { t } from "../lib/text.js";
import { amountOf, duringBoxes, duringWords } from "./controls.js";
import { label, sections } from "./texts.js";

const POSITION = ["x_mm", "y_mm", "z_mm"];
const KEYS = {
  masses: ["kg", ...POSITION, "name", "during"],
  forces: ["fx_n", "fy_n", "fz_n", ...POSITION, "name", "during"],
  moves: ["name", "repeat", "distance_mm", "speed_m_s", "dwell_s", "accel_m_s2", "accel_time_s", "decel_time_s"],
};

export const entryName = (section, index) => `${{ masses: "m", forces: "F", moves: "" }[section]}${index + 1}`;

/** { masses, forces, moves }, each as elements. `field(section, table, key, path)` makes one input. */
export function entryLists(content, field, onchange) {
  const loads = () => [...content.masses, ...content.forces];
  const moveNames = () => content.moves.map((move, index) => String(move.name ?? "").trim() || String(index + 1));
  const boxes = {};
  const buttons = {};
  let namesBefore;

  function entry(section, table, index) {
    const [name, path] = [entryName(section, index), `${section}[${index + 1}]`];
    function setDuring(value) {
      table.during = value;
      onchange();
    }
    function remove() {
      content[section].splice(index, 1);
      redraw(() => buttons[section]);
    }
    const input = (key) =>
      key === "during" && (content.moves.length || Array.isArray(table.during))
        ? duringBoxes(`${path}.during`, moveNames(), table.during, setDuring)
        : field(section, table, key, `${path}.${key}`);
    return h("div", { class: `rb-entry rb-${section}`, role: "group", "aria-label": section === "moves" ? `${t("calculator.move")} ${name}` : name },
      h("b", {}, name),
      KEYS[section].map(input),
      h("button", { type: "button", class: "rb-remove", "aria-label": `${t("calculator.remove")} ${name}`, title: t("calculator.remove"), onclick: remove }, "×"),
    );
  }

  function draw(section) {
    show(boxes[section], content[section].map((table, index) => entry(section, table, index)));
    buttons[section].disabled = content[section].length >= sections[section].most;
    namesBefore = moveNames();
  }

  function redraw(focused) {
    Object.keys(KEYS).forEach(draw);
    focused().focus();
    onchange();
  }

  function append(section) {
    const list = content[section];
    if (section === "moves" && !list.length) {
      // The round trip so far becomes two moves, so the result does not change until they are edited.
      const stroke = amountOf(content.motion.stroke_mm, "mm") || undefined;
      list.push({ name: label("forward"), distance_mm: stroke }, { name: label("backward"), distance_mm: stroke && -stroke });
      rename("forward", list[0].name);
      rename("backward", list[1].name);
    } else list.push({});
    redraw(() => boxes[section].lastChild.querySelector("input"));
  }

  function rename(before, after) {
    for (const load of loads().filter(({ during }) => duringWords(during).includes(before.toLowerCase()))) {
      const words = duringWords(load.during).map((word) => (word === before.toLowerCase() ? after : word));
      load.during = words.length > 1 ? words : words[0];
    }
  }

  /** A load stays with its move when the move is renamed. */
  function followNames() {
    const names = moveNames();
    const index = names.findIndex((name, at) => name !== namesBefore[at]);
    if (index < 0) return;
    if (!names.includes(namesBefore[index])) rename(namesBefore[index], names[index]);
    ["masses", "forces"].forEach(draw);
    onchange();
  }

  for (const section of Object.keys(KEYS)) {
    content[section] ??= [];
    boxes[section] = h("div", section === "moves" ? { onchange: followNames } : {});
    buttons[section] = h("button", { type: "button", class: "rb-button", name: section, onclick: () => append(section) }, t(`calculator.add_${section}`));
  }
  Object.keys(KEYS).forEach(draw);
  return Object.fromEntries(Object.keys(KEYS).map((section) => [section, [boxes[section], buttons[section]]]));
}

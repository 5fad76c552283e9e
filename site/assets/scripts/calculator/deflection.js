// How far the tool point moves, when the blocks yield as springs under a rigid table and rigid drives.

import { places, restingLoads } from "./loads.js";
import { sum } from "./motion.js";
import { squaredSize } from "./preload-choice.js";

const largest = (entries, size) => entries.reduce((best, entry) => (size(entry) > size(best) ? entry : best));

/** [tool], else where the largest outside force acts, else the centre of the largest mass. */
export function toolPoint({ tool, forces, masses }) {
  let at = tool;
  if (Object.values(tool).every((value) => value === null)) at = forces.length ? largest(forces, squaredSize) : largest(masses, (mass) => mass.kg);
  return { x_mm: at.x_mm ?? 0, y_mm: at.y_mm ?? 0, z_mm: at.z_mm ?? 0 };
}

function slope(forces, placesMm) {
  const spread = sum(placesMm.map((mm) => mm * mm));
  return spread ? sum(forces.map((force, index) => force * placesMm[index])) / spread : 0;
}

/** The table's shifts and turns in one phase, on blocks of unit stiffness. */
function yielding({ forces, moments }, blocks) {
  const [radial, lateral] = [0, 1].map((part) => forces.map((force) => force[part]));
  const [along, across] = ["x_mm", "y_mm"].map((key) => blocks.map((block) => block[key]));
  return {
    up: -sum(radial) / blocks.length,
    across: sum(lateral) / blocks.length,
    roll: -slope(radial, across),
    pitch: slope(radial, along),
    yaw: slope(lateral, along),
    moments,
  };
}

export class ToolDeflection {
  #drive;
  #inContact;
  #phases;
  #resting;

  constructor(application, cycle) {
    const blocks = places(application.layout);
    this.point = toolPoint(application);
    this.turnsBlocks = cycle.some(({ moments }) => Object.values(moments).some(Boolean));
    this.#drive = application.drive;
    this.#inContact = Math.min(application.layout.blocks_in_contact, 2);
    this.#phases = cycle.map((loads) => yielding(loads, blocks));
    this.#resting = yielding(restingLoads(application), blocks);
  }

  /** The furthest that the point moves in any phase, from its unloaded or its resting place. */
  largestUm(stiffness, rule) {
    const starts = [[0, 0, 0], this.#moved(this.#resting, stiffness, rule)];
    const ends = this.#phases.map((phase) => this.#moved(phase, stiffness, rule));
    return Math.max(...starts.flatMap((start) => ends.map((end) => Math.hypot(...end.map((part, axis) => part - start[axis])))));
  }

  #moved(table, { radial, lateral }, rule) {
    const [drive, lengthwise, { x_mm: x, y_mm: y, z_mm: z }] = [this.#drive, this.#inContact / 3, this.point];
    const roll = (table.roll + table.moments.roll * rule.rollK[0] ** 2) / radial;
    const pitch = (table.pitch + table.moments.pitch * rule.pitchK[0] ** 2 * lengthwise) / radial;
    const yaw = drive.count === 2 ? 0 : (table.yaw + table.moments.yaw * rule.yawK ** 2 * lengthwise) / lateral;
    return [pitch * (z - drive.z_mm) - yaw * (y - drive.y_mm), table.across / lateral + yaw * x - roll * z, table.up / radial + roll * y - pitch * x];
  }
}

// The working that the check of one model shows for each phase.

import { corners } from "./equivalent.js";
import { withPreload } from "./preload.js";

const SIGNS = { forward: 1, backward: -1, rest: 0 };

export function phaseResult({ phase: { answersTo, ...phase }, drive_n, drives_n, forces, moments }, { rule, preload }, friction) {
  const rolling = forces.map((force) => {
    const points = corners(rule, force, moments);
    return Math.max(...(points.length ? points : [force]).map(([radial, lateral]) => Math.abs(radial) + Math.abs(lateral)));
  });
  const [resisting, sign] = [friction.force(rolling.map((load) => withPreload(load, preload.force))), SIGNS[phase.travel]];
  return {
    ...phase, drive_n,
    friction_n: resisting === null ? null : resisting * Math.abs(sign),
    drive_with_friction_n: drive_n + sign * resisting,
    drives_n: drives_n.map((each) => each + (sign * resisting) / drives_n.length),
    roll_n_m: moments.roll / 1000, pitch_n_m: moments.pitch / 1000, yaw_n_m: moments.yaw / 1000,
  };
}

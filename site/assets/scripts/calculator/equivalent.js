// Turns the forces and moments on a block into one load, by its series' own rule.

const CORNERS = [[1, 1], [-1, 1], [-1, -1], [1, -1]];

/** The kinds of load in a cycle. A value that none of them needs may be missing or flagged. */
export function needsOf(cycle) {
  const [roll, pitch, yaw] = ["roll", "pitch", "yaw"].map((axis) => cycle.some((loads) => loads.moments[axis]));
  const forces = cycle.flatMap((loads) => loads.forces);
  const reverse = roll || pitch || forces.some(([radial]) => radial < 0);
  return { reverse, lateral: yaw || forces.some(([, lateral]) => lateral), roll, pitch, yaw };
}

export function ruleOf(ratings, needs, blocksInContact) {
  const pair = (...names) => names.map((name) => ratings.direction(name));
  const rule = {
    reverse: [1, 1], lateral: [1, 1], radialXy: [1, 0], reverseXy: [1, 0],
    rollK: [0, 0], pitchK: [0, 0], yawK: 0,
  };
  if (needs.reverse) rule.reverse = pair("reverse_dynamic_ratio", "reverse_static_ratio");
  if (needs.lateral) {
    rule.lateral = pair("lateral_dynamic_ratio", "lateral_static_ratio");
    if (ratings.states("radial_y")) rule.radialXy = pair("radial_x", "radial_y");
    if (needs.reverse) rule.reverseXy = [ratings.direction("reverse_x"), ratings.atLeast("reverse_y", rule.radialXy[1] * rule.reverse[0])];
  }
  const radialAndReverse = (axis, double) => [
    ratings.momentFactor(`${axis}_radial${double}_per_mm`, `moment_${axis}${double}_n_m`, 1),
    ratings.momentFactor(`${axis}_reverse${double}_per_mm`, `moment_${axis}${double}_n_m`, rule.reverse[1]),
  ];
  const double = blocksInContact > 1 ? "_double" : "";
  if (needs.roll) rule.rollK = radialAndReverse("roll", "");
  if (needs.pitch) rule.pitchK = radialAndReverse("pitch", double);
  if (needs.yaw) rule.yawK = ratings.momentFactor(`yaw${double}_per_mm`, `moment_yaw${double}_n_m`, rule.lateral[1]);
  return { ...rule, smallerShare: ratings.smallerShare() };
}

const pressing = (moment, [radial, reverse]) => moment * (moment > 0 ? radial : reverse);

/** Radial and lateral load at the corners +x+y, -x+y, -x-y and +x-y; none without a moment. */
export function corners(rule, [radial, lateral], { roll, pitch, yaw }) {
  if (!roll && !pitch && !yaw) return [];
  return CORNERS.map(([end, side]) => [
    radial + pressing(end * pitch, rule.pitchK) + pressing(-side * roll, rule.rollK),
    lateral + end * yaw * rule.yawK,
  ]);
}

/** The worst of the points, which are a block's forces or its corners. */
export function equivalent(rule, points) {
  const worst = { direction: "radial", equivalent_n: 0, radial_equivalent_n: 0, static_equivalent_n: 0 };
  for (const [radial, lateral] of points) {
    const [x, y] = radial < 0 ? rule.reverseXy : rule.radialXy;
    const combined = x * Math.abs(radial) + y * Math.abs(lateral);
    const [normal, ratios] = radial < 0 ? ["reverse", rule.reverse] : ["radial", [1, 1]];
    let wearing = [[normal, combined, ratios[0]], ["lateral", Math.abs(lateral), rule.lateral[0]]];
    if (rule.smallerShare !== null) {
      const [down, across] = [Math.abs(radial) / ratios[0], Math.abs(lateral) / rule.lateral[0]];
      const [direction, , ratio] = wearing[Number(across > down)];
      wearing = [[direction, (Math.max(down, across) + rule.smallerShare * Math.min(down, across)) * ratio, ratio]];
    }
    for (const [direction, size, ratio] of wearing) {
      if (size / ratio > worst.radial_equivalent_n * (1 + 1e-12)) {
        Object.assign(worst, { direction, equivalent_n: size, radial_equivalent_n: size / ratio });
      }
    }
    worst.static_equivalent_n = Math.max(worst.static_equivalent_n, combined / ratios[1], Math.abs(lateral) / rule.lateral[1]);
  }
  return worst;
}

// Divides a round trip into phases of constant acceleration.

/** Speeding up, then braking; empty for steady motion. One time stands for both. */
export function ramps({ speed_m_s: speed, accel_time_s: up, decel_time_s: down }) {
  const times = speed ? [up || down, down || up].filter(Boolean) : [];
  return times.map((time) => ({ time_s: time, distance_mm: speed * time * 500, acceleration_m_s2: speed / time }));
}

export function phases({ motion, masses, forces }) {
  const [up, down] = ramps(motion);
  const stages = up
    ? [
        ["accelerating", up.distance_mm, up.acceleration_m_s2],
        ["steady", Math.max(0, motion.stroke_mm - up.distance_mm - down.distance_mm), 0],
        ["braking", down.distance_mm, -down.acceleration_m_s2],
      ]
    : [["steady", motion.stroke_mm, 0]];
  const found = Object.entries({ forward: 1, backward: -1 }).flatMap(([travel, sign]) =>
    stages.map(([stage, distance_mm, rate]) => ({ travel, stage, distance_mm, acceleration_m_s2: sign * rate + 0 })),
  );
  const acting = new Set([...masses, ...forces].map((load) => load.during));
  if (acting.has("forward") && acting.has("backward")) {
    found.push({ travel: "rest", stage: "steady", distance_mm: 0, acceleration_m_s2: 0 });
  }
  return found;
}

/** Round trips without a pause. */
export function mostCyclesPerMin(motion) {
  if (!motion.speed_m_s) return null;
  const rampTime = ramps(motion).reduce((total, ramp) => total + ramp.time_s, 0);
  return 30 / (motion.stroke_mm / 1000 / motion.speed_m_s + rampTime / 2);
}

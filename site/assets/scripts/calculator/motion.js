// Divides a cycle into moves, and each move into phases of constant acceleration.

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const AT_REST = { move: null, travel: "rest", stage: "steady", distance_mm: 0, acceleration_m_s2: 0, answersTo: ["always"] };

/** The listed moves, with the speed and ramps of [motion] where they have none; else a round trip. */
export function movesOf({ motion, moves }) {
  const roundTrip = [1, -1].map((sign) => ({ distance_mm: sign * motion.stroke_mm, dwell_s: 0, repeat: 1 }));
  return (moves.length ? moves : roundTrip).map((move, index) => {
    const { distance_mm, dwell_s, repeat } = move;
    const name = moves.length ? (move.name ?? String(index + 1)) : null;
    const timed = move.accel_m_s2 || move.accel_time_s || move.decel_time_s ? move : motion;
    let [speed_m_s, rate, up, down] = distance_mm ? [move.speed_m_s ?? motion.speed_m_s, timed.accel_m_s2, timed.accel_time_s, timed.decel_time_s] : Array(4).fill(null);
    if (speed_m_s && rate) {
      // A short move brakes before it has reached its speed.
      if (!down) speed_m_s = Math.min(speed_m_s, Math.sqrt((rate * Math.abs(distance_mm)) / 1000));
      up = speed_m_s / rate;
    }
    return { name, distance_mm, speed_m_s, accel_m_s2: rate, accel_time_s: up ?? down, decel_time_s: down ?? up, dwell_s, repeat };
  });
}

/** Speeding up, then braking; empty for steady motion. */
export function ramps({ speed_m_s: speed, accel_time_s: up, decel_time_s: down }) {
  const times = speed ? [up, down].filter(Boolean) : [];
  return times.map((time) => ({ time_s: time, distance_mm: speed * time * 500, acceleration_m_s2: speed / time }));
}

/** A load acts in a phase if its `during` has one of the phase's `answersTo`. */
export function phases(application) {
  const moves = movesOf(application);
  const names = moves.map((move) => move.name?.toLowerCase());
  const found = moves.flatMap((move) => phasesOf(move, names));
  const passing = [...application.masses, ...application.forces].flatMap(({ during }) => (during.includes("always") ? [] : during));
  if (found.every((phase) => phase.answersTo.some((word) => passing.includes(word)))) found.push(AT_REST);
  return found;
}

function phasesOf(move, names) {
  const length = Math.abs(move.distance_mm);
  const [travel, sign] = move.distance_mm > 0 ? ["forward", 1] : [length ? "backward" : "rest", -1];
  const [up, down] = ramps(move);
  const stages = up
    ? [
        ["accelerating", up.distance_mm, up.acceleration_m_s2],
        ["steady", Math.max(0, length - up.distance_mm - down.distance_mm), 0],
        ["braking", down.distance_mm, -down.acceleration_m_s2],
      ]
    : [["steady", length, 0]];
  const answersTo = ["always", move.name?.toLowerCase(), !names.includes(travel) && travel];
  return stages.map(([stage, distance, rate]) => (
    { move: move.name, travel, stage, distance_mm: distance * move.repeat, acceleration_m_s2: sign * rate + 0, answersTo }
  ));
}

/** Where the table stands at the start, and after each move. */
export const positionsMm = (moves) => moves.reduce((found, move) => [...found, found.at(-1) + move.distance_mm * move.repeat], [0]);

export const coveredMm = (moves) => Math.max(...positionsMm(moves)) - Math.min(...positionsMm(moves));

export const cycleMm = (moves) => sum(moves.map((move) => Math.abs(move.distance_mm) * move.repeat));

export const topSpeed = (moves) => Math.max(...moves.map((move) => move.speed_m_s ?? 0));

/** With no pause but the dwells. Null if a speed is not known. */
export function mostCyclesPerMin(moves) {
  if (moves.some((move) => move.distance_mm && !move.speed_m_s)) return null;
  const seconds = (move) => Math.abs(move.distance_mm) / 1000 / (move.speed_m_s ?? 1) + sum(ramps(move).map((ramp) => ramp.time_s)) / 2 + move.dwell_s;
  return 60 / sum(moves.map((move) => move.repeat * seconds(move)));
}

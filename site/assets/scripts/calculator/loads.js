// The rigid table: how equally stiff blocks share the forces and moments on it. It knows no model.

import { AT_REST, phases, sum } from "./motion.js";

const DOWN = { inverted: [0, 0, 1], wall: [0, -1, 0], vertical: [-1, 0, 0] };
const NOISE = 1e-12;
const NEGLIGIBLE = 1e-9;
const { abs, sin, cos } = Math;

export const groupsPerRail = (layout) => layout.blocks_per_rail / layout.blocks_in_contact;
export const railSpanMm = (layout) => (layout.rails - 1) * layout.rail_spacing_mm;

const centred = (count, spacing) => Array.from({ length: count }, (_, index) => (index - (count - 1) / 2) * spacing);
const denoised = (value, scale) => (abs(value) < NOISE * scale + NEGLIGIBLE ? 0 : value);

/** Rail by rail from +y; the first rail from -x and the next one back, as the catalogs number them. */
export function places(layout) {
  const along = centred(groupsPerRail(layout), layout.block_spacing_mm);
  return centred(layout.rails, layout.rail_spacing_mm)
    .reverse()
    .flatMap((y_mm, index) =>
      (index % 2 ? [...along].reverse() : along).flatMap((x_mm) =>
        Array(layout.blocks_in_contact).fill({ rail: index + 1, x_mm, y_mm }),
      ),
    );
}

export function gravityDirection(application) {
  const across = application.lateral_tilt_deg * (Math.PI / 180);
  const along = application.longitudinal_tilt_deg * (Math.PI / 180);
  return DOWN[application.orientation] ?? [-sin(along), -cos(along) * sin(across), -cos(along) * cos(across)];
}

/** For each phase: { phase, drive_n, drives_n, forces: [radial, lateral] per block, moments: { roll, pitch, yaw } }. */
export const cycleLoads = (application) => phases(application).map((phase) => shared(application, phase));

/** The weight alone. */
export const restingLoads = (application) => shared({ ...application, forces: [] }, AT_REST);

function applied(application, phase) {
  const [down, y, z] = gravityDirection(application).map((part) => part * application.gravity_m_s2);
  const x = down - phase.acceleration_m_s2;
  const acts = ({ during }) => during.some((word) => phase.answersTo.includes(word));
  return [
    ...application.masses.filter(acts).map((mass) => [[mass.kg * x, mass.kg * y, mass.kg * z], mass]),
    ...application.forces.filter(acts).map((force) => [[force.fx_n, force.fy_n, force.fz_n], force]),
  ];
}

function shared(application, phase) {
  const { drive, layout } = application;
  let [along, across, normal, roll, pitch, yaw, racking, forceScale, momentScale] = Array(9).fill(0);
  const isTwin = drive.count === 2;
  for (const [[fx, fy, fz], { x_mm: x, y_mm: y, z_mm: z }] of applied(application, phase)) {
    [along, across, normal] = [along + fx, across + fy, normal + fz];
    roll += y * fz - z * fy;
    pitch += (z - drive.z_mm) * fx - x * fz;
    yaw += x * fy - (isTwin ? 0 : (y - drive.y_mm) * fx);
    racking += y * fx;
    const size = abs(fx) + abs(fy) + abs(fz);
    forceScale += size;
    momentScale += size * (abs(x) + abs(y) + abs(z) + abs(drive.y_mm) + abs(drive.z_mm));
  }
  [roll, pitch, yaw] = [roll, pitch, yaw].map((moment) => denoised(moment, momentScale));

  const blocks = places(layout);
  const spreadX = sum(blocks.map((block) => block.x_mm * block.x_mm));
  const spreadY = sum(blocks.map((block) => block.y_mm * block.y_mm));
  const forces = blocks.map((block) => {
    const leverX = spreadX ? block.x_mm / spreadX : 0;
    const leverY = spreadY ? block.y_mm / spreadY : 0;
    const scale = forceScale + momentScale * (abs(leverX) + abs(leverY));
    const radial = -normal / blocks.length + pitch * leverX - roll * leverY;
    return [denoised(radial, scale), denoised(across / blocks.length + yaw * leverX, scale)];
  });
  const moments = {
    roll: spreadY ? 0 : roll / blocks.length,
    pitch: spreadX ? 0 : pitch / layout.rails,
    yaw: spreadX ? 0 : yaw / layout.rails,
  };
  const total = denoised(-along, forceScale);
  const uneven = isTwin ? denoised(racking, momentScale) / railSpanMm(layout) : 0;
  return { phase, drive_n: total, drives_n: isTwin ? [total / 2 - uneven, total / 2 + uneven] : [total], forces, moments };
}

// Whether one block can take another's place: does it fit the machine, and is it as strong?

import { fields, isSpecial, shared } from "./traits.js";

export const isNear = (one, other, tolerance) =>
  typeof one === "number" && typeof other === "number" ? Math.abs(one - other) <= tolerance + 1e-9 : one === other;

/** To three decimals. */
export const ratioOf = (now, before) => (now && before ? Math.floor((now / before) * 1000 + 0.5) / 1000 : null);

/** The fields whose ratio is under 1, the weakest first. */
export const weakerIn = (ratios) =>
  Object.keys(ratios)
    .filter((field) => ratios[field] !== null && ratios[field] < 1)
    .sort((a, b) => ratios[a] - ratios[b]);

/** The first form of a replacement's rail that the machine's screws would hold. */
export const matchingRail = ({ values: old }, forms, onRequest = false) =>
  forms.find(
    ({ bolt, fixing, on_request }) =>
      bolt && on_request === onRequest && fixing === old.rail_fixing && [null, bolt].includes(old.rail_bolt),
  );

/** For each check, whether the blocks are the "same", or one "differs", or that is "unknown". */
export function checksOf({ misfits, doubts }, strength) {
  const touches = (failed, covered) => failed.some((field) => covered.includes(field));
  const outcome = (covered) => (touches(misfits, covered) ? "differs" : touches(doubts, covered) ? "unknown" : "same");
  const fit = Object.entries(shared.checks).map(([name, covered]) => [name, outcome(covered)]);
  return { ...Object.fromEntries(fit), strength: { as_strong: "same", weaker: "differs" }[strength] ?? "unknown" };
}

/** null if the height, the width or a hole pitch is known to differ. */
export function judge(old, fresh, tolerance) {
  const stated = fields.listed.filter((field) => field in old.values);
  const unknown = fields.listed.filter((field) => isUnknown(field, old, fresh));
  const differing = stated.filter(
    (field) => !unknown.includes(field) && !isNear(old.values[field], fresh.values[field], tolerance),
  );
  const lacksOutline = unknown.includes("height_mm") || unknown.includes("width_mm");
  if (lacksOutline || fields.interface.some((field) => differing.includes(field))) return null;
  const ratios = Object.fromEntries(
    fields.ratings.map((field) => [field, ratioOf(fresh.values[field], old.values[field])]),
  );
  const doubts = unknown.filter((field) => fields.deciding.includes(field));
  if (!old.values.thread && unknown.includes("through_hole_mm") && !unknown.includes("thread")) doubts.push("through_hole_mm");
  // A block with threads and plain holes can be bolted from either side, and its name does not tell which.
  if (old.values.thread && old.values.bolt && fresh.values.thread && !fresh.values.bolt) doubts.push("bolt_direction");
  const misfits = [...misfitsOf(old.values, fresh.values, (field) => differing.includes(field), tolerance)];
  const fit = misfits.length ? "differs" : doubts.length ? "unknown" : "same";
  return { fit, misfits, doubts, unknown, differing, ratios, strength: strength(old, ratios) };
}

function isUnknown(field, old, fresh) {
  // Nobody states that a rail has one row of holes, but two must match.
  if (!(field in old.values)) return field === "rail_hole_rows_mm" && Boolean(fresh.values[field] || fresh.unknown.includes(field));
  const isOneSided = (old.values[field] === null) !== (fresh.values[field] === null);
  return [...old.unknown, ...fresh.unknown].includes(field) || (isOneSided && !fields.mayLack.includes(field));
}

function* misfitsOf(old, fresh, differs, tolerance) {
  if (isSpecial(old.class) && old.class !== fresh.class) yield "class";
  // A tapped block is taken to be bolted from above.
  if (differs("thread") && (old.thread || !fresh.bolt)) yield "thread";
  else if (!old.thread && old.bolt && fresh.bolt && old.bolt !== fresh.bolt) yield "through_hole_mm";
  yield* fields.seats.filter(differs);
  if (differs("rail_pitch_mm")) {
    // A rail with twice the pitch uses every other hole of the machine.
    const multiple = Math.max(1, Math.floor(fresh.rail_pitch_mm / old.rail_pitch_mm + 0.5));
    if (!isNear(fresh.rail_pitch_mm / multiple, old.rail_pitch_mm, tolerance)) yield "rail_pitch_mm";
  }
  if (differs("rail_hole_rows_mm")) yield "rail_hole_rows_mm";
  const isOther = (trait) => old[trait] && fresh[trait] && old[trait] !== fresh[trait];
  if (isOther("rail_fixing")) yield "rail_fixing";
  else if (isOther("rail_bolt")) yield "rail_hole_mm";
}

function strength(old, ratios) {
  if (weakerIn(ratios).length) return "weaker";
  const isNeeded = (field) => fields.radial.includes(field) || old.values[field] || old.unknown.includes(field);
  return fields.ratings.some((field) => isNeeded(field) && ratios[field] === null) ? "unknown" : "as_strong";
}

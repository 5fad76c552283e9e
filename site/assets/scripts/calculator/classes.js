// The class of a guide: what it is made for. The site's build works it out, in sizing/classes.py.

import { shared } from "./texts.js";

export const guideClass = (guide) => guide.purpose;

/** The nominal size as a length. Some series' sizes are codes, such as 2555 for 25 × 55 mm. */
export const sizeMm = ({ values: { size, height_mm: height = size } }) => (size ? Math.min(size, height) : undefined);

/** Offered only where the axis or the user asks for it. */
export const isSpecial = (name) => shared.specialClasses.includes(name);

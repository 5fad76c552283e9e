// The class of a guide: what it is made for. The site's build works it out, in sizing/classes.py.

import { shared } from "./texts.js";

export const guideClass = (guide) => guide.purpose;

/** Offered only where the axis or the user asks for it. */
export const isSpecial = (name) => shared.specialClasses.includes(name);

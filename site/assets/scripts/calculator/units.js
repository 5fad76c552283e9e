// Quantities as people write them: 200 kg, 60kN, 1 1/2 in.

import { InputError, message, shared } from "./texts.js";

const LONGEST = 40;
const FORM = /^([+-]?)(?:(?:(\d+)[ -])?(\d+)\/([1-9]\d*)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?))(?:\s*(\D.*)|\s+(1\/\D+))?$/;
const SIGNS = { "−": "-", "。": ".", "⁄": "/" };

const spelling = (unit) => unit.normalize("NFKC").toLowerCase().replace(/[ .·⋅*^-]/g, "");

/** The amount in `unit`, which a bare number is taken to be in. The error does not name the place. */
export function quantity(text, unit) {
  const value = `"${text.slice(0, LONGEST)}"`;
  const plain = text.replace(/[¼-¾⅛-⅞]/g, " $&").normalize("NFKC").replace(/[−。⁄]/g, (sign) => SIGNS[sign]).toLowerCase().trim().replace(/\s+/g, " ");
  if (/\d(,\d| \d{3}(?![\d/]))/.test(plain)) throw new InputError(message("comma_in_number", { value }));
  const form = plain.length <= LONGEST && FORM.exec(plain);
  if (!form) throw new InputError(message("not_quantity", { value }));
  const [, sign, whole, above, below, decimal, named, reciprocal] = form;
  const size = decimal ? Number(decimal) : Number(whole ?? 0) + above / below;
  const amount = sign === "-" ? -size : size;
  const [given, wanted] = [spelling(named ?? reciprocal ?? ""), spelling(unit)];
  if (given === wanted || !(named || reciprocal)) return amount;
  const kind = Object.values(shared.units).find(({ sizes }) => Object.hasOwn(sizes, wanted));
  if (!kind) throw new InputError(message("not_quantity", { value }));
  if (!Object.hasOwn(kind.sizes, given)) throw new InputError(message("wrong_unit", { value, units: kind.shown }));
  return Number((((amount - (kind.freezing?.[given] ?? 0)) * kind.sizes[given]) / kind.sizes[wanted]).toPrecision(12));
}

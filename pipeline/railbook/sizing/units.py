"""Parses quantities as people write them: `200 kg`, `60kN`, `1 1/2 in`."""

import re
import unicodedata
from typing import Any

from railbook.errors import InputError
from railbook.sizing.texts import data_file, message

_LONGEST = 40
_FORM = re.compile(
    r"([+-]?)(?:(?:(\d+)[ -])?(\d+)/([1-9]\d*)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?))"
    r"(?:\s*(\D.*)|\s+(1/\D+))?",
    re.ASCII,
)


def quantity(text: str, unit: str) -> float:
    """Parse a quantity, and return its amount in `unit`: `quantity("60kN", "N")` is 60000.

    A bare number is taken to be in `unit`. Bad text raises an InputError, to which the caller adds the place.
    """
    shown = f'"{text[:_LONGEST]}"'
    plain = unicodedata.normalize("NFKC", re.sub("([¼-¾⅛-⅞])", r" \1", text))
    plain = " ".join(plain.translate(str.maketrans("−。⁄", "-./")).lower().split())
    if re.search(r"[0-9](,[0-9]| [0-9]{3}(?![0-9/]))", plain):
        raise InputError(message("comma_in_number", value=shown))
    form = _FORM.fullmatch(plain) if len(plain) <= _LONGEST else None
    if not form:
        raise InputError(message("not_quantity", value=shown))
    sign, whole, above, below, decimal, named, reciprocal = form.groups()
    size = float(decimal) if decimal else int(whole or 0) + int(above) / int(below)
    amount = -size if sign == "-" else size
    given, wanted = _spelling(named or reciprocal or ""), _spelling(unit)
    if given == wanted or not (named or reciprocal):
        return amount
    kind: dict[str, Any] | None = next((k for k in data_file("units").values() if wanted in k["sizes"]), None)
    if kind is None:
        raise InputError(message("not_quantity", value=shown))
    if given not in kind["sizes"]:
        raise InputError(message("wrong_unit", value=shown, units=kind["shown"]))
    from_zero = amount - kind.get("freezing", {}).get(given, 0)
    # 24 in must equal 609.6 mm, and not miss it in the last digit.
    return float(f"{from_zero * kind['sizes'][given] / kind['sizes'][wanted]:.12g}")


def _spelling(unit: str) -> str:
    return re.sub(r"[ .·⋅*^-]", "", unicodedata.normalize("NFKC", unit).lower())

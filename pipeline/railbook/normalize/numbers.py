"""Parses printed numbers, exact to their last digit, and converts their units."""

import re
from decimal import Decimal
from functools import lru_cache

_NUMBER = re.compile(
    r"([+-]?(?:[0-9]{1,12}(?:\.[0-9]{1,12})?|\.[0-9]{1,12}))(?:(?:×10\^|[Ee](?=[+-]))([+-]?[0-9]{1,2}))?"
)
_KGF = Decimal("9.80665")
_POUND = Decimal("0.45359237")
# A printed unit, as the unit of its quantity and the factor that leads there.
_UNITS = {
    "mm": ("mm", Decimal(1)),
    "μm": ("mm", Decimal("0.001")),
    "cm": ("mm", Decimal(10)),
    "m": ("mm", Decimal(1000)),
    "inch": ("mm", Decimal("25.4")),
    "N": ("N", Decimal(1)),
    "daN": ("N", Decimal(10)),
    "kN": ("N", Decimal(1000)),
    "kgf": ("N", _KGF),
    "lbf": ("N", _KGF * _POUND),
    "tf": ("N", _KGF * 1000),
    "N·m": ("N·m", Decimal(1)),
    "N·mm": ("N·m", Decimal("0.001")),
    "N·cm": ("N·m", Decimal("0.01")),
    "daN·m": ("N·m", Decimal(10)),
    "kN·m": ("N·m", Decimal(1000)),
    "kgf·m": ("N·m", _KGF),
    "kgf·cm": ("N·m", _KGF / 100),
    "kgf·mm": ("N·m", _KGF / 1000),
    "tf·m": ("N·m", _KGF * 1000),
    "lbf·ft": ("N·m", _KGF * _POUND * Decimal("0.3048")),
    "lbf·in": ("N·m", _KGF * _POUND * Decimal("0.0254")),
    "lb": ("kg", _POUND),
    "lb/ft": ("kg/m", _POUND / Decimal("0.3048")),
    "kg": ("kg", Decimal(1)),
    "g": ("kg", Decimal("0.001")),
    "kg/m": ("kg/m", Decimal(1)),
    "g/m": ("kg/m", Decimal("0.001")),
    "g/100mm": ("kg/m", Decimal("0.01")),
    "kg/100mm": ("kg/m", Decimal(10)),
}


def is_dash(text: str) -> bool:
    return text in ("-", "--")


@lru_cache(maxsize=1 << 14)
def parse_number(text: str) -> Decimal | None:
    """Parse `19.9`, `1.38×10^-1` or a spreadsheet's `6.05E+01`. Return None for anything else."""
    found = _NUMBER.fullmatch(text)
    return Decimal(found[1]).scaleb(int(found[2] or 0)) if found else None


def conversion(printed_unit: str, unit: str) -> Decimal | None:
    """Return the factor from one unit to another, or None if they do not measure the same thing."""
    if printed_unit == unit:
        return Decimal(1)
    if printed_unit not in _UNITS or unit not in _UNITS or _UNITS[printed_unit][0] != _UNITS[unit][0]:
        return None
    return _UNITS[printed_unit][1] / _UNITS[unit][1]


@lru_cache(maxsize=1 << 15)
def measure(text: str, printed_unit: str, unit: str) -> tuple[float, float] | None:
    """Convert a printed number, and return it with the size of its last digit, or None if that fails.

    For example, `measure("19.9", "kN", "N")` is `(19900.0, 100.0)`.
    """
    number, factor = parse_number(text), conversion(printed_unit, unit)
    if number is None or factor is None:
        return None
    last_digit = Decimal(1).scaleb(int(number.as_tuple().exponent))
    return float(number * factor), float(last_digit * factor)

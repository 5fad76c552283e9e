"""Lists the units that a column can be in under a heading, each with its cost on the scale of `choices`."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from railbook.normalize.naming.headings import Header, Heading
from railbook.normalize.numbers import conversion
from railbook.normalize.vendors import IGNORE, fields_of, printed_fields

_OWN_UNIT = -3.0
_NEIGHBOURS_UNIT, _LATER_UNIT, _GUESSED_UNIT, _MISPRINTED_UNIT = 1.5, 0.5, 2.5, 4.0

_USUAL_UNITS = {
    "N": ("kN", "N", "kgf"),
    "N·m": ("N·m", "kN·m", "kgf·m"),
    "kg": ("kg", "g"),
    "kg/m": ("kg/m", "g/100mm"),
}
_FORCE_OF_MASS = {"kg": "kgf", "lb": "lbf"}
_OTHER_PREFIX = {"N·m": "kN·m", "kN·m": "N·m"}


class UnitChoice(NamedTuple):
    name: str
    cost: float = 0.0
    is_assumed: bool = False
    doubt: str = ""


def units_for(meaning: str, heading: Heading, header: Header) -> Iterator[UnitChoice]:
    """Yield the units that a column with this meaning can be in. There is none if its own contradicts it."""
    wanted = "" if meaning == IGNORE else printed_fields()[fields_of(meaning)[0]].unit
    if not wanted:
        if meaning == IGNORE or not _fitting(heading.units, "N", "N·m", "kg", "kg/m"):
            yield UnitChoice("")
    elif heading.odd_unit == "scaled" or (heading.odd_unit and wanted in _USUAL_UNITS):
        yield UnitChoice(heading.odd_unit, _GUESSED_UNIT)
    elif wanted == "kg/m" and _is_in_kg(heading, header):
        # A rail's kg/m is often labelled kg.
        doubts = (not heading.mapped) * (1 + (heading.part != "rail" and not header.has_rail))
        yield UnitChoice(wanted, _GUESSED_UNIT * doubts + _OWN_UNIT * (not heading.mapped), is_assumed=True)
    elif heading.units:
        # Few columns are in any other unit than a length's, so that unit says much.
        bonus = _OWN_UNIT * (wanted in _USUAL_UNITS and not heading.mapped)
        yield from (unit._replace(cost=unit.cost + bonus) for unit in _own_units(meaning, wanted, heading))
    else:
        misfit = 0.0
        if not _fitting(heading.near_units, wanted):
            misfit = _NEIGHBOURS_UNIT * (bool(heading.near_units) and not header.is_exact)
        elif header.is_of_text and wanted in _USUAL_UNITS and not heading.mapped:
            misfit = _OWN_UNIT
        yield from (unit._replace(cost=unit.cost + misfit) for unit in _other_units(wanted, heading, header))


def _is_in_kg(heading: Heading, header: Header) -> bool:
    """Tell whether a heading says kg, with nothing to say that a rail's mass has another unit."""
    others = heading.units or (*header.units, *header.vendor_units)
    return "kg" in (heading.units or heading.near_units) and not _fitting(others, "kg/m")


def _own_units(meaning: str, wanted: str, heading: Heading) -> Iterator[UnitChoice]:
    if own := _fitting(heading.units, wanted):
        yield UnitChoice(own[0])
    elif wanted == "N" and (masses := [unit for unit in heading.units if unit in _FORCE_OF_MASS]):
        is_load = meaning in (*heading.fields, *heading.mapped) or heading.group == "rating"
        doubt = "" if is_load else f"The heading says {masses[0]}, which was taken as a force."
        yield UnitChoice(_FORCE_OF_MASS[masses[0]], _GUESSED_UNIT * (not is_load), doubt=doubt)


def _other_units(wanted: str, heading: Heading, header: Header) -> Iterator[UnitChoice]:
    """Yield units from near the heading, from the table or the vendor, or at last from the numbers alone."""
    near, stated = _fitting(heading.near_units, wanted), _fitting(header.table_units, wanted)
    printed = [unit for unit in _fitting(header.units, wanted) if unit not in ("m", "cm")]
    if header.is_exact:
        left = (
            unit
            for each in reversed(header.headings)
            if (each.position or 0) < (heading.position or 0)
            for unit in each.units
        )
        printed = [unit for unit in (*left, *printed * (wanted != "mm")) if unit in printed][:1]
        units = [UnitChoice(unit) for unit in near[:1] or stated[:1]]
        units = units or [UnitChoice(unit, is_assumed=True) for unit in printed]
    else:
        # A column in inches among millimetres has its unit beside it.
        listed = dict.fromkeys([*near, *(["mm"] if "mm" in printed else printed), *stated])
        units = [UnitChoice(unit, _LATER_UNIT * rank) for rank, unit in enumerate(listed)]
    usual = _fitting(header.vendor_units, wanted)[:1] or (wanted,) * (wanted not in _USUAL_UNITS)
    names = [unit.name for unit in units]
    if not units or (wanted == "mm" and "mm" not in names and not header.is_exact):
        cost = _LATER_UNIT * len(units) + _GUESSED_UNIT * (wanted in _USUAL_UNITS and not heading.mapped)
        units += [UnitChoice(unit, cost, is_assumed=unit != "°") for unit in usual]
    yield from units
    if not units:
        for rank, unit in enumerate(_USUAL_UNITS[wanted]):
            doubt = f"No unit is printed. The numbers suggest {unit}."
            yield UnitChoice(unit, _GUESSED_UNIT + _LATER_UNIT * rank, True, doubt)
    elif header.is_of_text and len(names) == 1 and (other := _OTHER_PREFIX.get(names[0])):
        doubt = f"The heading says {names[0]}, but only {other} fits the block."
        yield UnitChoice(other, _MISPRINTED_UNIT, doubt=doubt)


@lru_cache(maxsize=4096)
def _fitting(units: tuple[str, ...], *wanted: str) -> tuple[str, ...]:
    """Return those of the units that measure the same thing as one of the wanted ones."""
    return tuple(unit for unit in units if any(conversion(unit, each) is not None for each in wanted))

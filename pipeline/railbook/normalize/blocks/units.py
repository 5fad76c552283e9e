"""The unit that a block table's column is printed in."""

import re
from typing import NamedTuple

from railbook.normalize.blocks.body import BodyColumn
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.headings import Header, unit_among
from railbook.normalize.blocks.shapes import Shape, shape_for, values_in
from railbook.normalize.blocks.words import words_in
from railbook.normalize.numbers import measure
from railbook.normalize.vendors import IGNORE, Vendor, fields_of, group_of, printed_fields

_SCALE = re.compile(r"[×x] ?10(?:0|\^)|10\^-?\d|[(\[] ?10+ ?k?[Ng]")
# What may be a unit that Railbook does not know, such as `(kp)`.
_IN_BRACKETS = re.compile(
    r"[(\[](?!(?i:ref|dyn|stat|m[ai][nx]|std)|[动動静靜参參])([a-z\u4e00-\u9fff][^()\d]{0,4})[)\]]"
)
_OWN_COLUMN_ONLY = ("m", "cm")
_PER_LENGTH = re.compile(r"(?i)(?:\bper|每)\s?(?:(100\s?mm)|m\b|met|米)")
_RATED = ("rating", "moment", "mass")
_ROUNDED = 0.06
_UNIT_WORD = re.compile(r"(?i)unit|dimensions in|inch|[单單]位")


class Unit(NamedTuple):
    name: str
    """Empty if nothing says what it is."""
    is_assumed: bool = False


def unit_from(meaning: str, printed: list[list[str]], assumed: list[list[str]]) -> Unit:
    """The first source that has a fitting unit decides. A length without any is in millimetres."""
    if meaning in ("", IGNORE):
        return Unit("")
    for index, units in enumerate([*printed, *assumed]):
        if name := unit_among(units, meaning):
            return Unit(name, index >= len(printed))
    own = printed_fields()[fields_of(meaning)[0]].unit
    return Unit(own, own == "mm") if own in ("mm", "°") else Unit("")


def units_over(position: int, half: Half) -> list[str]:
    """The units of the headings that span this column: those that stand left of its blank header cells."""
    spanning = (
        next((cell.text for cell in reversed(row[:position]) if cell.text), "")
        for row in half.header
        if not row[position].text
    )
    return [unit for text in spanning for unit in words_in(text).units if unit not in _OWN_COLUMN_ONLY]


def measures(meaning: str, units: list[str]) -> bool:
    """False for `C` under kN where it is mapped to a length. A rail's kg/m is often labelled kg."""
    if not units or meaning in ("", IGNORE) or shape_for(meaning) is not Shape.NUMBER:
        return True
    alike = [meaning, "block_mass_kg"] if meaning == "rail_mass_kg_per_m" else [meaning]
    return any(unit_among([unit], field) for unit in units for field in alike)


def in_first_unit(column: BodyColumn, meaning: str, units: list[str]) -> tuple[BodyColumn, Unit] | None:
    """A column headed `kN (kgf)` keeps the first number of each pair. Its unit is unknown if they differ."""
    if meaning not in printed_fields():
        return None
    units = [unit for unit in dict.fromkeys(units) if unit_among([unit], meaning)]
    if len(units) != 2:
        return None
    cells, own = {}, printed_fields()[meaning].unit
    for index, cell in column.cells.items():
        texts = values_in(re.sub(r"[/\[\]{}]", " ", cell.text), meaning)[meaning]
        amounts = [(measure(text, units[at % 2], own) or (0, 0))[0] for at, text in enumerate(texts)]
        pairs = zip(amounts[::2], [*amounts[1::2], 0], strict=False)
        if any(abs(one - other) > _ROUNDED * one for one, other in pairs):
            return column, Unit(" or ".join(units))
        cells[index] = cell._replace(text="\n".join(texts[::2]))
    return column._replace(cells=cells), Unit(units[0])


def unit_as_printed(meaning: str, position: int, half: Half, header: Header, vendor: Vendor) -> Unit:
    """The column's own unit; else the last one printed to its left, the table's, or catalog.toml's."""
    if any(_SCALE.search(row[position].text) for row in half.header):
        return Unit("scaled")
    per = next(filter(None, (_PER_LENGTH.search(row[position].text) for row in half.header)), None)
    if per and meaning == "rail_mass_kg_per_m":
        units = [f"{unit}/{'100mm' if per[1] else 'm'}" for unit in header.units_at(position)]
        return Unit(unit_among(units, meaning))
    unknown = next(filter(None, (_IN_BRACKETS.search(row[position].text) for row in half.header)), None)
    if (
        unknown
        and not header.units_at(position)
        and meaning in printed_fields()
        and group_of(meaning) in _RATED
    ):
        return Unit(unknown[1])
    # Among dimensions, N and g are symbols.
    symbols = {(heading.position, heading.text) for heading in header.headings}
    symbols |= {(earlier, unit) for earlier in range(position) for unit in _OWN_COLUMN_ONLY}
    own, *to_the_left = [
        [unit for unit in header.units_at(earlier) if (earlier, unit) not in symbols]
        for earlier in range(position, -1, -1)
    ]
    in_captions = [
        unit
        for caption in half.sheet.captions[-2:]
        if _UNIT_WORD.search(caption)
        for unit in words_in(caption).units
    ]
    of_table = [list(words_in(half.unit).units) or [half.unit], in_captions]
    unit = unit_from(meaning, [own], [*to_the_left, *of_table, vendor.units])
    stated = [*units_over(position, half), *of_table[0], *in_captions]
    return unit._replace(is_assumed=unit.is_assumed and unit.name not in stated)

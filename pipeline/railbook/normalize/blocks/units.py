"""The unit that a block table's column is printed in."""

import re

from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.headings import Header, unit_among
from railbook.normalize.blocks.shapes import Shape, shape_for
from railbook.normalize.blocks.words import words_in
from railbook.normalize.vendors import IGNORE, Vendor, fields_of, printed_fields

_SCALE = re.compile(r"[×x] ?10(?:0|\^)|10\^-?\d")
_PER_LENGTH = re.compile(r"(?i)(?:\bper|每)\s?(?:(100\s?mm)|m\b|met|米)")
_UNIT_WORD = re.compile(r"(?i)unit|dimensions in|[单單]位")


def unit_from(meaning: str, sources: list[list[str]]) -> str:
    if meaning in ("", IGNORE):
        return ""
    own = printed_fields()[fields_of(meaning)[0]].unit
    printed = next(filter(None, (unit_among(units, meaning) for units in sources)), "")
    return printed or (own if own in ("mm", "°", "") else "")


def measures(meaning: str, units: list[str]) -> bool:
    """False for `C` under kN where it is mapped to a length. A rail's kg/m is often labelled kg."""
    if not units or meaning in ("", IGNORE) or shape_for(meaning) is not Shape.NUMBER:
        return True
    alike = [meaning, "block_mass_kg"] if meaning == "rail_mass_kg_per_m" else [meaning]
    return any(unit_among([unit], field) for unit in units for field in alike)


def unit_as_printed(meaning: str, position: int, half: Half, header: Header, vendor: Vendor) -> str:
    """The column's own unit; else the last one printed to its left, the table's, or catalog.toml's."""
    if any(_SCALE.search(row[position].text) for row in half.header):
        return "scaled"
    per = next(filter(None, (_PER_LENGTH.search(row[position].text) for row in half.header)), None)
    if per and meaning == "rail_mass_kg_per_m":
        return unit_among(
            [f"{unit}/{'100mm' if per[1] else 'm'}" for unit in header.units_at(position)], meaning
        )
    # Among dimensions, N and g are symbols.
    symbols = {(heading.position, heading.text) for heading in header.headings}
    to_the_left = [
        [unit for unit in header.units_at(earlier) if (earlier, unit) not in symbols]
        for earlier in range(position, -1, -1)
    ]
    in_captions = [
        unit
        for caption in half.sheet.captions[-2:]
        if _UNIT_WORD.search(caption)
        for unit in words_in(caption).units
    ]
    return unit_from(meaning, [*to_the_left, [half.sheet.unit], in_captions, vendor.units])

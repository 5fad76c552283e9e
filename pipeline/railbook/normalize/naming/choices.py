"""Lists what a column can be read as under each heading, and what the header alone says for and against it.

All costs in `naming` are on one scale: a reading that costs 1 more is about e times less likely. A column
that is left unnamed costs nothing, so evidence for a reading is a negative cost.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from railbook.normalize.naming.conventions import Convention, conventions, is_main
from railbook.normalize.naming.headings import RATED, Header, Heading, is_rated, variant_of
from railbook.normalize.naming.unit_choices import units_for
from railbook.normalize.vendors import BOTH, IGNORE, fields_of, group_of, printed_fields

# A mapped heading in its place outweighs all else. One that may have moved must still fit the numbers.
_MAPPED_IN_PLACE, _MAPPED_NEARBY, _MAPPED = -40.0, -17.0, -8.0
_LATER_MEANING = 1.0
# The letters of a drawing also stray into a header that has no column for them.
_MINOR = 3.0
_PLAIN_WORDS, _USUAL_SYMBOL, _SOME_WORDS, _POSSIBLE_SYMBOL, _VENDORS_USUAL = -6.5, -5.5, -3.0, -2.5, -3.0
_OTHER_WORDS, _OTHER_THING, _OTHER_GROUP, _OTHER_PART, _OWN_PART = 4.0, 9.0, 5.0, 3.0, -1.5
_HAS_HEADING, _LOST_HEADING, _UNHEADED = -3.0, 1.5, 5.0
# A rare field is less so under a word for it.
_NAMED_SHARE = 0.5
# Makers list these with the block or with the rail.
_OF_EITHER_PART = ("rail_offset_mm", "ground_clearance_mm")
_NO_CONVENTION = Convention(rarity=2.5)


class Choice(NamedTuple):
    """One way to read a column under one heading: a meaning and a unit, with its cost."""

    heading: int
    """Its index in the header, or -1 for none."""
    meaning: str
    cost: float
    basis: str = ""
    unit: str = ""
    unit_assumed: bool = False
    doubt: str = ""


class _TableTraits(NamedTuple):
    """What a header says of its table as a whole."""

    lacks_ratings: bool
    is_left_half: bool
    is_right_half: bool
    symbol_count: int
    headed: set[str]
    """The meanings that are mapped, or that a heading which must have a column stands for."""

    @classmethod
    def of(cls, header: Header) -> "_TableTraits":
        """Work out from a header which half of a table it heads, and which meanings its headings claim."""
        has_ratings, groups = header.has_ratings, header.groups
        return cls(
            bool(header.headings) and not has_ratings,
            groups == {"block"} and not has_ratings,
            (header.follows_labels or "rail" in groups) and "block" not in groups,
            sum(bool(each.symbol) for each in header.headings),
            header.mapped.union(*(each.fields for each in header.headings if not each.is_optional)),
        )


def choices_in(header: Header) -> list[Choice]:
    """List the readings under each heading. Where headings may be lost or astray, also those under none."""
    headings = [*enumerate(header.headings), *([] if header.is_exact else [(-1, Heading(is_optional=True))])]
    table = _TableTraits.of(header)
    choices = []
    for index, heading in headings:
        use = 0.0 if heading.is_optional or header.is_exact else _HAS_HEADING
        choices += [
            Choice(index, meaning, cost + use + unit.cost, basis, unit.name, unit.is_assumed, unit.doubt)
            for meaning, cost, basis in _meanings(index, heading, header, table)
            for unit in units_for(meaning, heading, header)
        ]
        if index < 0:
            choices.append(Choice(index, "", _UNHEADED * (header.is_of_text and table.symbol_count > 2)))
        elif header.is_exact or heading.is_other or not heading.is_optional:
            choices.append(Choice(index, "", 0.0 if heading.mapped else use))
    return choices


def suggested_fields(header: Header) -> set[str]:
    """Return the main fields that some unmapped heading's symbol or words speak for."""
    unmapped = [heading for heading in header.headings if not heading.mapped and heading.name]
    return {
        field
        for field in filter(is_main, conventions())
        if any(_support(field, each, header) < 0 for each in unmapped)
    }


def _meanings(
    index: int, heading: Heading, header: Header, table: _TableTraits
) -> Iterator[tuple[str, float, str]]:
    """Yield each meaning that a heading allows, with its cost and basis."""
    alike = [at for at, other in enumerate(header.headings) if _are_alike(other, heading)]
    turn = alike.index(index) if index in alike and not header.is_hinted else 0
    # No unit or group tells a column to ignore, so such a list is taken in order.
    is_in_order = len(heading.mapped) > 1 and IGNORE in heading.mapped
    listed = heading.mapped[turn : turn + 1] if is_in_order else heading.mapped
    variants = (variant_of(meaning, heading.variant) for meaning in listed)
    mapped = [meaning for meaning in variants if meaning and any(units_for(meaning, heading, header))]
    # A vendor's C may be mapped to a hole pitch, and still head the dynamic rating too.
    is_among_ratings = heading.group == "rating" or (table.is_right_half and not header.is_exact)
    if is_among_ratings and re.fullmatch(conventions()["dynamic_load_n"].usual, heading.symbol):
        mapped = [meaning for meaning in mapped if meaning == IGNORE or is_rated(meaning)]
    # OCR can drop a subscript, and leave two columns with one symbol.
    twins = [at for at in alike if header.headings[at].units == heading.units and not header.is_hinted]
    is_repeated = len(twins) > len(mapped) and mapped != [IGNORE]
    for rank, meaning in enumerate(mapped):
        if not is_repeated and (header.is_exact or header.is_literal):
            cost = _MAPPED_IN_PLACE if header.is_exact else _MAPPED_NEARBY
        else:
            cost = _MAPPED + _MINOR * (meaning.startswith("drawing_") and not header.is_exact)
        if len(mapped) > 1:
            is_of_block = meaning != IGNORE and group_of(meaning) == "block"
            cost += _LATER_MEANING * (rank != turn) + _against(meaning, heading, table)
            cost += _OTHER_PART * (heading.group == "rating" and not is_rated(meaning))
            cost += _OTHER_PART * (table.is_right_half and is_of_block)
        yield meaning, cost + _LATER_MEANING * (turn >= len(listed)), "mapping"
    is_settled = (mapped and not is_repeated) or (heading.mapped and heading.variant)
    # A word such as "Height" that only explains one of the header's symbols heads no other column.
    only_explains = heading.is_optional and heading.fields & table.headed
    if not (is_settled or only_explains):
        yield from (each for each in _guesses(index, heading, header, table) if each[0] not in mapped)


def _guesses(
    index: int, heading: Heading, header: Header, table: _TableTraits
) -> Iterator[tuple[str, float, str]]:
    """Yield the meanings that nobody has mapped the heading to."""
    needs_support = index >= 0 and heading.is_optional and not (heading.units or header.is_exact)
    for plain in {**conventions(), **dict.fromkeys(sorted(heading.fields))}:
        meaning = variant_of(plain, heading.variant)
        if not meaning or (heading.variant and meaning == plain):
            continue
        support = _support(plain, heading, header)
        if needs_support and not support:
            continue
        rarity = conventions().get(plain, _NO_CONVENTION).rarity
        cost = rarity * _NAMED_SHARE if plain in heading.fields and rarity > 0 else rarity
        cost += support + _against(meaning, heading, table)
        cost += _OTHER_THING * heading.is_other * (1 + header.is_exact)
        if index < 0 and table.symbol_count:
            cost += _LOST_HEADING * ("_double_" not in meaning) + _UNHEADED * header.is_of_text
        if heading.mapped and not header.is_exact:
            cost -= _HAS_HEADING
        if meaning not in _OF_EITHER_PART:
            cost += _OTHER_GROUP * (
                table.is_right_half if group_of(meaning) == "block" else table.is_left_half
            )
        yield meaning, cost, _basis(support, heading)


def _basis(support: float, heading: Heading) -> str:
    return (
        "words" if support <= _PLAIN_WORDS and heading.is_plain else "heading" if support < 0 else "numbers"
    )


def _are_alike(one: Heading, other: Heading) -> bool:
    spellings = {(each.name[:1], each.name.lower(), each.variant, each.mapped) for each in (one, other)}
    return bool(one.name) and len(spellings) == 1


def _support(meaning: str, heading: Heading, header: Header) -> float:
    """Weigh what an unmapped heading's symbol and words say for a meaning."""
    convention, field = conventions().get(meaning, _NO_CONVENTION), fields_of(meaning)[0]
    support = 0.0
    if re.fullmatch(convention.usual, heading.symbol or heading.name):
        is_unsure = any(re.fullmatch(convention.unless, other.symbol) for other in header.headings)
        support = _POSSIBLE_SYMBOL if is_unsure else _USUAL_SYMBOL
    elif re.fullmatch(convention.possible, heading.symbol or heading.name):
        support = _POSSIBLE_SYMBOL
    unit = printed_fields()[field].unit
    if heading.fields.issuperset(fields_of(meaning) if BOTH in meaning else [field]):
        support += (_PLAIN_WORDS * (1 + header.is_exact)) if heading.is_plain else _SOME_WORDS
    elif heading.is_plain and any(printed_fields()[other].unit == unit for other in heading.fields):
        support += _OTHER_WORDS
    elif not heading.symbol and heading.part and group_of(meaning) == "mass":
        support += _SOME_WORDS if field.startswith(heading.part) else 0
    # The package holds no dynamic moments.
    if (
        group_of(meaning) == "moment"
        and "dynamic_load_n" in heading.fields
        and "static_load_n" not in heading.fields
    ):
        support += _OTHER_THING * (1 + header.is_exact)
    is_lost = meaning in header.vendor_usual and not (heading.symbol or header.is_exact)
    is_lost = is_lost and (field in heading.fields or not heading.fields)
    return support + (_VENDORS_USUAL - min(convention.rarity, -_VENDORS_USUAL)) * is_lost


def _against(meaning: str, heading: Heading, table: _TableTraits) -> float:
    """Weigh a meaning against the group and the part that the heading stands under."""
    if meaning == IGNORE:
        return 0.0
    group, cost = group_of(meaning), 0.0
    if is_rated(meaning):
        cost += _OTHER_GROUP * table.lacks_ratings
    elif (
        group != "mass"
        and heading.group in RATED
        and "mm" not in heading.units
        and not (heading.symbol or heading.fields)
    ):
        cost += _OTHER_GROUP
    part = heading.part or heading.group
    if part in ("block", "rail") and not is_rated(meaning) and meaning not in _OF_EITHER_PART:
        is_own = meaning.startswith("rail_") == (part == "rail")
        # A group's heading may have been taken for that of the columns after it.
        is_certain = heading.part or part == "rail" or group != "mass"
        cost += (_OWN_PART if is_own else _OTHER_PART) * (1 if heading.part else 0.6 * bool(is_certain))
    return cost

"""Decides whether a table of models and figures is one of blocks. Ball screws and bushings have such too."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence

from railbook.normalize.bodies.columns import ColumnReading
from railbook.normalize.naming.choices import suggested_fields
from railbook.normalize.naming.headings import Header
from railbook.normalize.naming.likeness import has_standard_outline
from railbook.normalize.plausibility import LOAD_RATINGS, OUTLINE, RAIL_SECTION, Figures, breaches
from railbook.normalize.vendors import IGNORE, Vendor, fields_of, group_of, printed_fields
from railbook.normalize.vocabulary import words_beside

NO_OUTLINE = "Its columns give neither a block's height, width and length, nor its load ratings."
SIZES_ONLY = "It prints sizes but no models."

_RATINGS = {*LOAD_RATINGS, "moment_pitch_n_m", "moment_yaw_n_m"}
_WORDS: Mapping[str, str] = words_beside(__file__)


def fields_in(readings: Iterable[ColumnReading]) -> set[str]:
    return {field for reading in readings for field in fields_of(reading.meaning)} & printed_fields().keys()


def sure_fields(readings: Iterable[ColumnReading]) -> set[str]:
    """Return the fields that are mapped, or named without a doubt."""
    return fields_in(each for each in readings if each.basis == "mapping" or not each.doubt)


def has_outline(readings: Sequence[ColumnReading]) -> bool:
    """Tell whether a table has a height, a width and a length.

    Two of them must be sure, or else one, together with a rail's width and a load rating.
    """
    sure = sure_fields(readings)
    is_guide = "rail_width_mm" in sure and not sure.isdisjoint(LOAD_RATINGS)
    return fields_in(readings).issuperset(OUTLINE) and len(sure.intersection(OUTLINE)) + is_guide > 1


def is_worth_naming(header: Header, numbers: Sequence[float], first: Figures, vendor: Vendor) -> bool:
    """Tell quickly whether a table with this header, and these numbers in its first row, may be of blocks."""
    fields = header.mapped
    if vendor.is_new or not header.is_of_text:
        fields |= suggested_fields(header)
        # A header of cells may have lost one of the symbols that the maintainer has mapped.
        has_outline = vendor.is_new and not header.is_of_text and len(header.mapped.intersection(OUTLINE)) > 1
        if has_outline or header.has_ratings or fields.issuperset(RAIL_SECTION):
            return True
    if fields.issuperset(OUTLINE) or has_standard_outline(numbers, first.get("size", 0)):
        return True
    # A known vendor's ball screws have ratings too, but beside dimensions that are no rail's.
    symbols = (each for each in header.headings if each.symbol and each.mapped != (IGNORE,))
    has_others = any(not each.mapped or group_of(each.mapped[-1]) == "block" for each in symbols)
    is_rated = header.has_ratings and not fields.isdisjoint(LOAD_RATINGS)
    return is_rated and (fields.issuperset(RAIL_SECTION) or not has_others)


def describes_blocks(readings: Sequence[ColumnReading], headings: Sequence[str] = ()) -> bool:
    """Tell whether these columns give a block's ratings or its outline. Accessories seldom have either."""
    headed = fields_in(each for each in readings if each.basis != "numbers")
    if not _RATINGS.isdisjoint(headed | sure_fields(readings)):
        return True
    return has_outline(readings) and not any(re.search(_WORDS["accessories"], text) for text in headings)


def round_rail_in(names: Iterable[str]) -> str:
    """Return the refusal of a table of round rails, or "" if these names are of none."""
    name = next((name for name in names if re.match(_WORDS["round_rails"], name)), "")
    return (
        name
        and f"{name} runs on a round rail or shaft. Those are out of scope: Railbook holds profile rails."
    )


def other_product(fields: Collection[str], headings: Sequence[str], captions: Sequence[str]) -> str:
    """Return the refusal of a table whose words name another product, or "".

    A caption may be the title of the section before, so it counts only where the table has no rail.
    """
    found = [re.search(_WORDS["headings"], text) for text in headings]
    if not any(field in fields for field in RAIL_SECTION):
        titles = (text for text in (*headings, *captions) if not re.search(_WORDS["guides"], text))
        found += [re.search(_WORDS["products"], text) for text in titles]
    word = next((each[0] for each in found if each), "")
    return word and f"It is of another product than a linear guide: it says '{word}'."


def unlike_blocks(fields: Collection[str], figures: Mapping[str, Figures]) -> str:
    """Return the refusal of a table most of whose figures, given by model, no block has, or ""."""
    # A bushing in its housing has a block's outline, but no rail, and a fraction of its ratings.
    telling = {*OUTLINE} if any(field in fields for field in RAIL_SECTION) else {*OUTLINE, *LOAD_RATINGS}
    # With neither a rail nor ratings, the holes are all else that can speak for a block.
    telling |= {"hole_pitch_across_mm"} if {*RAIL_SECTION, *LOAD_RATINGS}.isdisjoint(fields) else set()
    outlined = {name: block for name, block in figures.items() if block.keys() & OUTLINE}
    found = {
        name: breaches({field: block[field] for field in block if field in telling})
        for name, block in outlined.items()
    }
    misfits = {name: own[0].detail for name, own in found.items() if own}
    if 2 * len(misfits) <= len(outlined):
        return ""
    name, detail = next(iter(misfits.items()))
    return f"Its figures are not those of a block. {name}: {detail} Check its symbols and units."

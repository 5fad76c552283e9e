"""Gives each body column its field: by a hint, by the heading above it, or by order and cell shape."""

from collections import Counter
from typing import NamedTuple

from railbook.errors import ValidationError
from railbook.normalize.blocks.body import BodyColumn
from railbook.normalize.blocks.by_order import fits_shape, is_stray, meaning_of, meanings_by_order
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.headings import (
    Header,
    Heading,
    variant_of,
)
from railbook.normalize.blocks.shapes import Shape
from railbook.normalize.blocks.short_header import Shortfall, shortfall_of
from railbook.normalize.blocks.units import (
    Unit,
    in_first_unit,
    measures,
    unit_as_printed,
    unit_from,
    units_over,
)
from railbook.normalize.blocks.words import words_in
from railbook.normalize.vendors import IGNORE, Symbols, Vendor

_OUT_OF_STEP = "The header is out of step with the body; columns were matched by their order."
_SLIPPED = "The header or the body has lost a cell, so headings may stand over the wrong columns."


class Placed(NamedTuple):
    column: BodyColumn
    meaning: str
    """Empty if the column could not be placed."""
    unit: Unit
    heading: str
    """The symbol or word above it, for messages."""
    doubt: str = ""
    by_position: bool = False
    """Whether its place among the columns, and not a heading over it, says what it means."""


def place_columns(
    half: Half, vendor: Vendor, symbols: Symbols, hinted: list[str] | None, taken: dict[str, list[str]]
) -> list[Placed]:
    """`taken` gathers the meanings that each symbol has had so far."""
    header = Header(half, symbols, taken)
    above = _headings_above(half, header)
    in_step = _in_step(half, header, above)
    if hinted:
        meanings = _from_hint(half, symbols, hinted)
    elif in_step:
        meanings = [heading.meaning for heading in above]
    else:
        meanings = meanings_by_order(half, header, vendor, symbols)
    all_units = [unit for position in header.stacks for unit in header.units_at(position)]
    shortfall = Shortfall.NONE if hinted else shortfall_of(half)
    placed = []
    for column, meaning, heading in zip(half.columns, meanings, above, strict=True):
        own_units = header.units_at(column.position) if in_step else []
        if half.is_literal and in_step:
            unit = unit_as_printed(meaning, column.position, half, header, vendor)
            meaning = meaning if measures(meaning, [own for own in own_units if own != heading.text]) else ""
            column, unit = in_first_unit(column, meaning, own_units) or (column, unit)
        else:
            over = [own_units, units_over(column.position, half)] if in_step else [all_units]
            unit = unit_from(meaning, [*over, [half.unit]], [all_units, vendor.units])
        meaning = "" if not hinted and _is_two_columns(column, half, symbols) else meaning
        by_position = bool(hinted) or not in_step or half.is_continuation or shortfall is not Shortfall.NONE
        placed.append(Placed(column, meaning, unit, heading.text if in_step else "", by_position=by_position))
    placed = _without_repeats(placed) if half.is_literal else placed
    if hinted:
        return placed
    doubt = (
        _out_of_step(half, vendor, meanings, shortfall)
        if not in_step
        else _slipped(half, header, above, placed, shortfall)
    )
    return [each._replace(doubt=doubt) for each in placed]


def _out_of_step(half: Half, vendor: Vendor, meanings: list[str], shortfall: Shortfall) -> str:
    """Columns that were matched by their order are in doubt, unless the vendor's order leaves none over."""
    left_over = (column for column, meaning in zip(half.columns, meanings, strict=True) if not meaning)
    is_incomplete = not all(is_stray(column, half.row_count) for column in left_over)
    is_guess = half.is_literal and (not vendor.order or shortfall is not Shortfall.NONE)
    return _OUT_OF_STEP if is_incomplete or is_guess or half.header_is_miscounted else ""


def _slipped(
    half: Half, header: Header, above: list[Heading], placed: list[Placed], shortfall: Shortfall
) -> str:
    """Signs that headings stand over other columns than their own, though each column has one."""
    is_contradicted = any(
        heading.meaning and not each.meaning for heading, each in zip(above, placed, strict=True)
    )
    is_short = shortfall is Shortfall.CERTAIN or (shortfall is Shortfall.POSSIBLE and is_contradicted)
    has_slipped = is_short or _misfits(half, above) > 1 or _has_slipped(half, header)
    return _SLIPPED if half.is_literal and has_slipped else ""


def _misfits(half: Half, above: list[Heading]) -> int:
    return sum(
        not fits_shape(column, heading.meaning) for column, heading in zip(half.columns, above, strict=True)
    )


def _is_two_columns(column: BodyColumn, half: Half, symbols: Symbols) -> bool:
    """A missing rule leaves two symbols over two numbers, which would pass for stacked values."""
    if not all(" " in cell.text for cell in column.cells.values()):
        return False
    words = [row[column.position].text.split() for row in half.header]
    is_in_mm = any("mm" in word for cell in words for word in cell)
    return any(
        sum(word in symbols and (is_in_mm or not words_in(word).units) for word in cell) > 1 for cell in words
    )


def _without_repeats(placed: list[Placed]) -> list[Placed]:
    """Of two columns with one meaning and unit, either could be wrong. In two units, the first stays.

    A column with a printed unit wins over one without.
    """
    with_unit = {each.meaning for each in placed if each.unit.name and not each.unit.is_assumed}
    placed = [
        each._replace(meaning="") if each.unit.is_assumed and each.meaning in with_unit else each
        for each in placed
    ]
    counts = Counter((each.meaning, each.unit.name) for each in placed)
    seen: set[str] = set()
    kept = []
    for each in placed:
        if each.meaning not in ("", IGNORE) and counts[each.meaning, each.unit.name] > 1:
            each = each._replace(meaning="")
        kept.append(each._replace(meaning=IGNORE) if each.meaning and each.meaning in seen else each)
        seen.add(each.meaning)
    return kept


def _headings_above(half: Half, header: Header) -> list[Heading]:
    """Each column's heading, were the header in step with the body."""
    above: list[Heading] = []
    spanning = ""
    for column in half.columns:
        here = [heading for heading in header.headings if heading.position == column.position]
        here = [heading for heading in here if heading.is_symbol] or here[-1:]
        known = [heading for heading in here if heading.meaning] or here
        variants = header.variants_at(column.position)
        if len({heading.meaning for heading in known}) == 1:
            heading = known[0]
            spanning = heading.meaning
        else:
            # A moment's symbol also stands over the next column, "two blocks".
            heading = Heading(column.position, "", spanning if variants and not known else "", False)
        above.append(heading._replace(meaning=variant_of(heading.meaning, variants)))
    return above


def _in_step(half: Half, header: Header, above: list[Heading]) -> bool:
    positions = {column.position for column in half.columns}
    misfits = _misfits(half, above)
    if half.header_is_miscounted:
        return False
    if half.is_literal:
        is_headed = all(each.text or each.meaning or header.units_at(each.position) for each in above)
        return half.is_measured or (misfits < 2 and is_headed and not _has_slipped(half, header))
    meanings = [heading.meaning for heading in above if heading.meaning not in ("", IGNORE)]
    return (
        all(heading.position in positions for heading in header.headings if heading.is_symbol)
        and all(heading.text or heading.meaning for heading in above)
        and len(set(meanings)) == len(meanings)
        and not misfits
    )


def _has_slipped(half: Half, header: Header) -> bool:
    """A heading stands beyond the last column, or the symbol of a single number over `4.5×7.5×5.3`."""
    last = max((column.position for column in half.columns), default=0)
    products = {heading.position for heading in header.headings if heading.text.count("×") == 2}
    holes = {column.position for column in half.columns if column.shape is Shape.HOLE}
    symbols = {heading.position for heading in header.headings if heading.is_symbol and heading.meaning}
    mapped = {heading.position for heading in header.headings if "×" in heading.meaning}
    named = max((heading.position for heading in header.headings if heading.meaning), default=0)
    return named > last or bool(holes & symbols - products - mapped)


def _from_hint(half: Half, symbols: Symbols, hinted: list[str]) -> list[str]:
    if not isinstance(hinted, list) or not all(isinstance(name, str) and name for name in hinted):
        raise ValidationError(f"{half.sheet}: the layout hint for this table must list its columns as texts.")
    meanings = [meaning_of(name, symbols, half.has_ratings) for name in hinted]
    if len(meanings) != len(half.columns) or "" in meanings:
        unknown = [name for name, meaning in zip(hinted, meanings, strict=True) if not meaning]
        cause = (
            f"names the unknown {unknown}"
            if unknown
            else f"lists {len(hinted)} of {len(half.columns)} columns"
        )
        raise ValidationError(f"{half.sheet}: the layout hint for this table {cause}. Mend or remove it.")
    return meanings

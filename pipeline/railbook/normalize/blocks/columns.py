"""Gives each body column its field: by a hint, by the heading above it, or by order and cell shape."""

from collections import Counter
from typing import NamedTuple

from railbook.errors import ValidationError
from railbook.normalize.blocks.half import BodyColumn, Half
from railbook.normalize.blocks.headings import (
    Header,
    Heading,
    meanings_of,
    variant_of,
)
from railbook.normalize.blocks.sequence import Candidate, best_matches
from railbook.normalize.blocks.shapes import Shape, shape_for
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
from railbook.normalize.vendors import IGNORE, Symbols, Vendor, printed_fields

# What it costs a match to assume each kind of damage. Dearer is less likely.
_LOST_SYMBOL = 1
_STRAY_COLUMN = 1
_SPURIOUS_SYMBOL = 2
_MISSING_COLUMN = 3
_UNNAMED_COLUMN = 4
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
        meanings = _by_order(half, header, vendor, symbols)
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
    is_incomplete = any(_skip_cost(column, half.row_count) == _UNNAMED_COLUMN for column in left_over)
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
        not _fits(column, heading.meaning) for column, heading in zip(half.columns, above, strict=True)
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


def _fits(column: BodyColumn, meaning: str) -> bool:
    return meaning in ("", IGNORE) or column.shape in (Shape.DASH, shape_for(meaning))


def _from_hint(half: Half, symbols: Symbols, hinted: list[str]) -> list[str]:
    if not isinstance(hinted, list) or not all(isinstance(name, str) and name for name in hinted):
        raise ValidationError(f"{half.sheet}: the layout hint for this table must list its columns as texts.")
    meanings = [_meaning(name, symbols, half.has_ratings) for name in hinted]
    if len(meanings) != len(half.columns) or "" in meanings:
        unknown = [name for name, meaning in zip(hinted, meanings, strict=True) if not meaning]
        cause = (
            f"names the unknown {unknown}"
            if unknown
            else f"lists {len(hinted)} of {len(half.columns)} columns"
        )
        raise ValidationError(f"{half.sheet}: the layout hint for this table {cause}. Mend or remove it.")
    return meanings


def _meaning(name: str, symbols: Symbols, among_ratings: bool = True) -> str:
    if name in printed_fields() or name == IGNORE:
        return name
    meanings = meanings_of(name, symbols)
    return meanings[-1 if among_ratings else 0] if meanings else ""


def _by_order(half: Half, header: Header, vendor: Vendor, symbols: Symbols) -> list[str]:
    """Threads, holes and nipples are known by their shape; the numbers between them by their order."""
    named = _named(header)
    meanings = [""] * len(half.columns)
    for shape in (Shape.THREAD, Shape.HOLE, Shape.NIPPLE):
        fitting = [meaning for meaning in named if _shape(meaning) is shape]
        indices = [index for index, column in enumerate(half.columns) if column.shape is shape]
        known = list({meaning for each in symbols.values() for meaning in each if _shape(meaning) is shape})
        if shape is Shape.NIPPLE:
            known = ["nipple"]
        if len(indices) == len(fitting) or len(indices) == len(fitting := known) == 1:
            for index, meaning in zip(indices, fitting, strict=True):
                meanings[index] = meaning
    # A column of dashes can stand for any of those three that has no other column.
    waiting = [meaning for meaning in named if _shape(meaning) is Shape.NUMBER or meaning not in meanings]
    numeric = [
        index for index, column in enumerate(half.columns) if column.shape in (Shape.NUMBER, Shape.DASH)
    ]
    if not any(column.shape is Shape.DASH for column in half.columns):
        waiting = [meaning for meaning in waiting if _shape(meaning) is Shape.NUMBER]
    skip_costs = [_skip_cost(half.columns[index], half.row_count) for index in numeric]
    matches = best_matches(skip_costs, _candidates(waiting, half, vendor, symbols))
    for index, meaning in zip(numeric, matches, strict=True):
        meanings[index] = (
            meaning if not meaning.startswith("?") and _fits(half.columns[index], meaning) else ""
        )
    return meanings


def _shape(meaning: str) -> Shape:
    return Shape.NUMBER if meaning.startswith("?") or meaning == IGNORE else shape_for(meaning)


def _skip_cost(column: BodyColumn, row_count: int) -> int:
    is_stray = column.shape is Shape.DASH or 5 * len(column.cells) <= row_count
    return _STRAY_COLUMN if is_stray else _UNNAMED_COLUMN


def _named(header: Header) -> list[str]:
    """The header's fields from left to right. An unknown symbol keeps its place as `?symbol`."""
    variants = {variant for position in header.stacks for variant in header.variants_at(position)}
    has_hole_symbol = any("×" in heading.meaning for heading in header.headings)
    by_symbol = {heading.meaning for heading in header.headings if heading.is_symbol}
    named: list[str] = []
    for heading in header.headings:
        meaning = heading.meaning or f"?{heading.text}"
        # Words drift further from their columns than symbols do.
        if meaning in by_symbol and not heading.is_symbol:
            continue
        if meaning == "rail_hole_mm" and (has_hole_symbol or not heading.is_symbol):
            continue
        if "single" in variants or not variants:
            named.append(meaning)
        named += [variant_of(meaning, {variant}) for variant in sorted(variants - {"single"})]
    return [
        meaning
        for index, meaning in enumerate(named)
        if meaning == IGNORE or meaning not in ("", *named[:index])
    ]


def _candidates(named: list[str], half: Half, vendor: Vendor, symbols: Symbols) -> list[Candidate]:
    order = [_meaning(name, symbols) for name in vendor.order]
    usual = [_meaning(name, symbols) for name in vendor.usual] if half.has_ratings and not half.labels else []
    lost = [meaning for meaning in usual if meaning not in named]
    slots = [*named, *lost]
    # Fields that the vendor always prints in one order are sorted among their own slots.
    ordered = iter(sorted((meaning for meaning in slots if meaning in order), key=order.index))
    return [
        Candidate(meaning, _LOST_SYMBOL, 0)
        if meaning in lost
        else Candidate(meaning, 0, _SPURIOUS_SYMBOL if meaning.startswith("drawing_") else _MISSING_COLUMN)
        for meaning in (next(ordered) if slot in order else slot for slot in slots)
    ]

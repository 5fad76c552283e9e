"""Matches the columns of a table whose header is out of step to its fields, by their order and shape."""

from railbook.normalize.blocks.body import BodyColumn
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.headings import (
    Header,
    meanings_of,
    variant_of,
)
from railbook.normalize.blocks.sequence import Candidate, best_matches
from railbook.normalize.blocks.shapes import Shape, shape_for
from railbook.normalize.vendors import IGNORE, Symbols, Vendor, printed_fields

# What it costs a match to assume each kind of damage. Dearer is less likely.
_LOST_SYMBOL = 1
_STRAY_COLUMN = 1
_SPURIOUS_SYMBOL = 2
_MISSING_COLUMN = 3
_UNNAMED_COLUMN = 4


def fits_shape(column: BodyColumn, meaning: str) -> bool:
    return meaning in ("", IGNORE) or column.shape in (Shape.DASH, shape_for(meaning))


def meaning_of(name: str, symbols: Symbols, among_ratings: bool = True) -> str:
    if name in printed_fields() or name == IGNORE:
        return name
    meanings = meanings_of(name, symbols)
    return meanings[-1 if among_ratings else 0] if meanings else ""


def meanings_by_order(half: Half, header: Header, vendor: Vendor, symbols: Symbols) -> list[str]:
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
    skip_costs = [
        _STRAY_COLUMN if is_stray(half.columns[index], half.row_count) else _UNNAMED_COLUMN
        for index in numeric
    ]
    matches = best_matches(skip_costs, _candidates(waiting, half, vendor, symbols))
    for index, meaning in zip(numeric, matches, strict=True):
        meanings[index] = (
            meaning if not meaning.startswith("?") and fits_shape(half.columns[index], meaning) else ""
        )
    return meanings


def _shape(meaning: str) -> Shape:
    return Shape.NUMBER if meaning.startswith("?") or meaning == IGNORE else shape_for(meaning)


def is_stray(column: BodyColumn, row_count: int) -> bool:
    return column.shape is Shape.DASH or 5 * len(column.cells) <= row_count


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
    order = [meaning_of(name, symbols) for name in vendor.order]
    usual = (
        [meaning_of(name, symbols) for name in vendor.usual] if half.has_ratings and not half.labels else []
    )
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

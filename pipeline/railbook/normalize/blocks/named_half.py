"""Names the columns of one half of a table: by its hint, or else by its header and its numbers."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from railbook.normalize.bodies.columns import BodyColumn, ColumnReading
from railbook.normalize.bodies.half import Half
from railbook.normalize.naming.grid_header import grid_header
from railbook.normalize.naming.headings import Header, Heading
from railbook.normalize.naming.verdict import hinted_header, name_columns
from railbook.normalize.numbers import conversion, measure
from railbook.normalize.plausibility import Figures
from railbook.normalize.tokens.cells import numbers_in, values_in
from railbook.normalize.tokens.names import size_in
from railbook.normalize.tokens.words import words_in
from railbook.normalize.vendors import Symbols, Vendor, printed_fields

_ROUNDED = 0.06


class NamedColumn(NamedTuple):
    column: BodyColumn
    reading: ColumnReading


class HeadedHalf:
    """A half with the vendor's symbols for its models. A right half gets those of its left one."""

    def __init__(self, half: Half, vendor: Vendor, first_name: str) -> None:
        self.half, self._vendor, self._symbols = half, vendor, vendor.symbols(first_name)

    @cached_property
    def header(self) -> Header:
        if not (readings := self.half.readings):
            return grid_header(self.half, self._symbols).with_habits_of(self._vendor, self._symbols)
        # It was read with the text, and only a hint has use for it again.
        units = [(readings[column.position - 1].unit,) for column in self.half.columns]
        printed = tuple(unit for own in units for unit in own)
        return Header(tuple(Heading(near_units=own) for own in units), True, frozenset(), printed)

    @cached_property
    def sizes(self) -> list[Figures]:
        """Return for each row the size that it prints or that its name has."""
        half = self.half
        in_names = [size_in(label.stack[0][0]) if label.stack else None for label in half.labels]
        return [{"size": size} if size else {} for size in half.sizes or in_names or [0] * half.row_count]

    @property
    def first_numbers(self) -> list[float]:
        return [
            number
            for each in self.half.columns
            if 0 in each.cells
            for number in numbers_in(each.cells[0].text)
        ]

    def named(self, hinted: list[str] | None, known: Sequence[Figures]) -> list[NamedColumn]:
        """Name the columns. `known` has what is known of each row's block."""
        half, columns = self.half, self.half.columns
        if half.readings and not hinted:
            return [NamedColumn(column, half.readings[column.position - 1]) for column in columns]
        header = self.header
        if hinted:
            header = hinted_header(header, hinted, self._symbols, len(columns), half.sheet)
        texts = [
            [
                cell.text if (cell := column.cells.get(row)) and row not in half.shifted else ""
                for row in range(half.row_count)
            ]
            for column in columns
        ]
        readings = name_columns(texts, header, known, [column.position for column in columns])
        # OCR moves a whole header, so a heading that stands over its own column may do so by chance.
        by_position = half.is_continuation or not (header.is_exact or half.is_literal)
        named = [
            NamedColumn(
                column,
                reading._replace(by_position=reading.by_position or by_position)
                if reading.meaning or not by_position
                else ColumnReading(""),
            )
            for column, reading in zip(columns, readings, strict=True)
        ]
        if hinted or not header.is_exact:
            return named if hinted else [_unless_two_columns(each, half, self._symbols) for each in named]
        return [
            _in_first_unit(_unless_two_columns(each, half, self._symbols), heading.units)
            for each, heading in zip(named, header.headings, strict=True)
        ]


def _unless_two_columns(named: NamedColumn, half: Half, symbols: Symbols) -> NamedColumn:
    """Leave out two symbols over two numbers, which a missing rule makes and which would pass for a stack."""
    if not all(" " in cell.text for cell in named.column.cells.values()):
        return named
    words = [row[named.column.position].text.split() for row in half.header]
    is_in_mm = any("mm" in word for cell in words for word in cell)
    is_symbol = symbols.__contains__ if symbols else lambda word: bool(words_in(word).symbols)
    counts = (
        sum(is_symbol(word) and (is_in_mm or not words_in(word).units) for word in cell) for cell in words
    )
    is_two = max(counts, default=0) > 1
    return named._replace(reading=ColumnReading("", heading=named.reading.heading)) if is_two else named


def _in_first_unit(named: NamedColumn, printed: Sequence[str]) -> NamedColumn:
    """Keep the first number of each pair under `kN (kgf)`. The unit is unknown if the two differ."""
    column, reading = named
    own = printed_fields()[reading.meaning].unit if reading.meaning in printed_fields() else None
    units = [unit for unit in printed if own and conversion(unit, own) is not None]
    if len(units) != 2 or not own:
        return named
    cells = {}
    for index, cell in column.cells.items():
        texts = values_in(re.sub(r"[/\[\]{}]", " ", cell.text), reading.meaning)[reading.meaning]
        amounts = [(measure(text, units[at % 2], own) or (0, 0))[0] for at, text in enumerate(texts)]
        pairs = zip(amounts[::2], [*amounts[1::2], 0], strict=False)
        if any(abs(one - other) > _ROUNDED * one for one, other in pairs):
            return NamedColumn(column, reading._replace(unit=" or ".join(units)))
        cells[index] = cell._replace(text="\n".join(texts[::2]))
    return NamedColumn(column._replace(cells=cells), reading)

"""Picks the parts of the catalogs' tables that let a reader check a value: each header, and the rows read."""

import json
import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from railbook.normalize.reading import Reading
from railbook.read.grid import Grid
from railbook.read.spelling import has_digit, is_figure, spelled
from railbook.records import Row
from railbook.store.prose import OMITTED, is_prose

_MOST_HEADER_ROWS = 5
_SHORTEST_SENTENCE = 8
# Beside the values, more than a name or a few words is the vendor's description of its product.
_MOST_HAN_IN_NAME, _MOST_WORDS_IN_NAME = 12, 6
_LEFT_OUT = "…"
_as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def printed_rows(readings: Sequence[Reading]) -> Iterator[Row]:
    """Yield the rows of `printed_rows`. Tables are numbered as in the ledger."""
    for catalog, own in groupby(readings, lambda reading: reading.sheet.catalog.id):
        for number, reading in enumerate(own, 1):
            for row in _rows_of(reading):
                yield {"catalog": catalog, "table_number": number, **row}


def _rows_of(reading: Reading) -> Iterator[Row]:
    """Yield a table's header rows and each row that gave a value, with the places of their cells."""
    grid = reading.sheet.grid
    read = _cells_read(reading)
    if not read:
        return
    header = _header_height(grid, read)
    for row in sorted({*range(header), *read}):
        places = read.get(row, {})
        cells = [
            _shown(cell, is_named=row < header or column in places)
            for column, cell in enumerate(grid.rows[row])
        ]
        place = grid.place(row, 0).removesuffix(", column 1")
        is_regular = all(own == f"{place}, column {column + 1}" for column, own in places.items())
        listed = None if is_regular else _as_json([places.get(column, "") for column in range(len(cells))])
        yield {
            "row_number": row + 1,
            "header": row < header,
            "place": place,
            "cells": _as_json(cells),
            "places": listed,
        }


def _cells_read(reading: Reading) -> dict[int, dict[int, str]]:
    """Return the place of each cell that gave a value, by row and column."""
    cited = {seen.place for seen in reading.observations if seen.printed}
    read: dict[int, dict[int, str]] = {}
    for row, column in reading.used if cited else ():
        if (place := reading.sheet.grid.place(row, column)) in cited:
            read.setdefault(row, {})[column] = place
    return read


def _header_height(grid: Grid, read: dict[int, dict[int, str]]) -> int:
    """Count the rows above the first one that gave a figure, or else above the first that gave anything."""

    def has_figure(row: int, columns: Collection[int]) -> bool:
        return any(has_digit(text) and is_figure(text) for text in map(grid.rows[row].__getitem__, columns))

    first = next((row for row in sorted(read) if has_figure(row, read[row])), None)
    if first is None:
        first = min(read.keys() - {0}, default=0)
    return min(first, _MOST_HEADER_ROWS)


@lru_cache(maxsize=1 << 14)
def _shown(cell: str, *, is_named: bool) -> str:
    """Return a cell without markup, or an ellipsis for a sentence. Headings and values may be long."""
    text = spelled(cell).replace(OMITTED, _LEFT_OUT)
    if len(text) < _SHORTEST_SENTENCE:
        return text
    is_description = not is_named and (
        len(re.findall("[\u4e00-\u9fff]", text)) > _MOST_HAN_IN_NAME
        or len(re.findall("[A-Za-z]?[a-z]{2,}", text)) > _MOST_WORDS_IN_NAME
    )
    return _LEFT_OUT if is_description or is_prose(text) else text

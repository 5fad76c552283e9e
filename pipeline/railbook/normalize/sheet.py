"""Defines a sheet, which the readers work on: a grid with its catalog, its hints and one spelling."""

import re
from collections.abc import Callable, Mapping
from functools import cache, cached_property, partial
from itertools import count, repeat
from typing import Any, NamedTuple

from railbook.normalize.locale import number_speller
from railbook.read.grid import Grid
from railbook.read.spelling import spelled
from railbook.store.catalog import Catalog, Entry

_UNIT_LINE = re.compile(r"(?:[单單]位|Units?) ?: ?([A-Za-zμ][A-Za-zμ·/ -]*)")


class Cell(NamedTuple):
    text: str
    """In one spelling, its numbers with a decimal point and no grouping."""
    printed: str
    row: int
    column: int


_as_cell = partial(tuple.__new__, Cell)


class NearMiss(NamedTuple):
    """Rows that might have been a block table, and were not read as one."""

    line: int
    """Where they begin on a page of run-on text; else 0."""
    cause: str
    models: list[str]
    nearness: int
    """How many of its columns were named, or might have been."""


class Sheet:
    """One table of a catalog, with its cells in one spelling, its hint and its neighbours."""

    def __init__(self, catalog: Catalog, grid: Grid, spell: Callable[[str], str]) -> None:
        self.catalog = catalog
        self.grid = grid
        self.captions = [spelled(caption) for caption in grid.captions]
        self.rows = [
            list(map(_as_cell, zip(map(spell, cells), cells, repeat(row), count())))
            for row, cells in enumerate(grid.rows)
        ]
        self.hint: Mapping[str, Any] = {}
        self.near_misses: list[NearMiss] = []
        self.previous: Sheet | None = None
        self.next: Sheet | None = None

    def __repr__(self) -> str:
        return f"{self.catalog.id}, {self.grid.start}"

    @cached_property
    def heading(self) -> str:
        """Join the first three rows, without spaces and with `|` between cells, to tell the table's kind."""
        return "|".join(cell.text for row in self.rows[:3] for cell in row if cell.text).replace(" ", "")

    @cached_property
    def unit(self) -> str:
        """Return what the nearest "Unit:" line above the table says, or ""."""
        for caption in reversed(self.captions):
            if found := _UNIT_LINE.search(caption):
                return found[1].replace(" ", "").replace("-", "·")
        return ""

    @cached_property
    def _all_text(self) -> str:
        above = spelled(getattr(self.grid, "header_text", ""))
        cells = (cell.text for row in self.rows for cell in row)
        return "|".join([above, *self.captions, *cells]).replace(" ", "")

    def note_miss(self, cause: str, models: list[str], nearness: int) -> None:
        self.near_misses.append(NearMiss(0, cause, models, nearness))

    def contains(self, text: str) -> bool:
        return spelled(text).replace(" ", "") in self._all_text

    def place(self, cell: Cell) -> str:
        return self.grid.place(cell.row, cell.column)


def speller(catalog: Catalog) -> Callable[[str], str]:
    """Return a function that turns a cell as this catalog prints it into the cell's `text`."""
    respell = number_speller(catalog)
    return cache(lambda text: respell(spelled(text)))


def fits(hint: Entry, sheet: Sheet) -> bool:
    return all(map(sheet.contains, hint.content["anchor"]))

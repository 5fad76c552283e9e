"""Finds the header and the row of the catalog's table in which a value was printed."""

import json
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from railbook.package.descriptor import damaged
from railbook.package.reader import Package
from railbook.records import Row

TABLE = "printed_rows"


class PrintedTable(NamedTuple):
    """The published part of one of a catalog's tables, as the text of its cells."""

    header: list[list[str]]
    rows: list[list[str]]


class Location(NamedTuple):
    """Indexes into `Excerpts.tables`, that table's header and rows together, and the row's cells."""

    table: int
    row: int
    column: int


class Excerpts:
    """The package's printed rows, indexed by place. A package before version 1.2 has none."""

    def __init__(self, package: Package) -> None:
        self.tables: list[PrintedTable] = []
        self._rows_at: dict[tuple[str, str], tuple[int, int, int]] = {}
        """For rows whose cells are placed by their column: the table, the row and its width."""
        self._cells_at: defaultdict[tuple[str, str], list[Location]] = defaultdict(list)
        rows = package.rows(TABLE) if TABLE in package.tables else []
        for _, own in groupby(rows, itemgetter("catalog", "table_number")):
            table = PrintedTable([], [])
            for number, row in enumerate(own):
                cells, at = _texts(package, row, "cells"), (len(self.tables), number)
                (table.header if row["header"] and not table.rows else table.rows).append(cells)
                if row["places"]:
                    for column, place in enumerate(_texts(package, row, "places")[: len(cells)]):
                        self._cells_at[row["catalog"], place].append(Location(*at, column))
                else:
                    self._rows_at[row["catalog"], row["place"]] = (*at, len(cells))
            self.tables.append(table)

    def cells(self, at: Location) -> list[str]:
        """Return the cells of the row at this location."""
        header, rows = self.tables[at.table]
        return header[at.row] if at.row < len(header) else rows[at.row - len(header)]

    def locate(self, seen: Row, beside: Sequence[Row]) -> list[Location]:
        """Return the cell in which an observation was printed; none if it was stated in words.

        In text without columns, a place is a whole line. The row is then the one that holds most of
        the observations `beside` it, and each of its cells with the printed text is returned.
        """
        found = self._at(seen["catalog"], seen["place"]) if seen["printed"] else []
        if len(found) < 2:
            return found
        alike = [at for at in found if self.cells(at)[at.column].split() == seen["printed"].split()]
        texts = {other["printed"] for other in beside}
        shared = {at[:2]: len(texts.intersection(self.cells(at))) for at in alike}
        best = [row for row, count in shared.items() if count == max(shared.values())]
        return [at for at in alike if [at[:2]] == best]

    def _at(self, catalog: str, place: str) -> list[Location]:
        if listed := self._cells_at.get((catalog, place)):
            return listed
        line, _, column = place.rpartition(", column ")
        table, row, width = self._rows_at.get((catalog, line), (0, 0, 0))
        return (
            [Location(table, row, int(column) - 1)] if column.isdecimal() and 0 < int(column) <= width else []
        )


def _texts(package: Package, row: Row, field: str) -> list[str]:
    try:
        texts = json.loads(row[field])
    except (TypeError, ValueError, RecursionError):
        texts = None
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        cause = f"{field} of {row['catalog']}, {row['place']} is not a JSON list of texts"
        raise damaged(package.folder / f"{TABLE}.json", cause)
    return texts

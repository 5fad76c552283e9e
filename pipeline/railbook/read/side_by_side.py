"""Separates tables that stand side by side, each with its own names in its first column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from railbook.read.grid import Grid
from railbook.read.spelling import is_figure, spelled

_NARROWEST = 3
_NARROWEST_WITHOUT_GAP = 5
_NAME = re.compile(r"[^\W\d_]{2}.{0,20}\d")


def second_table(rows: Sequence[Sequence[str]]) -> int | None:
    """Return the column after an empty one at which a second table begins, or None."""
    filled = sorted({column for row in rows for column, text in enumerate(row) if text})
    for index, (before, column) in enumerate(pairwise(filled), start=1):
        if column - before > 1 and min(index, len(filled) - index) >= _NARROWEST - 1:
            first, own = (
                [row[at] for row in rows if at < len(row) and row[at]] for at in (filled[0], column)
            )
            if len(own) > 1 and (own[0] == first[0] or _are_names(own)) and not is_figure(own[0]):
                return column
    return None


def parted(grid: Grid) -> Iterator[Grid]:
    """Split a grid wherever its header begins again over another column of names, and yield the parts."""
    header = grid.rows[0]
    starts = [0]
    for column in range(_NARROWEST_WITHOUT_GAP, len(header) - _NARROWEST_WITHOUT_GAP + 1):
        is_again = header[0] == header[column] != header[column - 1] and header[0]
        if is_again and column - starts[-1] >= _NARROWEST_WITHOUT_GAP:
            names = ([row[at] for row in grid.rows if row[at]] for at in (0, column))
            starts += [column] * all(map(_are_names, names)) * (not _repeats_names(grid, column))
    if len(starts) == 1:
        yield grid
        return
    for start, stop in pairwise([*starts, len(header)]):
        yield _columns(grid, range(start, stop))


def _are_names(column: list[str]) -> bool:
    return 2 * sum(_NAME.match(spelled(text)) is not None for text in column) >= len(column)


def _repeats_names(grid: Grid, column: int) -> bool:
    """Tell whether a column repeats the first one, as a wide table may do to help the eye."""
    return all(row[0] == row[column] for row in grid.rows)


def _columns(grid: Grid, columns: range) -> Grid:
    own, start = slice(columns.start, columns.stop), columns.start
    merges = [
        span._replace(column=span.column - start) for span in grid.merges or () if span.column in columns
    ]
    return replace(
        grid,
        rows=[row[own] for row in grid.rows],
        boxes=[list(row)[own] for row in grid.boxes],
        first_column=grid.first_column + start,
        merges=merges if grid.shows_merges else None,
        doubts={(row, at - start): why for (row, at), why in grid.doubts.items() if at in columns},
        left_out=[] if start else grid.left_out,
    )

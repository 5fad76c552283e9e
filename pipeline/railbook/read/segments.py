"""Finds where one table ends and the next begins, in rows that only blank lines divide.

A blank line may stand between two tables or stray into one, so the rows on both sides decide.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from railbook.read import limits
from railbook.read.grid import Grid
from railbook.read.spelling import has_digit, is_figure, spelled

_ROWS_LOOKED_BACK = 4
_LEAST_HEADINGS = 3
_LONGEST_LONE_LABEL = 24
_MOST_SHORT_SHARE = 0.1


class TextRow(NamedTuple):
    line: int
    cells: list[str]
    written: int = 0
    """How many cells the source wrote for it, if it is one that writes the empty ones too."""
    after_gap: bool = False
    begins_words: int = 0
    """If it is the first of several rows without a figure, between gaps: the width of the widest."""


def split_tables(rows: Iterable[TextRow], widths_tell: bool) -> Iterator[Grid]:
    """Split rows into tables at the blank lines that a header or another width follows.

    `widths_tell` is true if the source writes every row of a table with the same number of cells.
    """
    table: list[TextRow] = []
    for row in rows if widths_tell else with_runs_of_words(rows):
        if table and row.after_gap:
            resized = widths_tell and len(row.cells) != len(table[-1].cells)
            if resized or starts_table(row.cells, table) or (not widths_tell and is_heading(row, table)):
                yield grid_of(table)
                table = []
        table.append(row)
    if table:
        yield grid_of(table)


def with_runs_of_words(rows: Iterable[TextRow]) -> Iterator[TextRow]:
    """Yield the rows, with `begins_words` set on the first of each run between gaps that has no figure."""
    run: list[TextRow] = []
    for row in chain(rows, [TextRow(0, [], after_gap=True)]):
        if row.after_gap and run:
            if len(run) > 1 and not any(is_figure(text) for each in run for text in each.cells):
                run[0] = run[0]._replace(begins_words=max(len(each.cells) for each in run))
            yield from run
            run = []
        run.append(row)


def continues_labels(above: str, text: str) -> bool:
    """Tell whether a lone text is one more label, such as `EPF 12M` under `EPF 9M`."""
    is_alike = text[:2] == above[:2] or re.sub(r"\d+", "0", text) == re.sub(r"\d+", "0", above)
    return is_alike and has_digit(text) and len(text) <= _LONGEST_LONE_LABEL


def starts_table(cells: Sequence[str], table: Sequence[TextRow]) -> bool:
    """Tell whether a row is a header under figures: the table's own again, or words over numbers."""
    words = [column for column, text in enumerate(cells) if text and not is_figure(text)]
    if len(words) < 2 or any(is_figure(text) for text in cells):
        return False
    above = [row.cells for row in table[-_ROWS_LOOKED_BACK:]]
    if len(table) > 2 and not has_digit(cells[0]) and cells[0] and _alike(cells, table[0].cells):
        return any(has_digit(text) for text in table[-1].cells[1:])
    numeric = {column for row in above for column, text in enumerate(row) if is_figure(text)}
    labels = [column for column in words if _is_label(cells[column])]
    if len({cells[column] for column in labels}) < _LEAST_HEADINGS:
        return False
    return 2 * len(labels) > len(words) and len(numeric.intersection(labels)) > 1


def is_heading(row: TextRow, table: Sequence[TextRow]) -> bool:
    """Tell whether a row looks like a header: only words, in more or fewer cells than the rows above.

    This is weaker evidence than `starts_table`, for sources whose widths do not tell.
    """
    if len(table) > 1 and 1 < row.begins_words < min(len(each.cells) for each in table[-_ROWS_LOOKED_BACK:]):
        return True
    texts = [text for text in row.cells if text]
    differs = len(row.cells) != len(table[-1].cells)
    return len(table) > _ROWS_LOOKED_BACK and differs and len(texts) > 1 and all(map(_is_label, texts))


def grid_of(table: Sequence[TextRow]) -> Grid:
    """Make a grid of rows, noting those with an unusual number of cells. They stay uneven until `squared`."""
    counted = {index: row.written for index, row in enumerate(table) if sum(map(bool, row.cells)) > 1}
    usual = Counter(counted.values()).most_common(1)
    miscounted = {index: count - usual[0][0] for index, count in counted.items() if count != usual[0][0]}
    return Grid([row.cells for row in table], lines=[row.line for row in table], miscounted=miscounted)


def without_trimming(grids: list[Grid]) -> list[Grid]:
    """Forget the grids' miscounted rows if there are many, since an editor has then trimmed their ends.

    This is for a file in which no line ends in an empty cell.
    """
    odd = sum(len(grid.miscounted) for grid in grids)
    if odd > max(2, _MOST_SHORT_SHARE * sum(len(grid.rows) for grid in grids)):
        for grid in grids:
            grid.miscounted = {}
    return grids


def squared(grids: list[Grid], name: str) -> list[Grid]:
    """Fill each grid's rows up to the longest, check the limits, and return the grids that hold any text."""
    limits.refuse_past(limits.TABLES, len(grids), "tables", name)
    allowance = limits.Allowance()
    for grid in grids:
        width, place = max(map(len, grid.rows)), f"{name}, {grid.start}"
        limits.refuse_past(limits.COLUMNS, width, "columns", place)
        allowance.spend(width * len(grid.rows), 0, place)
        longest = max(len(cell) for row in grid.rows for cell in row)
        limits.refuse_past(limits.CELL_CHARACTERS, longest, "characters in a cell", place)
        grid.rows = [row + [""] * (width - len(row)) for row in grid.rows]
    return [grid for grid in grids if any(map(any, grid.rows))]


def _alike(cells: Sequence[str], header: Sequence[str]) -> bool:
    return spelled(cells[0]) == spelled(header[0])


def _is_label(text: str) -> bool:
    return any(character.isalpha() for character in text) and not has_digit(text)

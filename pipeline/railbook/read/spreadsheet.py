"""Finds the tables on a spreadsheet, where titles and notes are rows with a single cell."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from railbook.read.grid import CAPTION_LINES, Grid, LeftOut
from railbook.read.segments import (
    TextRow,
    continues_labels,
    grid_of,
    is_heading,
    starts_table,
    with_runs_of_words,
)
from railbook.read.side_by_side import second_table
from railbook.read.spelling import has_digit, is_figure

_MOST_TABLES_ABREAST = 12
_LEAST_ROWS_BESIDE_STRAY = 3


@dataclass
class _SheetTable:
    rows: list[TextRow]
    titles: list[TextRow]
    notes: list[TextRow] = field(default_factory=list)
    """The lone texts under the last table."""


def sheet_grids(rows: Iterable[TextRow], worksheet: str = "") -> list[Grid]:
    """Return a grid for each table on a sheet.

    `rows` may leave out blank ones, and need not be equally long.
    """
    return [_grid(table, worksheet) for table in _tables_apart(list(_filled(rows)), _MOST_TABLES_ABREAST)]


def _tables_apart(rows: list[TextRow], most_abreast: int) -> Iterator[_SheetTable]:
    """Yield the tables in these rows. Where two stand side by side, each side is divided into tables anew."""
    for table in _tables(rows):
        column = second_table([row.cells for row in table.rows if not _is_lone(row)])
        if column is None or most_abreast == 1:
            yield table
            continue
        rest = table.rows + table.notes
        left = [row._replace(cells=row.cells[:column], written=0) for row in rest]
        right = [row._replace(cells=[""] * column + row.cells[column:], written=0) for row in rest]
        for side in left, right:
            yield from _tables_apart(list(_filled(table.titles + side)), most_abreast - 1)


def _tables(rows: list[TextRow]) -> list[_SheetTable]:
    """Divide rows into tables from top to bottom, each with the lone texts above it as its titles."""
    tables: list[_SheetTable] = []
    lone: list[TextRow] = []
    for row in with_runs_of_words(rows):
        if _is_lone(row):
            lone.append(row)
            continue
        table = tables[-1].rows if tables else []
        _take_last_values(table, lone)
        if not table or _breaks(table, lone, row):
            tables.append(_SheetTable([row], lone))
        else:
            table += [*lone, row]
        lone = []
    if tables:
        _take_last_values(tables[-1].rows, lone)
        tables[-1].notes = lone
    return tables


def _filled(rows: Iterable[TextRow]) -> Iterator[TextRow]:
    after_gap = False
    for row in rows:
        cells = [cell.strip() for cell in row.cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield TextRow(row.line, cells, row.written, after_gap or row.after_gap)
        after_gap = not cells


def _is_lone(row: TextRow) -> bool:
    """Tell whether a row holds only one text, which a merged title repeats in several slots."""
    texts = [text for text in row.cells if text]
    return len(texts) == 1 or (len(set(texts)) == 1 and not is_figure(texts[0]) and len(texts[0]) > 4)


def _take_last_values(table: list[TextRow], lone: list[TextRow]) -> None:
    """Move the lone rows that continue a table from `lone` into it.

    A model whose other cells are all merged upwards is a row, though it stands alone.
    """
    before = len(table)
    for row in lone:
        if not table or row.after_gap or not _continues_column(table[-1], row):
            break
        table.append(row)
    del lone[: len(table) - before]


def _continues_column(above: TextRow, row: TextRow) -> bool:
    text, column = row.cells[-1], len(row.cells) - 1
    if is_figure(text):
        return True
    return column < len(above.cells) and continues_labels(above.cells[column], text)


def _breaks(table: list[TextRow], lone: list[TextRow], row: TextRow) -> bool:
    titles = sum(title.after_gap and not is_figure(title.cells[-1]) for title in lone)
    if titles > 1 or (titles and (row.after_gap or not any(map(is_figure, row.cells)))):
        return True
    return (row.after_gap or bool(lone)) and (starts_table(row.cells, table) or is_heading(row, table))


def _grid(table: _SheetTable, worksheet: str) -> Grid:
    """Make a grid of a table and its titles, and note the numbers beside it that are left out."""
    columns = _own_columns(table.rows)
    inside = [row._replace(cells=row.cells[columns.start : columns.stop]) for row in table.rows]
    grid = grid_of([row for row in inside if row.cells])
    grid.worksheet, grid.first_column = worksheet, columns.start
    titles = [row for row in table.titles if not is_figure(row.cells[-1])][-CAPTION_LINES:]
    grid.captions = [row.cells[-1] for row in titles]
    lone = [row for row in table.titles if row not in titles] + table.notes
    apart = [(row.line, row.cells.index(row.cells[-1]), row.cells[-1]) for row in lone]
    apart += [
        (row.line, column, text)
        for row in table.rows
        for column, text in enumerate(row.cells)
        if column not in columns
    ]
    grid.left_out = [
        LeftOut(grid.place_at(line, column), text) for line, column, text in sorted(apart) if has_digit(text)
    ]
    grid.miscounted = _overlong_rows(grid) | grid.miscounted
    return grid


def _own_columns(rows: list[TextRow]) -> range:
    """Return the table's columns, without the margin and any stray cells beyond an empty column."""
    counts = Counter(column for row in rows for column, text in enumerate(row.cells) if text)
    headed = [at for row in rows[:2] for at, text in enumerate(row.cells) if text and not is_figure(text)]
    full = [column for column, count in counts.items() if 2 * count > len(rows)]
    if len(rows) < _LEAST_ROWS_BESIDE_STRAY or not headed or not full:
        return range(min(counts), max(counts) + 1)
    first, last = min(headed + full), max(headed + full)
    while first - 1 in counts:
        first -= 1
    while last + 1 in counts:
        last += 1
    return range(first, last + 1)


def _overlong_rows(grid: Grid) -> dict[int, int]:
    """Find the row that is longer than the header and all others, and return it with its surplus.

    A cell that was inserted there has pushed its values to the right.
    """
    widths = [len(row) for row in grid.rows]
    if len(widths) < _LEAST_ROWS_BESIDE_STRAY:
        return {}
    usual, widest = sorted(widths)[-2:]
    row = widths.index(widest)
    is_shifted = widest > usual == widths[0] and 2 * widths.count(usual) > len(widths)
    return {row: widest - usual} if is_shifted and has_digit(grid.rows[row][-1]) else {}

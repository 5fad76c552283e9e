"""Turns a workbook's sheets, from whichever format, into grids."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from railbook.read import limits
from railbook.read.grid import Grid, Span
from railbook.read.segments import TextRow
from railbook.read.spreadsheet import sheet_grids
from railbook.read.styled_text import CellText


@dataclass
class Worksheet:
    """One sheet's filled cells and merges. Rows count from 1, as they are shown, and columns from 0."""

    name: str
    is_hidden: bool = False
    cells: dict[tuple[int, int], CellText] = field(default_factory=dict)
    merges: list[Span] = field(default_factory=list)


def workbook_grids(sheets: Iterable[Worksheet], name: str, problems: list[str]) -> list[Grid]:
    """Return the tables on a workbook's visible sheets, and name the hidden ones in `problems`."""
    grids, allowance = [], limits.Allowance()
    for sheet in sheets:
        place = f"{name}, sheet {sheet.name}"
        if not sheet.is_hidden:
            _spread_merges(sheet, allowance, place)
            own = sheet_grids(_rows(sheet, allowance, place), sheet.name)
            _mark_cells(own, sheet)
            grids += own
        elif sheet.cells:
            problems.append(f"{place} is hidden, and was not read.")
    return grids


def _spread_merges(sheet: Worksheet, allowance: limits.Allowance, place: str) -> None:
    """Copy each merged cell's text into all its slots, up to the last column that holds something.

    A title may be merged across all 16,384 columns.
    """
    width = max((column + 1 for _, column in sheet.cells), default=0)
    filled = [span for span in sheet.merges if (span.row, span.column) in sheet.cells]
    sheet.merges = [span._replace(columns=min(span.columns, width - span.column)) for span in filled]
    for span in sheet.merges:
        allowance.spend(span.size, 0, place)
        sheet.cells.update(dict.fromkeys(span.slots(), sheet.cells[span.row, span.column]))


def _rows(sheet: Worksheet, allowance: limits.Allowance, place: str) -> Iterator[TextRow]:
    rows: defaultdict[int, dict[int, str]] = defaultdict(dict)
    for (row, column), cell in sheet.cells.items():
        rows[row][column] = cell.text
    limits.refuse_past(limits.LINES, len(rows), "rows", place)
    for number, texts in sorted(rows.items()):
        width = max(texts) + 1
        allowance.spend(width, sum(map(len, texts.values())), place)
        cells = [texts.get(column, "") for column in range(width)]
        yield TextRow(number, cells, after_gap=number - 1 not in rows)


def _mark_cells(grids: list[Grid], sheet: Worksheet) -> None:
    """Copy the sheet's merges and doubts to each of its grids, in that grid's own rows and columns."""
    merges = sorted(sheet.merges)
    for grid in grids:
        rows = {line: index for index, line in enumerate(grid.lines)}
        columns = range(grid.first_column, grid.first_column + max(map(len, grid.rows)))
        first = bisect_left(merges, grid.lines[0], key=lambda span: span.row)
        last = bisect_right(merges, grid.lines[-1], key=lambda span: span.row)
        grid.merges = [
            span._replace(row=rows[span.row], column=span.column - columns.start)
            for span in merges[first:last]
            if span.row in rows and span.column in columns
        ] or None
        grid.doubts = {
            (index, column): cell.doubt
            for line, index in rows.items()
            for column in range(len(grid.rows[index]))
            if (cell := sheet.cells.get((line, columns.start + column))) and cell.doubt
        }

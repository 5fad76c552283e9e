"""Places the lines that no table took, such as the rows and headers that a page break has cut off."""

import re
from collections.abc import Sequence
from itertools import pairwise

from railbook.read.grid import Box, Grid, LeftOut
from railbook.read.pdf.geometry import Line, Rect, extent, has_values, joined
from railbook.read.pdf.results import PageResult, PageTable
from railbook.read.spelling import has_digit, is_figure

_ROWS_COMPARED = 6
_MOST_RUNNING_LINES = 2
_MOST_HEADER_LINES = 4
_ROW_GAP = 1.5
_LEAST_FIGURES_IN_ROW = 3
_SYMBOL = re.compile(r"\W?[A-Za-z]{1,2}\d")

_Placed = tuple[list[str], list[Box]]


def rejoin(pages: dict[int, PageResult]) -> None:
    """Move each line that fits a table's columns from its page's `loose` lines into that table."""
    for number, page in sorted(pages.items()):
        for table in page.tables:
            _take_rows_beneath(table, page)
        if page.tables and (following := pages.get(number + 1)):
            _take_rows_overleaf(max(page.tables, key=lambda table: _area(table).bottom), following)
        if page.tables and not page.tables[0].header_rows and (before := pages.get(number - 1)):
            page.tables[0] = _with_lines_before(page.tables[0], before)


def left_out(page: PageResult, grids: Sequence[Grid]) -> list[LeftOut]:
    """List a page's numbers that are in no grid or caption.

    Without a table, only those that look like rows.
    """
    captions = [caption for grid in grids for caption in grid.captions]
    found = []
    for line in page.loose:
        if not _is_like_row(line):
            numbers = (each for each in line if each.has_digit and not _SYMBOL.fullmatch(each.text))
            unseen = (
                each for each in numbers if each.is_value or not any(each.text in text for text in captions)
            )
            line = list(unseen) if page.tables else []
        if line:
            whole = joined(line, " ")
            found.append(LeftOut(_on_page(page.number, whole.box).place, whole.text))
    return found


def _is_like_row(line: Line) -> bool:
    return (
        has_values(line) and sum(each.is_value and each.has_digit for each in line) >= _LEAST_FIGURES_IN_ROW
    )


def _area(table: PageTable) -> Rect:
    """Return the area of a table on the page where it begins."""
    boxes = table.grid.boxes
    last = next(row for row in reversed(boxes) if row[0].page == boxes[0][0].page)
    return Rect(last[0].left, boxes[0][0].top, last[-1].right, max(box.bottom for box in last))


def _take_rows_beneath(table: PageTable, page: PageResult) -> None:
    area = _area(table)
    for line in list(page.loose):
        own = [phrase for phrase in line if phrase.box.overlap(area) > 0]
        if not own or extent(own).y < area.bottom:
            continue
        is_near = extent(own).top - area.bottom < _ROW_GAP * own[0].size
        if not is_near or not (row := _as_row(own, table, page.number, [0])):
            return
        _insert(table.grid, len(table.grid.rows), row)
        line[:] = [phrase for phrase in line if phrase not in own]
        area = area._replace(bottom=extent(own).bottom)
        page.loose[:] = filter(None, page.loose)


def _take_rows_overleaf(table: PageTable, page: PageResult) -> None:
    top = min((_area(other).top for other in page.tables), default=float("inf"))
    lines = [line for line in page.loose if extent(line).y < top]
    for line, row in _leading_rows(lines, table, page.number):
        _insert(table.grid, len(table.grid.rows), row)
        page.loose.remove(line)


def _with_lines_before(table: PageTable, page: PageResult) -> PageTable:
    """Give a table its header, and any first rows, from the foot of the page before."""
    bottom = max((_area(other).bottom for other in page.tables), default=float("-inf"))
    lines = [line for line in reversed(page.loose) if extent(line).y > bottom]
    rows = _leading_rows(lines, table, page.number)
    above = lines[lines.index(rows[-1][0]) + 1 :] if rows else lines
    header = _header(above, table, page.number)
    if not header:
        return table
    for line, row in rows + header:
        _insert(table.grid, 0, row)
        page.loose.remove(line)
    return table._replace(header_rows=len(header))


def _leading_rows(lines: list[Line], table: PageTable, page: int) -> list[tuple[Line, _Placed]]:
    """Return the rows of the table that these lines begin with, past a running head or a repeated header."""
    rows: list[tuple[Line, _Placed]] = []
    headings = {
        text for row in table.grid.rows[: table.header_rows] for cell in row for text in cell.split("\n")
    }
    others = [line for line in lines if not all(phrase.text in headings for phrase in line)]
    for index, line in enumerate(others):
        if row := _as_row(line, table, page, _shifts(line, table)):
            rows.append((line, row))
        elif rows or index >= _MOST_RUNNING_LINES or (len(line) > 3 and not has_values(line)):
            break
    return rows


def _header(lines: list[Line], table: PageTable, page: int) -> list[tuple[Line, _Placed]]:
    """Find a header in lines given bottom up: one with a word for most columns, and those just above."""
    for index, line in enumerate(lines[: _MOST_RUNNING_LINES + 1]):
        for shift in _shifts(line, table) if not has_values(line) else ():
            if (row := _in_columns(line, table, page, shift)) and 2 * len(line) > len(row[0]):
                header = [(line, row)]
                for lower, upper in pairwise(lines[index : index + _MOST_HEADER_LINES]):
                    is_close = extent(lower).top - extent(upper).bottom < _ROW_GAP * lower[0].size
                    if (
                        not is_close
                        or has_values(upper)
                        or not (tier := _in_columns(upper, table, page, shift))
                    ):
                        break
                    header.append((upper, tier))
                return header
    return []


def _shifts(line: Line, table: PageTable) -> list[float]:
    """List the sideways shifts to try for a line, since left and right pages may have different margins."""
    columns = _columns(table)
    if len(line) != len(columns):
        return [0]
    return [0, sum(phrase.box.x - column.x for phrase, column in zip(line, columns, strict=True)) / len(line)]


def _columns(table: PageTable) -> list[Rect]:
    boxes = table.grid.boxes
    rows = [row for row in boxes[table.header_rows :] if row[0].page == boxes[-1][0].page] or boxes
    return [
        Rect(*min(column, key=lambda box: box.right - box.left)[1:])
        for column in zip(*rows[-_ROWS_COMPARED:], strict=True)
    ]


def _as_row(line: Line, table: PageTable, page: int, shifts: list[float]) -> _Placed | None:
    """Make a line a row of the table, or return None if it does not fit.

    Each phrase must stand in a column of its own, and be a figure just where that column holds figures.
    """
    body = table.grid.rows[table.header_rows :][-_ROWS_COMPARED:]
    if len(line) < 2 or not body or not has_values(line):
        return None
    kinds = [{_kind(text.split("\n")[0]) for text in column if text} for column in zip(*body, strict=True)]
    for shift in shifts:
        if row := _in_columns(line, table, page, shift):
            fits = [
                _kind(text) in own or not own or text == "-"
                for text, own in zip(row[0], kinds, strict=True)
                if text
            ]
            is_named = row[0][0] and "name" in kinds[0]
            if sum(fits) >= 0.9 * len(fits) and len(line) >= (0.3 if is_named else 0.7) * len(kinds):
                return row
    return None


def _kind(text: str) -> str:
    return "figure" if is_figure(text) else "name" if has_digit(text) else "word"


def _in_columns(line: Line, table: PageTable, page: int, shift: float) -> _Placed | None:
    columns = [
        column._replace(left=column.left + shift, right=column.right + shift) for column in _columns(table)
    ]
    texts = [""] * len(columns)
    for phrase in line:
        index = max(range(len(columns)), key=lambda index: columns[index].overlap(phrase.box))
        if texts[index] or columns[index].overlap(phrase.box) < (phrase.box.right - phrase.box.left) / 2:
            return None
        texts[index] = phrase.text
    box = extent(line)
    return texts, [_on_page(page, column._replace(top=box.top, bottom=box.bottom)) for column in columns]


def _on_page(page: int, box: Rect) -> Box:
    return Box(page, *(round(edge, 1) for edge in box))


def _insert(grid: Grid, index: int, row: _Placed) -> None:
    grid.rows.insert(index, row[0])
    grid.boxes.insert(index, row[1])
    if grid.merges:
        grid.merges = [span._replace(row=span.row + (span.row >= index)) for span in grid.merges]

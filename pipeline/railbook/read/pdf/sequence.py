"""Joins tables that go on over a page's edge: downwards with more rows, or on the facing page."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from railbook.read.grid import Box, Grid
from railbook.read.pdf.doubts import mark_doubts
from railbook.read.pdf.page_breaks import Side, share_merged_cells
from railbook.read.pdf.results import PageResult, PageTable
from railbook.read.pdf.strays import left_out, rejoin
from railbook.read.spelling import is_figure

_SAME_PLACE_POINTS = 3
_SAME_WIDTH_POINTS = 12


def in_sequence(pages: dict[int, PageResult]) -> list[Grid]:
    """Return the tables of all pages as grids, in reading order.

    A right half comes straight after its left half, and rows without a header join the table before them.
    """
    rejoin(pages)
    ordered: list[PageTable] = []
    for number, page in sorted(pages.items()):
        facing = pages[number - 1].tables if number - 1 in pages else []
        for table in page.tables:
            left = next((other for other in facing if _is_right_half(other, table)), None)
            recent = range(len(ordered) - 1, -1, -1)
            position = next((index + 1 for index in recent if ordered[index] is left), None) if left else None
            ordered.insert(position or len(ordered), table)
    whole: list[PageTable] = []
    for previous, table in zip([None, *ordered], ordered, strict=False):
        if previous and _continues(previous, table):
            whole[-1] = whole[-1]._replace(grid=_stacked(whole[-1].grid, table.grid))
        else:
            whole.append(table)
    _mend_page_breaks(whole)
    grids = [table.grid for table in whole]
    _add_remarks(grids, pages)
    return grids


def _stacked(upper: Grid, lower: Grid) -> Grid:
    merges = None
    if upper.merges is not None and lower.merges is not None:
        merges = upper.merges + [span._replace(row=span.row + len(upper.rows)) for span in lower.merges]
    return replace(upper, rows=upper.rows + lower.rows, boxes=upper.boxes + lower.boxes, merges=merges)


def _mend_page_breaks(tables: list[PageTable]) -> None:
    """Share merged cells across each page break: those within a table, and those where its header repeats."""
    above = None
    for grid, top, *_ in tables:
        pages = [row[0].page for row in grid.boxes]
        breaks = [
            (Side(grid, row - 1, top), Side(grid, row, top))
            for row in range(top + 1, len(pages))
            if pages[row] != pages[row - 1]
        ]
        is_next = above and above.grid.boxes[-1][0].page + 1 == pages[0]
        if above and is_next and 0 < top < len(pages) and above.grid.rows[:top] == grid.rows[:top]:
            breaks.append((above, Side(grid, top, top)))
        for upper, lower in breaks:
            share_merged_cells(upper, lower)
        above = Side(grid, len(pages) - 1, top)


def _add_remarks(grids: list[Grid], pages: dict[int, PageResult]) -> None:
    """Give each page's doubts to their cells, and its stray numbers to its last grid or the one before."""
    by_page: defaultdict[int, list[Grid]] = defaultdict(list)
    for grid in grids:
        for number in {row[0].page for row in grid.boxes}:
            by_page[number].append(grid)
        mark_doubts(grid, pages)
    nearest = grids[:1]
    for number, page in sorted(pages.items()):
        nearest = by_page[number] or nearest
        for grid in nearest[-1:]:
            grid.left_out += left_out(page, by_page[number])


def _is_right_half(left: PageTable, right: PageTable) -> bool:
    """Tell whether a table is another's right half: level with it, and starting with values."""
    firsts = [row[0] for row in right.grid.rows[right.header_rows :] if row[0]]
    if 2 * sum(map(is_figure, firsts)) <= len(firsts):
        return False
    ends = zip(_body_ends(left), _body_ends(right), strict=True)
    return all(abs(one - other) < _SAME_PLACE_POINTS for one, other in ends)


def _body_ends(table: PageTable) -> tuple[float, float]:
    boxes = table.grid.boxes
    return boxes[min(table.header_rows, len(boxes) - 1)][0].top, boxes[-1][0].bottom


def _continues(upper: PageTable, lower: PageTable) -> bool:
    last, first = upper.grid.boxes[-1], lower.grid.boxes[0]
    if lower.header_rows or len(last) != len(first) or first[0].page - last[0].page not in (0, 1):
        return False
    if first[0].page == last[0].page and (
        lower.grid.captions or abs(first[0].left - last[0].left) > _SAME_WIDTH_POINTS
    ):
        return False
    if is_figure(upper.grid.rows[-1][0]) != is_figure(lower.grid.rows[0][0]):
        return False
    shifts = [one - other for one, other in zip(_across(last), _across(first), strict=True)]
    return max(shifts) - min(shifts) < 2 * _SAME_WIDTH_POINTS


def _across(row: Sequence[Box]) -> list[float]:
    """Return each cell's centre along the row, which runs down the page where the table is turned."""
    is_turned = abs(row[-1].top - row[0].top) > abs(row[-1].left - row[0].left)
    return [(box.top + box.bottom if is_turned else box.left + box.right) / 2 for box in row]

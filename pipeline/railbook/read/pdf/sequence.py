"""Tables that go on over a page's edge: downwards with more rows, or sideways on the facing page."""

from collections.abc import Sequence
from dataclasses import replace

from railbook.read.grid import Box, Grid
from railbook.read.pdf.results import Found
from railbook.read.spelling import is_figure

_SAME_PLACE_POINTS = 3
_SAME_WIDTH_POINTS = 12


def in_sequence(pages: dict[int, list[Found]]) -> list[Grid]:
    """A right half comes straight after its left half, and rows without a header join their table."""
    ordered: list[Found] = []
    for number, tables in sorted(pages.items()):
        facing = pages.get(number - 1, [])
        for table in tables:
            left = next((other for other in facing if _is_right_half(other, table)), None)
            recent = range(len(ordered) - 1, -1, -1)
            position = next((index + 1 for index in recent if ordered[index] is left), None) if left else None
            ordered.insert(position or len(ordered), table)
    grids: list[Grid] = []
    previous = None
    for table in ordered:
        if previous and _continues(previous, table):
            last = grids[-1]
            grids[-1] = replace(last, rows=last.rows + table.grid.rows, boxes=last.boxes + table.grid.boxes)
        else:
            grids.append(table.grid)
        previous = table
    return grids


def _is_right_half(left: Found, right: Found) -> bool:
    """Its body is level with the other's, and it begins with values where a table of its own has names."""
    firsts = [row[0] for row in right.grid.rows[right.header_rows :] if row[0]]
    if 2 * sum(map(is_figure, firsts)) <= len(firsts):
        return False
    ends = zip(_body_ends(left), _body_ends(right), strict=True)
    return all(abs(one - other) < _SAME_PLACE_POINTS for one, other in ends)


def _body_ends(table: Found) -> tuple[float, float]:
    boxes = table.grid.boxes
    return boxes[min(table.header_rows, len(boxes) - 1)][0].top, boxes[-1][0].bottom


def _continues(upper: Found, lower: Found) -> bool:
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
    """Each cell's centre along the row, which runs down the page where the table is turned."""
    is_turned = abs(row[-1].top - row[0].top) > abs(row[-1].left - row[0].left)
    return [(box.top + box.bottom if is_turned else box.left + box.right) / 2 for box in row]

"""Mends a merged cell that a page break cuts in two. Its text is printed on one side only."""

import re
from typing import NamedTuple

from railbook.read.grid import Grid

_BORROWED = "The cell is blank at a page break; this is the text on the other side of the break."


class Side(NamedTuple):
    """A table's row next to the break, and the first row of that table's body."""

    grid: Grid
    row: int
    first_row: int


def share_merged_cells(upper: Side, lower: Side) -> None:
    """Copy each merged cell's text into the blank cells on the other side of a page break.

    Both sides must have the same columns. Rows whose names have different numbers share nothing.
    """
    names = [side.grid.rows[side.row][0] for side in (upper, lower)]
    if all(names) and re.findall(r"\d+", names[0]) != re.findall(r"\d+", names[1]):
        return
    for column in range(len(upper.grid.rows[0])):
        for blank, filled, step in (lower, upper, 1), (upper, lower, -1):
            text, rows = filled.grid.rows[filled.row][column], _blank_rows(blank, column, step)
            if not text or not rows or not blank.grid.shows_merges:
                continue
            is_sure = all(names) and _merges_elsewhere(upper, lower, column, len(rows))
            for row in rows:
                boxes = list(blank.grid.boxes[row])
                boxes[column] = filled.grid.boxes[filled.row][column]
                blank.grid.rows[row][column], blank.grid.boxes[row] = text, boxes
                if not is_sure:
                    blank.grid.doubts[row, column] = _BORROWED


def _blank_rows(side: Side, column: int, step: int) -> list[int]:
    rows, row = [], side.row
    numbers = re.findall(r"\d+", side.grid.rows[row][0])
    while side.first_row <= row < len(side.grid.rows) and not side.grid.rows[row][column]:
        if re.findall(r"\d+", side.grid.rows[row][0]) != numbers:
            break
        rows.append(row)
        row += step
    return rows


def _merges_elsewhere(upper: Side, lower: Side, column: int, blanks: int) -> bool:
    """Tell whether the column has merged cells, and no other blank."""
    sides = [upper] if upper.grid is lower.grid else [upper, lower]
    merged = any(
        span.column == column and span.rows > 1 and span.row >= side.first_row
        for side in sides
        for span in side.grid.merges or ()
    )
    return merged and blanks == sum(
        not row[column] for side in sides for row in side.grid.rows[side.first_row :]
    )

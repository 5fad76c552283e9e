"""Gives a page's doubts to the cells that they concern, and finds those that only a whole grid shows."""

import re
from collections.abc import Iterator
from math import inf

from railbook.read.grid import Grid
from railbook.read.pdf.results import PageResult
from railbook.read.spelling import has_digit, is_figure

_SPLIT_NUMBER = re.compile(r"(?m)^(?:\d+ \d{1,2}|0 \d+)$")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_THOUSANDS = re.compile(r"[1-9]\d*,\d{3}")
_LEAST_LEAP = 4


def mark_doubts(grid: Grid, pages: dict[int, PageResult]) -> None:
    """Fill a grid's `doubts` with those of its pages, and those that its numbers raise in a scan."""
    for row, boxes in enumerate(grid.boxes):
        if pages[boxes[0].page].look == "scan":
            grid.layout = "scan"
            grid.doubts |= {(row, column): reason for column, reason in _of_ocr(grid, row)}
        for column, box in enumerate(boxes):
            for doubt in pages[box.page].doubts:
                is_level = box.top < doubt.box.bottom and doubt.box.top < box.bottom
                if is_level and box.left < doubt.box.x < box.right and doubt.text in grid.rows[row][column]:
                    grid.doubts[row, column] = doubt.reason


def _of_ocr(grid: Grid, row: int) -> Iterator[tuple[int, str]]:
    """Yield the column and reason of each number in a row that may have lost its point or joined another."""
    boxes = list(grid.boxes[row])
    for column, text in enumerate(grid.rows[row]):
        if _SPLIT_NUMBER.search(text):
            yield column, "OCR shows a gap in the number, where a decimal point may be lost."
        elif is_figure(text) and has_digit(text) and boxes.count(boxes[column]) > 1:
            yield column, "The number lies across columns, and OCR may have joined two."
        elif text.isdecimal() and len(text) > 1 and _is_leap(text, [other[column] for other in grid.rows]):
            yield column, "It is far above the rest of its column. OCR may have lost a decimal point."


def _is_leap(text: str, column: list[str]) -> bool:
    others = [cell for cell in column if cell != text and has_digit(cell) and is_figure(cell)]
    # A number with a thousands separator counts as large.
    sizes = [
        float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) and not _THOUSANDS.fullmatch(cell) else inf
        for cell in others
    ]
    return len(sizes) > 1 and 0 < _LEAST_LEAP * max(sizes) < float(text)

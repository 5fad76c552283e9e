"""Gets a table as its file has it: a picture of its part of the page, or its lines."""

import base64
import io
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from railbook.errors import InputError
from railbook.read.decoding import decoded
from railbook.read.grid import Box, Grid
from railbook.read.office import OFFICE_STARTS
from railbook.read.picture_files import POINTS_PER_INCH
from railbook.read.pictures import page_picture

_DPI = 150
_SCALE = _DPI / POINTS_PER_INCH
# In points: room for a title and a "Unit:" line above, and for whatever the reader missed around the table.
_ABOVE, _AROUND = 30, 18
_LINES_AROUND = 3
_MOST_LINES = 800
_LONGEST_LINE = 600


class Picture(NamedTuple):
    page: int
    address: str
    width: int
    height: int


class Originals:
    """Gets the tables of one file as they were printed, to show beside what was read."""

    def __init__(self, file: Path, encoding: str | None) -> None:
        self._file, self._encoding = file, encoding
        # The tables come in the order of their pages.
        self._page = lru_cache(maxsize=2)(partial(page_picture, file, dpi=_DPI))

    def pictures(self, grid: Grid) -> list[Picture]:
        boxes = [box for row in grid.boxes for box in row]
        pages = sorted({box.page for box in boxes})
        return [self._picture([box for box in boxes if box.page == page]) for page in pages]

    def lines(self, grid: Grid) -> list[tuple[int, str]]:
        """Return the numbered lines of text in and around a grid. A workbook or a document has none."""
        if not grid.lines or not self._lines:
            return []
        printed = [*grid.lines, *getattr(grid, "taken", ())]
        first = max(min(printed) - _LINES_AROUND, 1)
        shown = self._lines[first - 1 : max(printed) + _LINES_AROUND][:_MOST_LINES]
        return [(number, line[:_LONGEST_LINE]) for number, line in enumerate(shown, first) if line.strip()]

    @cached_property
    def _lines(self) -> list[str]:
        content = self._file.read_bytes()
        with suppress(InputError):
            if not content.startswith(OFFICE_STARTS):
                return decoded(content, str(self._file), self._encoding).split("\n")
        return []

    def _picture(self, boxes: list[Box]) -> Picture:
        page = self._page(boxes[0].page)
        _, lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        edges = min(lefts) - _AROUND, min(tops) - _ABOVE, max(rights) + _AROUND, max(bottoms) + _AROUND
        left, top, right, bottom = (round(edge * _SCALE) for edge in edges)
        left, top = min(max(left, 0), page.width - 1), min(max(top, 0), page.height - 1)
        part = page.crop(
            (left, top, max(min(right, page.width), left + 1), max(min(bottom, page.height), top + 1))
        )
        encoded = io.BytesIO()
        part.save(encoded, "WEBP", quality=70, method=2)
        address = f"data:image/webp;base64,{base64.b64encode(encoded.getvalue()).decode()}"
        return Picture(boxes[0].page, address, *part.size)

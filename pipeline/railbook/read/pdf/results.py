"""Defines what reading a page gives."""

import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from railbook.read.grid import Box, Grid
from railbook.read.pdf.geometry import Line, Rect

Look = Literal["tables", "figures", "text", "picture", "scan", "blank"]
"""Figures are too few for a table, but may be a row of one. A picture becomes a scan once OCR has read it."""


class UnreadablePageError(Exception):
    """A page that cannot be read, for a reason that the message gives."""


class BoxRow(Sequence[Box]):
    """A row's boxes to a tenth of a point, in a tenth of the memory that a list of them takes."""

    __slots__ = ("_page", "_tenths")

    def __init__(self, page: int, edges: Iterable[float]) -> None:
        self._page = page
        self._tenths = array("i", (round(10 * edge) for edge in edges))

    def __len__(self) -> int:
        return len(self._tenths) // 4

    def __iter__(self) -> Iterator[Box]:
        edges = (tenths / 10 for tenths in self._tenths)
        return (Box(self._page, *box) for box in zip(edges, edges, edges, edges, strict=True))

    def __getitem__(self, index: Any) -> Any:
        start = range(0, len(self._tenths), 4)[index]
        left, top, right, bottom = self._tenths[start : start + 4]
        return Box(self._page, left / 10, top / 10, right / 10, bottom / 10)


class PageTable(NamedTuple):
    grid: Grid
    header_rows: int
    method: str
    quality: float


class Doubt(NamedTuple):
    box: Rect
    text: str
    reason: str


@dataclass
class PageResult:
    """What was read from one page: its tables, the lines outside them, and any doubts."""

    number: int
    look: Look
    tables: list[PageTable] = field(default_factory=list)
    failure: str = ""
    loose: list[Line] = field(default_factory=list)
    """The lines in no table that have a digit or several phrases. They may belong to one on another page."""
    doubts: list[Doubt] = field(default_factory=list)
    height: float = 0
    text: str = ""
    """All that OCR has read on it."""

    @classmethod
    def failed(cls, number: int, error: Exception) -> "PageResult":
        detail = str(error)[:200].rstrip(".") or type(error).__name__
        is_explained = isinstance(error, UnreadablePageError)
        return cls(number, "blank", failure=detail if is_explained else f"it may be damaged ({detail})")

    def share_texts(self) -> None:
        """Intern the cells' texts. The same few numbers fill most cells of a long catalog."""
        for table in self.tables:
            table.grid.rows = [list(map(sys.intern, row)) for row in table.grid.rows]

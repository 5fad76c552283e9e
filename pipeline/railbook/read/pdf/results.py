"""What reading a page gives."""

from typing import Literal, NamedTuple

from railbook.read.grid import Grid

Look = Literal["tables", "text", "picture", "blank"]


class Found(NamedTuple):
    grid: Grid
    header_rows: int
    method: str
    quality: float


class PageResult(NamedTuple):
    number: int
    look: Look
    tables: list[Found]
    failure: str = ""

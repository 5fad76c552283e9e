"""Defines a table that was found on a page, before it has its title."""

from typing import NamedTuple

from railbook.normalize.bodies.rebuilt import Text
from railbook.read.grid import LeftOut


class FoundTable(NamedTuple):
    kind: str
    rows: list[list[Text]]
    start: int
    end: int
    """Offsets in the page's text."""
    labels: list[str]
    """The sizes or names that its rows are for."""
    left_out: list[LeftOut]

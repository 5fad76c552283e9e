"""Whether a row of the header has lost a cell, which puts the headings after it one column to the left."""

from enum import Enum, auto
from itertools import pairwise

from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.shapes import Shape

# The share of its columns that a row of symbols or units has a text of its own for.
_DENSE = 0.6
_LONGEST_UNIT = 4


class Shortfall(Enum):
    NONE = auto()
    POSSIBLE = auto()
    """A row ends early, but the last column has a heading of its own in another."""
    CERTAIN = auto()


def shortfall_of(half: Half) -> Shortfall:
    if half.header_is_miscounted:
        return Shortfall.CERTAIN
    positions = [column.position for column in half.columns if column.shape is not Shape.TEXT]
    if len(positions) < 2:
        return Shortfall.NONE
    *_, before, last = positions
    rows = [[cell.text for cell in row] for row in half.header]
    # A reader of pages takes a blank cell for part of the one above it.
    for upper, lower in reversed(list(pairwise(rows))):
        lower[last] = "" if lower[last] == upper[last] else lower[last]
    if not any(row[before] and not row[last] and _is_dense(row, positions) for row in rows):
        return Shortfall.NONE
    has_own = any(row[last] not in ("", row[before]) and not _is_dense(row, positions) for row in rows)
    return Shortfall.POSSIBLE if has_own else Shortfall.CERTAIN


def _is_dense(row: list[str], positions: list[int]) -> bool:
    """Not so a row of headings over several columns each, whether their cells are blank or repeat them."""
    own = sum(bool(row[at]) and (row[at] != row[at - 1] or len(row[at]) <= _LONGEST_UNIT) for at in positions)
    return own >= _DENSE * len(positions)

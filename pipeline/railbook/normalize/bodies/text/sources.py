"""Walks a row in each of the three ways that text gives one, by listing what its next cell may be."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from math import log
from typing import NamedTuple, Protocol, TypeAlias

from railbook.normalize.bodies.text.cells import CellValue, LayoutColumn, Option, Position, Tokens
from railbook.normalize.plausibility import varies_with_length
from railbook.normalize.vendors import IGNORE, printed_fields

# What it costs a reading to assume each of these. See `search` for the scale.
SIZE_DIFFERS = 2.75
_STACK_SPREAD = 3.0
_STACK_OF_EQUALS = 1.0
_SWITCH, _USUAL_SWITCH = 3.0, 1.5
_PRINTED_AGAIN = 1.5
_SIZE_CHANGES = 7.0
_LENGTH_MERGED = 8.0
_SHARED_BY_LENGTHS = 3.0
_OUT_OF_ORDER = 4.0
_LEFT_OVER = 4.0
# How far apart one size's values can be in a column that seldom differs, and in one that may.
_MOST_SPREAD = (log(1.8), log(5))

# Blocks of one size can differ in these, though they need not.
_MAY_DIFFER = ("hole_pitch_along", "thread", "through_hole", "drawing_", "radius", "outer_radius",
               "inner_radius", "chord", "rise", "arc_", "end_angle", "hole_angle")  # fmt: skip

# In characters, between two values of one column of a page's layout.
_MOST_DRIFT = 3
_ALONG, _ACROSS = "hole_pitch_along_mm", "hole_pitch_across_mm"
ALIKE = 0.05
"""The `spread` up to which values count as the same."""
OF_SIZE = ("height_mm", "rail_width_mm", "rail_height_mm", "rail_pitch_mm")
LENGTHS = ("length_mm", "body_length_mm")

Stack: TypeAlias = tuple[CellValue, ...]
"""A cell: one value for all the row's models, or one for each. Empty if the text has none."""
Cursor: TypeAlias = tuple[Position, ...]


class CellMove(NamedTuple):
    """One step through a row: the cell that is taken, where reading goes on, and what it costs."""

    stack: Stack
    to: Cursor
    cost: float


class RowSource(Protocol):
    @property
    def start(self) -> Cursor: ...

    def moves(self, index: int, column: LayoutColumn, cursor: Cursor) -> Iterator[CellMove]: ...

    def end_cost(self, cursor: Cursor) -> float | None:
        """Return the cost of the row ending at this cursor, or None if it cannot."""


@lru_cache(maxsize=1024)
def varies(column: LayoutColumn) -> bool:
    """Tell whether a longer block of the same size has another value in the column."""
    return column.meaning in printed_fields() and varies_with_length(column.meaning)


class Stacked(NamedTuple):
    """A row that is given cell after cell, with a line break between the values of a stack."""

    tokens: Tokens
    models: int
    first: int = 0
    ending: str = "exact"
    """`exact` with the last token, `open` at any line's end, `last` before a page's or drawing's numbers."""
    has_breaks: bool = True
    """Some tools put a space there instead."""

    @property
    def start(self) -> Cursor:
        return ((self.first, 0),)

    def moves(self, index: int, column: LayoutColumn, cursor: Cursor) -> Iterator[CellMove]:
        """Yield each cell that can come next: one value for all the models, or a stack with one for each."""
        chains = [[option] for option in self.tokens.options(column, cursor[0])]
        yield from (CellMove((one.value,), (one.end,), one.cost) for (one,) in chains)
        for _ in range(self.models - 1):
            chains = [
                [*chain, option]
                for chain in chains
                if self.tokens.starts_line(chain[-1].end)
                or not (self.has_breaks or column.meaning in OF_SIZE)
                for option in self.tokens.options(column, chain[-1].end)
            ]
        if self.models > 1:
            yield from (_stacked(column, chain, (chain[-1].end,)) for chain in chains)

    def end_cost(self, cursor: Cursor) -> float | None:
        return _end_cost(self.tokens, cursor[0], self.ending)


class Continued(NamedTuple):
    """A row without the cells that it shares with another of its size. Those come in runs."""

    tokens: Tokens
    full: Sequence[Stack]
    """The other row's cells."""
    has_positions: bool
    ending: str = "exact"
    first: Position = (0, 0)

    @property
    def start(self) -> Cursor:
        """Return the first cursor. Its second part says whether the last cell was the row's own."""
        return (self.first, (0, 0))

    def moves(self, index: int, column: LayoutColumn, cursor: Cursor) -> Iterator[CellMove]:
        """Yield each cell that can come next: the other row's, as a merged cell, or one of this row's own."""
        position, (was_own, _) = cursor
        shared = self.full[index][-1:]
        cost = _LENGTH_MERGED if column.meaning in LENGTHS else _SHARED_BY_LENGTHS * varies(column)
        merged = tuple(value._replace(is_merged=True) for value in shared)
        # The runs usually follow the kind of column: a block has its own lengths, and shares the rest.
        is_of_length = varies(column) or column.meaning == _ALONG
        yield CellMove(
            merged, (position, (0, 0)), cost + (_SWITCH if varies(column) else _USUAL_SWITCH) * was_own
        )
        switch = _USUAL_SWITCH if is_of_length else _SWITCH
        for option in self.tokens.options(column, position):
            if self.has_positions and shared and abs(option.value.x - shared[0].x) > _MOST_DRIFT:
                continue
            cost = option.cost + switch * (index > 0 and not was_own)
            if shared and shared[0].text != option.value.text:
                if (
                    not varies(column)
                    and spread([shared[0], option.value]) > _MOST_SPREAD[may_differ(column)]
                ):
                    continue
                cost += _change(column, shared[0], option.value)
            elif column.meaning == _ACROSS:
                cost += _PRINTED_AGAIN
            yield CellMove((option.value,), (option.end, (1, 0)), cost)

    def end_cost(self, cursor: Cursor) -> float | None:
        return _end_cost(self.tokens, cursor[0], self.ending)


class Interleaved(NamedTuple):
    """Two models' own values on a line each, and the cells that they share on a line between."""

    top: Tokens
    middle: Tokens
    bottom: Tokens
    has_positions: bool

    @property
    def start(self) -> Cursor:
        return ((0, 0),) * 3

    def moves(self, index: int, column: LayoutColumn, cursor: Cursor) -> Iterator[CellMove]:
        """Yield each possible next cell: one from the middle line, or one each from top and bottom."""
        top, middle, bottom = cursor
        lead = self._lead(cursor)
        for shared in self.middle.options(column, middle):
            cost = shared.cost + _SHARED_BY_LENGTHS * varies(column) + _OUT_OF_ORDER * (lead < 0)
            yield CellMove((shared.value,), (top, shared.end, bottom), cost)
        for upper in self.top.options(column, top):
            for lower in self.bottom.options(column, bottom):
                move = _stacked(column, [upper, lower], (upper.end, middle, lower.end))
                yield move._replace(cost=move.cost + _OUT_OF_ORDER * (lead > 0))

    def end_cost(self, cursor: Cursor) -> float | None:
        lines = (self.top, self.middle, self.bottom)
        return 0 if all(at == len(line) for (at, _), line in zip(cursor, lines, strict=True)) else None

    def _lead(self, cursor: Cursor) -> int:
        """Return 1 if the next shared value stands left of the next own one, -1 if right of it, else 0."""
        (top, _), (middle, _), (bottom, _) = cursor
        if not (
            self.has_positions
            and top < len(self.top)
            and middle < len(self.middle)
            and bottom < len(self.bottom)
        ):
            return 0
        shared, own = self.middle.tokens[middle], (self.top.tokens[top], self.bottom.tokens[bottom])
        return (shared.end < min(one.start for one in own)) - (shared.start > max(one.end for one in own))


def may_differ(column: LayoutColumn) -> bool:
    return column.meaning in ("", IGNORE) or column.meaning.startswith(_MAY_DIFFER)


def _change(column: LayoutColumn, one: CellValue, other: CellValue) -> float:
    """Return the cost of another value in a block of the same size."""
    if varies(column):
        return spread([one, other])
    is_alike = one.text.startswith("M") == other.text.startswith("M")
    return _STACK_SPREAD * spread([one, other]) + (0 if may_differ(column) and is_alike else _SIZE_CHANGES)


def _stacked(column: LayoutColumn, chain: Sequence[Option], to: Cursor) -> CellMove:
    stack = tuple(option.value for option in chain)
    return CellMove(stack, to, max(option.cost for option in chain) + stack_cost(column, stack))


def stack_cost(column: LayoutColumn, stack: Stack) -> float:
    """Return the cost of the blocks of one size each having a value of their own in this column."""
    if len({value.text for value in stack}) == 1:
        return _STACK_OF_EQUALS
    return (
        0 if varies(column) else _STACK_SPREAD * spread(stack) + (0 if may_differ(column) else SIZE_DIFFERS)
    )


def spread(stack: Sequence[CellValue]) -> float:
    numbers = [value.number for value in stack if value.number]
    return log(max(numbers) / min(numbers)) if numbers else 0


def _end_cost(tokens: Tokens, position: Position, ending: str) -> float | None:
    skipped = (None if position[1] else tokens.skip_cost(at) for at in range(position[0], len(tokens)))
    costs = list(takewhile(lambda cost: cost is not None, skipped))
    if len(costs) == len(tokens) - position[0] and (ending != "open" or not costs):
        return sum(filter(None, costs))
    if ending == "exact" or not position[0] or not tokens.starts_line(position):
        return None
    if ending == "open":
        return 0
    return _LEFT_OVER * (len(tokens) - position[0]) if tokens.are_whole_from(position[0]) else None

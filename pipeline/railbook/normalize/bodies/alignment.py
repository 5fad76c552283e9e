"""Finds a row that has lost or gained a cell, so that its other values stand in the wrong columns.

Guides grow steadily from row to row. So a value belongs in the column where the rows above and below have
values of its kind and about its size.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from railbook.normalize.sheet import Cell
from railbook.normalize.tokens.cells import Kind, kind_of

Cells = dict[int, Cell]
"""A row's filled cells by column."""

# What speaks against a placing, in natural logarithms of the factor by which a value is off.
_OTHER_KIND = 2.0
_UNUSUAL_BLANK = 1.0
_ANY_SHIFT = 0.7
_DROPPED_VALUE = 0.7
# A placing that is no worse than the best by this much may be the right one.
_MARGIN = 0.5
# From one row to the next, where no two rows show it; and in steps, how far past the last a row may be.
_USUAL_STEP, _LONGEST_STEP = 0.4, 2
_CAUSES = {-1: "has too few cells", 0: "seems to have lost or gained a cell", 1: "has too many cells"}
_LANDMARKS = (Kind.PRODUCT, Kind.THREAD, Kind.NIPPLE)
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")


class Frame(NamedTuple):
    """What is known of a table apart from its values."""

    positions: range
    last_headed: int
    surplus: Sequence[int]
    """How many cells too many the source has in each row, where it shows that."""
    is_checked: bool
    """Its maintainer has listed its columns, so only the rows with a surplus or a lack are suspected."""


class Shifted(NamedTuple):
    """A row whose values may stand in the wrong columns."""

    cell: Cell
    """The first that is in doubt."""
    cause: str


class Aligned(NamedTuple):
    rows: list[Cells]
    shifted: dict[int, Shifted]


class _Mark(NamedTuple):
    kind: Kind
    magnitude: float | None


class _Placing(NamedTuple):
    cost: float
    start: int
    shift: int
    """Cells from `start` on move one column right, or the one at `start` goes and the rest move left."""


def aligned(printed: list[Cells], mended: list[Cells], frame: Frame) -> Aligned:
    """Move the cells of shifted rows back into their columns, and say which rows are in doubt.

    `mended` are the rows as `shifted_back` has them, or else as printed. Where several shifts fit alike, only
    the cells on which they agree are kept.
    """
    columns, patterns = _ColumnTrends(mended, frame), Counter(map(tuple, printed))
    result = Aligned(list(mended), {})
    for index, (row, surplus) in enumerate(zip(printed, frame.surplus, strict=True)):
        if not row or (frame.is_checked and not surplus):
            continue
        was_moved = mended[index] is not row
        placings = sorted(
            each
            for each in columns.shifts(index, row, surplus)
            if not was_moved or _shifted(row, each) != mended[index]
        )
        if not (placings or surplus):
            continue
        best = placings[0].cost if placings else math.inf
        current = columns.cost(index, mended[index]) + _ANY_SHIFT * was_moved
        # A row that is already suspect needs less to be doubted.
        leeway = _MARGIN + _UNUSUAL_BLANK * (was_moved or columns.ends_early(index, row))
        if best + _MARGIN < current:
            result.rows[index] = _agreed(
                [_shifted(row, each) for each in placings if each.cost < best + _MARGIN]
            )
        elif not surplus and (best > current + leeway or patterns[tuple(row)] > 1):
            continue
        starts = (each.start for each in placings if each.cost < best + _MARGIN + leeway)
        start = 0 if surplus or was_moved or max(row) > frame.last_headed else min(starts)
        first = next(cell for at, cell in row.items() if at >= start)
        result.shifted[index] = Shifted(first, _CAUSES[(surplus > 0) - (surplus < 0)])
    return result


def shifted_back(printed: list[Cells], positions: range) -> list[Cells]:
    """Move back each row that stands aside as a whole, as one does that lost its merged cells.

    Its thread, hole or nipple shows how far.
    """
    rows = list(printed)
    landmarks = [
        [(kind, position) for position, cell in row.items() if (kind := kind_of(cell.text)) in _LANDMARKS]
        for row in rows
    ]
    usual = Counter(tuple(found) for found in landmarks if found).most_common(1)
    if not usual:
        return rows
    shift, shifted_start = 0, -1
    for index, row in enumerate(rows):
        start = min(row, default=-1)
        if [kind for kind, _ in landmarks[index]] == [kind for kind, _ in usual[0][0]]:
            distances = {to - at for (_, to), (_, at) in zip(usual[0][0], landmarks[index], strict=True)}
            shift, shifted_start = distances.pop() if len(distances) == 1 else 0, start
        elif start != shifted_start:
            shift = 0
        if shift and all(position + shift in positions for position in row):
            rows[index] = {position + shift: cell for position, cell in row.items()}
    return rows


def _agreed(rivals: list[Cells]) -> Cells:
    """Return the cells that stand in the same column in all of these versions of a row."""
    first, *others = rivals
    return {
        at: cell
        for at, cell in first.items()
        if all(at in other and other[at].text == cell.text for other in others)
    }


def _shifted(row: Cells, placing: _Placing) -> Cells:
    _, start, shift = placing
    kept = ((at, cell) for at, cell in row.items() if shift > 0 or at != start)
    return {at + shift * (at >= start): cell for at, cell in kept}


class _ColumnTrends:
    """Scores how well a row's cells fit the values that the other rows have in the same columns."""

    def __init__(self, rows: list[Cells], frame: Frame) -> None:
        self._span, self._count = frame.positions, len(rows)
        self._sound = {index for index, surplus in enumerate(frame.surplus) if not surplus}
        self._marks: dict[int, dict[int, _Mark]] = {}
        for index in sorted(self._sound):
            for at, cell in rows[index].items():
                self._marks.setdefault(at, {})[index] = _mark(cell.text)
        shared = (at for at, marks in self._marks.items() if len(marks) > 1)
        self._last = max([frame.last_headed, *shared])
        """Past this column stands only what a gained cell has pushed there."""

    def cost(self, index: int, row: Cells) -> float:
        return sum(self._misfit(index, at, row.get(at)) for at in self._span)

    def ends_early(self, index: int, row: Cells) -> bool:
        """Tell whether a row is the only one that is blank in the column after its last."""
        return self._misfit(index, max(row) + 1, None) > 0

    def shifts(self, index: int, row: Cells, surplus: int) -> Iterator[_Placing]:
        """Yield each way in which a row may have lost or gained one cell, with its cost."""
        last = max(row, default=0)
        # A lost cell leaves room at the end. One gained reaches a column that is otherwise left blank.
        has_blanks = len(row) <= last - self._span.start or len(self._marks.get(last, ())) < len(self._sound)
        possible = {
            1: surplus <= 0 and last < min(self._last, self._span.stop - 1),
            # A last value that stands alone is put back later, when its column's meaning is known.
            -1: surplus > 0 or (not surplus and has_blanks and last - 1 in row),
        }
        in_place = (
            [self._misfit(index, at, row.get(at)) for at in self._span] if any(possible.values()) else []
        )
        if not surplus and sum(in_place) < _ANY_SHIFT - _MARGIN:
            return
        for shift in filter(possible.get, possible):
            after = 0.0
            for at in reversed(self._span):
                moved = self._misfit(index, at, row.get(at - shift))
                here = self._misfit(index, at, None) if shift > 0 else moved + _DROPPED_VALUE * (at in row)
                if at <= last:
                    before = sum(in_place[: at - self._span.start])
                    yield _Placing(_ANY_SHIFT + before + here + after, at, shift)
                after += moved

    def _misfit(self, index: int, at: int, cell: Cell | None) -> float:
        marks = self._marks.get(at, {})
        if cell is None:
            others = len(self._sound) - (index in self._sound)
            return _UNUSUAL_BLANK * (len(marks) - (index in marks) == others > 0 and at <= self._last)
        if at > self._last:
            return _OTHER_KIND
        neighbours = _neighbours(marks, index, self._count)
        return _distance(_mark(cell.text), neighbours) if neighbours else 0


def _neighbours(marks: Mapping[int, _Mark], index: int, count: int) -> list[_Mark]:
    """Return the column's nearest cells above and below a row. Past its end, its trend stands in."""
    above, below = (
        (marks[row] for row in rows if row in marks)
        for rows in (range(index - 1, -1, -1), range(index + 1, count))
    )
    before, after = next(above, None), next(below, None)
    nearest = before or after
    if not nearest or (before and after) or nearest.magnitude is None:
        return [mark for mark in (before, after) if mark]
    further = (mark.magnitude for mark in (above if before else below))
    other = next((each for each in further if each not in (None, nearest.magnitude)), None)
    step = (_USUAL_STEP if before else -_USUAL_STEP) if other is None else nearest.magnitude - other
    return [nearest, nearest._replace(magnitude=nearest.magnitude + _LONGEST_STEP * step)]


def _distance(mark: _Mark, neighbours: list[_Mark]) -> float:
    alike = [other.magnitude for other in neighbours if other.kind is mark.kind]
    if not alike:
        has_dash = Kind.DASH in (mark.kind, *(other.kind for other in neighbours))
        return _UNUSUAL_BLANK if has_dash else _OTHER_KIND
    sizes = [magnitude for magnitude in alike if magnitude is not None]
    if mark.magnitude is None or not sizes:
        return 0
    return min(max(min(sizes) - mark.magnitude, mark.magnitude - max(sizes), 0), _OTHER_KIND)


@lru_cache(maxsize=1 << 14)
def _mark(text: str) -> _Mark:
    kind, found = kind_of(text), _NUMBER.search(text)
    number = float(found[0]) if found and kind is Kind.NUMBER else 0
    return _Mark(kind, math.log(number) if number else None)

"""Puts the rows of a table of standard lengths back under their rails.

OCR shifts a row sideways where it drops or adds blank cells. The right shift is the one that continues
each column: no gap above it, a whole number of pitches, and a step like the one before.
"""

import dataclasses
import math
from collections.abc import Iterable, Iterator, Sequence

from railbook.normalize.numbers import is_dash, parse_number
from railbook.normalize.reading import UnreadableError
from railbook.normalize.sheet import Cell

_SHIFTS = (0, 1, -1, 2, -2)
# Costs, on the scale of a step that is e times as long as the one before.
_MISFIT = 5.0
_PER_COLUMN_SHIFTED = 0.4
_CLEAR_LEAD = 1.0


@dataclasses.dataclass
class LengthColumn:
    """One column of a table of standard lengths: its rails, and the lengths read so far."""

    rails: list[str]
    facts: dict[str, Cell] = dataclasses.field(default_factory=dict)
    """By field: the cells below the lengths."""
    own_end: bool = False
    """The rail has several columns, each with its own end distance."""
    lengths: list[float] = dataclasses.field(default_factory=list)
    ended: bool = False

    def figure(self, field: str) -> float | None:
        return _figure(self.facts[field]) if field in self.facts else None

    def cost(self, length: float | None) -> float:
        """Score how badly a length would continue the column, where 0 is a perfect fit."""
        if length is None:
            return 0.0
        pitch, end = self.figure("pitch_mm"), self.figure("end_distance_mm")
        steps = [
            after - before
            for before, after in zip(self.lengths[-2:], [*self.lengths[-2:], length][1:], strict=True)
        ]
        faults = [
            self.ended,
            bool(steps) and steps[-1] <= 0,
            bool(pitch and end and (length - 2 * end) % pitch),
        ]
        if any(faults):
            return _MISFIT * sum(faults)
        return abs(math.log(steps[1] / steps[0])) if len(steps) == 2 and steps[0] > 0 else 0.0


def placed(
    rows: Iterable[tuple[Sequence[Cell], int]], columns: Sequence[LengthColumn], *, in_step: bool
) -> Iterator[tuple[LengthColumn, Cell, dict[str, str]]]:
    """Assign each length to its column, and yield the column, the cell, and any note or doubt.

    Each row comes with the position of its first column. With `in_step`, no row is shifted.
    """
    for row, first in rows:
        cells = [cell for cell in row if cell.text and not is_dash(cell.text)]
        if not cells:
            continue
        possible = [
            by
            for by in ((0,) if in_step else _SHIFTS)
            if cells[0].column - first + by >= 0 and cells[-1].column - first + by < len(columns)
        ]
        targets = {by: [columns[cell.column - first + by] for cell in cells] for by in possible}
        if not targets:
            raise UnreadableError("A row has more lengths than there are rails.")
        shift, details = _best_shift(targets, [_figure(cell) for cell in cells])
        for column in columns:
            column.ended = all(column is not target for target in targets[shift])
        for column, cell in zip(targets[shift], cells, strict=True):
            if (length := _figure(cell)) is not None:
                column.lengths.append(length)
            yield column, cell, details


def _best_shift(
    targets: dict[int, list[LengthColumn]], lengths: Sequence[float | None]
) -> tuple[int, dict[str, str]]:
    costs = {
        by: _PER_COLUMN_SHIFTED * abs(by) + sum(map(LengthColumn.cost, columns, lengths))
        for by, columns in targets.items()
    }
    best, *others = sorted(costs, key=costs.__getitem__)
    if best == 0:
        return best, {}
    details = {"note": "The row is shifted in the text, and was put back."}
    if others and costs[others[0]] - costs[best] < _CLEAR_LEAD:
        details["doubt"] = "The row is shifted in the text, and would also fit under another rail."
    return best, details


def _figure(cell: Cell) -> float | None:
    number = parse_number(cell.text)
    return None if number is None else float(number)

"""Chooses the layouts that a body fits best, and keeps the cells on which they agree."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from railbook.normalize.bodies.text.cells import CellValue, Layout
from railbook.normalize.bodies.text.readers import BodyReader, RowFits, agreed
from railbook.normalize.bodies.text.search import BREACH, MARGIN, Fit, is_lone
from railbook.normalize.bodies.text.sources import ALIKE, Stack, may_differ, spread, varies
from railbook.normalize.plausibility import Figures

_QUICK_ROWS = 3
_UNREAD_ROW = 100.0
_FEWEST_CLEAN = 0.6
_FEWEST_SETTLED = 0.6
_FEWEST_ALIKE = 3
_AT_FAULT = "No reading of its row fits without a value that is lost, stray or out of proportion."
_UNSETTLED = "Much of its row can be split in several ways."
_UNUSUAL = "Its row fits only if its cells are stacked or merged unlike those of the other rows."


class SplitRow(NamedTuple):
    """One model's cells."""

    cells: list[CellValue | None]
    """Empty if no reading fits the row. A cell is None where several do."""
    figures: Figures
    doubt: str


class Split(NamedTuple):
    layout: Layout
    rows: list[SplitRow]

    @property
    def sure_rows(self) -> int:
        return sum(bool(row.cells) and not row.doubt for row in self.rows)


def best_split(layouts: Mapping[Layout, float], reader: BodyReader) -> Split | None:
    """Split the body under the best of these layouts, each given with its cost. None if none fits."""
    readings = {layout: reader.read(layout, None) for layout in _promising(layouts, reader)}
    readings = {layout: readings[layout] for layout in _cheapest(readings, layouts, MARGIN)}
    best, fits = next(iter(readings.items()), ((), []))
    if not fits or sum(map(_is_clean, fits)) < _FEWEST_CLEAN * len(fits):
        return None
    unusual = _unusual_rows(best, fits)
    rows = [
        row
        for index, figures in enumerate(reader.known)
        for row in _models(
            {layout: own[index] for layout, own in readings.items()}, figures, index in unusual
        )
    ]
    return Split(best, rows)


def _models(readings: dict[Layout, list[Fit]], known: Sequence[Figures], is_unusual: bool) -> list[SplitRow]:
    """Give each model of a row its cells. A cell on which the readings or layouts disagree is left empty."""
    (layout, found), *rivals = readings.items()
    if not found:
        return [SplitRow([], figures, "") for figures in known]
    versions = [
        {column.meaning: _texts(stack) for column, stack in zip(other, agreed(fits), strict=False)}
        for other, fits in rivals
    ]
    stacks = [
        ()
        if is_lone(column, stack, found[0].figures)
        or (
            column.is_named
            and any(own.get(column.meaning, _texts(stack)) != _texts(stack) for own in versions)
        )
        else stack
        for column, stack in zip(layout, agreed(found), strict=True)
    ]
    doubt = _AT_FAULT if any(fit.penalty for fit in found) else _UNUSUAL if is_unusual else ""
    if not doubt and sum(map(bool, stacks)) < _FEWEST_SETTLED * len(stacks):
        doubt = _UNSETTLED
    return [
        SplitRow([stack[model % len(stack)] if stack else None for stack in stacks], figures, doubt)
        for model, figures in enumerate(found[0].figures)
    ]


def _unusual_rows(layout: Layout, rows: RowFits) -> set[int]:
    """Find the rows with a stack or a merged cell where no other has one: a damaged row can be read so."""
    unusual = set()
    stacked = {at: agreed(found) for at, found in enumerate(rows) if found and len(found[0].figures) > 1}
    for index, column in enumerate(layout):
        cells = {at: row[index] for at, row in stacked.items() if row[index] and row[index][0].number}
        odd = [at for at, cell in cells.items() if (len(cell) > 1) != varies(column)]
        is_telling = any(spread(cell) > ALIKE for cell in cells.values()) and not may_differ(column)
        if is_telling and len(odd) == 1 and len(cells) > _FEWEST_ALIKE:
            unusual.update(odd)
    merging = [
        at
        for at, found in enumerate(rows)
        if found and any(one.is_merged for cell in found[0].cells for one in cell)
    ]
    return unusual | set(merging if len(merging) == 1 and len(rows) > 2 * _FEWEST_ALIKE else ())


def _promising(layouts: Mapping[Layout, float], reader: BodyReader) -> list[Layout]:
    """Keep the layouts that the first rows fit best, or the cheapest where those rows are damaged."""
    if len(layouts) > 1:
        quick = {layout: reader.read(layout, _QUICK_ROWS) for layout in layouts}
        if any(_is_clean(found) for rows in quick.values() for found in rows):
            return _cheapest(quick, layouts, MARGIN + BREACH)
    return list(layouts)[:1]


def _is_clean(found: Sequence[Fit]) -> bool:
    return bool(found) and not found[0].penalty


def _cheapest(
    readings: dict[Layout, RowFits], layouts: Mapping[Layout, float], margin: float
) -> list[Layout]:
    costs = {
        layout: layouts[layout]
        + sum(found[0].penalty if found else _UNREAD_ROW for found in rows)
        # Rows are alike, so what is usual in one layout is no more against it for being repeated.
        + sum(found[0].cost - found[0].penalty for found in rows if found) / len(rows)
        for layout, rows in readings.items()
    }
    least = min(costs.values(), default=0)
    return [layout for layout in sorted(costs, key=costs.__getitem__) if costs[layout] <= least + margin]


def _texts(stack: Stack) -> tuple[str, ...]:
    return tuple(value.text for value in stack)

"""Finds every reading of a row that fits its columns and the physical relations, with what it costs.

A reading pays for what it has to assume. A broken relation costs 4 and a lost or stray value 6, while
ordinary things, such as a merged cell, cost about 1. Readings within `MARGIN` of the cheapest fit as well.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import cycle, permutations, repeat
from math import inf
from typing import NamedTuple

from railbook.normalize.bodies.text.cells import Layout, LayoutColumn
from railbook.normalize.bodies.text.sources import (
    LENGTHS,
    CellMove,
    Cursor,
    RowSource,
    Stack,
    Stacked,
    spread,
    varies,
)
from railbook.normalize.plausibility import Figures, Sum, relations_of, varies_with_length

MARGIN = 2.5
BREACH = 4.0
_REPAIR = 6.0
_MOST_PENALTY = 13.0
LONE_VALUE = 5.0
_SPREAD_AT_ONE_SIZE = 8.0
_BEAM = MARGIN + BREACH
_WIDE_BEAM = 3 * _BEAM
_MOST_AT_CURSOR = 8
_SAME_LENGTH = 1.05
# Some blocks have these measured from another face, so they do not add up to the height.
_DRAWN_VARIOUSLY = ("body_height_mm", "ground_clearance_mm")


class Fit(NamedTuple):
    """One reading of a row, or of its first columns."""

    cost: float
    penalty: float
    """The part of the cost that is for broken relations, and for lost or stray values."""
    cells: tuple[Stack, ...]
    figures: tuple[Figures, ...]
    """For each model."""
    unsure: frozenset[int] = frozenset()
    """Columns in which readings differed that were too many to follow."""
    end: Cursor = ()


class _Step(NamedTuple):
    states: dict[Cursor, list[Fit]]
    onward: dict[LayoutColumn, "_Step"]


class RowSearch:
    """Finds the ways to split one row's values among a layout's columns.

    Results for the first columns are cached, since the layouts that are tried often begin alike.
    """

    def __init__(self, source: RowSource, known: Sequence[Figures]) -> None:
        """Start a search of one row. `known` has what is known of each of its models so far."""
        self._source = source
        start = {source.start: [Fit(0, 0, (), tuple(known))]}
        self._first = {repair: _Step(start, {}) for repair in (False, True)}

    def fits(self, layout: Layout, *, repair: bool = False) -> list[Fit]:
        """List the row's readings under a layout. Without `repair`, only those that have no penalty."""
        step, most_penalty = self._first[repair], _MOST_PENALTY * repair
        for index, column in enumerate(layout):
            if not step.states:
                return []
            if column not in step.onward:
                step.onward[column] = _Step(self._after(step.states, index, column, most_penalty), {})
            step = step.onward[column]
        ended = (
            _ended(fit, layout, cursor, cost)
            for cursor, complete in step.states.items()
            if (cost := self._source.end_cost(cursor)) is not None
            for fit in complete
        )
        return [fit for fit in ended if fit.penalty <= most_penalty]

    def _after(
        self, states: dict[Cursor, list[Fit]], index: int, column: LayoutColumn, most_penalty: float
    ) -> dict[Cursor, list[Fit]]:
        """Extend each partial reading by one more column, and keep the cheapest at each place in the row."""
        reached: defaultdict[Cursor, list[Fit]] = defaultdict(list)
        least: dict[Cursor, float] = {}
        for cursor, partial in states.items():
            moves = [(move, 0.0) for move in self._source.moves(index, column, cursor)]
            if most_penalty:
                moves += _repairs(self._source, index, column, cursor)
            for move, penalty in moves:
                for fit in partial:
                    if fit.cost + move.cost > least.get(move.to, inf) + _BEAM:
                        break
                    longer = _extended(fit, column, move, penalty)
                    if longer.penalty <= most_penalty:
                        reached[move.to].append(longer)
                        least[move.to] = min(longer.cost, least.get(move.to, inf))
        limit = min(least.values(), default=0) + _WIDE_BEAM
        return {at: _pruned(reached[at]) for at in sorted(least, key=least.__getitem__) if least[at] <= limit}


def lengths_differ(figures: Sequence[Figures]) -> bool:
    """Tell whether a row's blocks differ in length, or in their ratings where no length is given."""
    for field in (
        LENGTHS if LENGTHS[0] in figures[0] else filter(varies_with_length, figures[0].keys() - {"size"})
    ):
        values = [one[field] for one in figures if field in one]
        if values and max(values) > _SAME_LENGTH * min(values):
            return True
    return False


def is_weaker_though_longer(figures: Sequence[Figures]) -> bool:
    """Tell whether one of two blocks of a size and width is longer, and yet weaker or lighter."""
    return any(
        _SAME_LENGTH * longer[field] < shorter[field]
        for shorter, longer in permutations(figures, 2)
        if longer.get("length_mm", 0) > _SAME_LENGTH * shorter.get("length_mm", inf)
        and longer.get("width_mm") == shorter.get("width_mm")
        for field in (longer.keys() & shorter.keys()) - {"size"}
        if varies_with_length(field)
    )


def is_lone(column: LayoutColumn, stack: Stack, figures: Sequence[Figures]) -> bool:
    """Tell whether there is one value where blocks of different lengths need one each."""
    return (
        len(stack) == 1 < len(figures) and stack[0].text != "-" and varies(column) and lengths_differ(figures)
    )


def _ended(fit: Fit, layout: Layout, cursor: Cursor, cost: float) -> Fit:
    """Finish a reading, with a penalty if it has one value where its blocks turn out to need one each."""
    if len(fit.figures) > 1 and (
        any(map(is_lone, layout, fit.cells, repeat(fit.figures))) or is_weaker_though_longer(fit.figures)
    ):
        fit = fit._replace(cost=fit.cost + LONE_VALUE, penalty=fit.penalty + LONE_VALUE)
    return fit._replace(cost=fit.cost + cost, end=cursor)


def _repairs(
    source: RowSource, index: int, column: LayoutColumn, cursor: Cursor
) -> Iterator[tuple[CellMove, float]]:
    yield CellMove((), cursor, 0), _REPAIR
    if isinstance(source, Stacked) and not cursor[0][1]:
        yield from ((move, _REPAIR) for move in source.moves(index, column, ((cursor[0][0] + 1, 0),)))


def _extended(fit: Fit, column: LayoutColumn, move: CellMove, penalty: float) -> Fit:
    """Add one cell to a reading, and charge for any physical relation that its figures break."""
    figures, cost = fit.figures, move.cost
    if any(value.figures for value in move.stack):
        grown, is_breached, misses_sum = [], False, False
        for old, value in zip(figures, cycle(move.stack)):
            grown.append(new := dict(old))
            new.update(value.figures)
            for field, _ in value.figures:
                for relation in relations_of(field):
                    if relation.holds(new) is False:
                        misses_sum |= isinstance(relation, Sum)
                        is_breached |= not isinstance(relation, Sum)
        figures = tuple(grown)
        if is_breached or (misses_sum and column.meaning not in _DRAWN_VARIOUSLY):
            penalty += BREACH
        elif misses_sum:
            cost += BREACH
        if len(figures) > 1 and varies(column):
            cost += _unevenness(move.stack, figures)
    return Fit(
        fit.cost + cost + penalty, fit.penalty + penalty, (*fit.cells, move.stack), figures, fit.unsure
    )


def _unevenness(stack: Stack, figures: Sequence[Figures]) -> float:
    """Return the cost of a cell with one value for blocks of two lengths, or unlike ones for one length."""
    if lengths_differ(figures):
        return LONE_VALUE if len(stack) == 1 else 0
    return _SPREAD_AT_ONE_SIZE * spread(stack) if "length_mm" in figures[0] else 0


def _pruned(partial: list[Fit]) -> list[Fit]:
    if len(partial) == 1:
        return partial
    partial.sort(key=lambda fit: fit.cost)
    best = partial[0]
    kept = [fit for fit in partial[:_MOST_AT_CURSOR] if fit.cost <= best.cost + _BEAM]
    unsure = frozenset(
        index
        for fit in partial[_MOST_AT_CURSOR:]
        if fit.cost <= best.cost + MARGIN
        for index, (one, other) in enumerate(zip(fit.cells, best.cells, strict=True))
        if one != other or index in fit.unsure
    )
    return [fit._replace(unsure=fit.unsure | unsure) for fit in kept] if unsure else kept

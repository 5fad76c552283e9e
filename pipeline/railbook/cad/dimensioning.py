"""Turns a view's dimensions into lines and labels that do not collide."""

from collections.abc import Iterator
from typing import NamedTuple

from railbook.cad.parts import Figure, Point
from railbook.cad.shapes import (
    Bounds,
    Circle,
    Dimension,
    DimensionLabel,
    Layer,
    Outline,
    Side,
    View,
    bounds_of,
)

# In text heights.
_CHARACTER_WIDTH = 0.66
_FIRST_TIER = 1.0
_TIER = 1.6
_TICK = 0.22
_MARGIN = 0.3
# In widths of a label.
_INK = 0.7
_ROOM_TO_MOVE = 1.1


class Measure(NamedTuple):
    """A dimension or a callout that has found its place beside a view."""

    dimension: Dimension
    lines: list[list[Point]]
    """The line that the label stands on, then those that lead to the view, and the ticks."""
    label: DimensionLabel

    @property
    def is_callout(self) -> bool:
        return self.dimension.start == self.dimension.end

    @property
    def layer(self) -> Layer:
        return "flagged" if self.label.figure.in_doubt else "callouts" if self.is_callout else "dimensions"


class Drawn(NamedTuple):
    """A view that is ready to be written, with the room that it takes."""

    shapes: list[Outline | Circle]
    measures: list[Measure]
    bounds: Bounds


def written(figure: Figure) -> str:
    return f"({figure.mark}) {figure.text}" if figure.mark else figure.text


def dimensioned(view: View, text_height: float, in_file: bool = True) -> Drawn:
    """Place a view's dimensions in tiers around it, the shortest nearest, and mark its datum faces."""
    inner = view.bounds()
    shapes = list(view.shapes)
    measures: list[Measure] = []
    reach: list[Point] = [inner[:2], inner[2:]]
    sides: tuple[Side, ...] = ("above", "below", "left", "right")
    for side in sides:
        edge = _Edge(side, inner, text_height, in_file)
        on_side = [dimension for dimension in view.dimensions if dimension.side == side]
        measures += map(edge.place, sorted(on_side, key=lambda one: edge.span(one) or float("inf")))
        reach += edge.reach
    size = text_height / 2.5
    for x, y in view.datums:
        shapes.append(
            Outline("datum", [(x, y), (x - 1.6 * size, y + size), (x - 1.6 * size, y - size)], True)
        )
    left, bottom, right, top = bounds_of(reach)
    margin = _MARGIN * text_height
    return Drawn(shapes, measures, Bounds(left - margin, bottom - margin, right + margin, top + margin))


class _Edge:
    """One side of a view. `run` is the coordinate along it, and `out` the one across it."""

    def __init__(self, side: Side, inner: Bounds, text_height: float, in_file: bool) -> None:
        self.in_file = in_file
        self.upright = side in ("left", "right")
        self.sign = 1 if side in ("above", "right") else -1
        self.out = {"above": inner.top, "below": inner.bottom, "left": inner.left, "right": inner.right}[side]
        self.middle = (inner.bottom + inner.top if self.upright else inner.left + inner.right) / 2
        self.unit = text_height
        self.tiers: list[list[tuple[float, float]]] = []
        self.reach: list[Point] = []

    def _point(self, run: float, out: float) -> Point:
        return (out, run) if self.upright else (run, out)

    def _ends(self, dimension: Dimension) -> list[Point]:
        return sorted(self._point(*point) for point in (dimension.start, dimension.end))

    def span(self, dimension: Dimension) -> float:
        (low, _), (high, _) = self._ends(dimension)
        return high - low

    def place(self, dimension: Dimension) -> Measure:
        """Place one dimension in the first free tier, with its label between its ends or else beside them."""
        ends = self._ends(dimension)
        (low, _), (high, _) = ends
        width = (_CHARACTER_WIDTH * len(written(dimension.figure)) + _MARGIN + (low == high)) * self.unit
        if width <= high - low:
            centre = (low + high) / 2
        elif ((low + high) / 2 >= self.middle) != (low == high):
            centre = high + width / 2
        elif self.in_file and self.upright:
            # Downwards it would meet the texts below the view.
            centre = high + width / 2
        else:
            # LibreCAD moves a text that does not fit in its reading direction: a file leaves it room.
            is_moved = self.in_file and 0 < high - low < _INK * width
            centre = low - width * (_ROOM_TO_MOVE if is_moved else 0.5)
        first, last = min(low, centre - width / 2), max(high, centre + width / 2)
        # Text stands on its line, which is on the far side of the line below and to the right of a view.
        text_is_outside = (self.sign > 0) != self.upright
        tier = self._free_tier(first, last)
        level = self.out + self.sign * self.unit * (_FIRST_TIER + _TIER * tier + 0.8 * (not text_is_outside))
        baseline = level + _MARGIN * self.unit * (-1 if self.upright else 1)
        furthest = level + self.sign * self.unit * (1.2 if text_is_outside else _TICK)
        self.reach += [self._point(first, furthest), self._point(last, furthest)]
        lines = [[(first, level), (last, level)], *self._extensions(ends if high > low else ends[:1], level)]
        if self.upright:
            lines = [[(out, run) for run, out in line] for line in lines]
        return Measure(
            dimension, lines, DimensionLabel(dimension.figure, self._point(centre, baseline), self.upright)
        )

    def _extensions(self, ends: list[Point], level: float) -> Iterator[list[Point]]:
        tick = _TICK * self.unit if len(ends) > 1 else 0
        for run, out in ends:
            yield [(run, out), (run, level + self.sign * tick)]
            if tick:
                yield [(run - tick, level - tick), (run + tick, level + tick)]

    def _free_tier(self, first: float, last: float) -> int:
        """Take this stretch in the first tier beyond all that it overlaps, and return the tier."""
        slack = self.unit / 100
        clashes = [
            index
            for index, taken in enumerate(self.tiers)
            if any(first < high - slack and low + slack < last for low, high in taken)
        ]
        tier = max(clashes, default=-1) + 1
        if tier == len(self.tiers):
            self.tiers.append([])
        self.tiers[tier].append((first, last))
        return tier

"""Defines what a view is made of, in millimetres with the second axis pointing up."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from railbook.cad.parts import Figure, Point

Layer: TypeAlias = Literal[
    "block",
    "ends",
    "rail",
    "block-holes",
    "rail-holes",
    "nipple",
    "centre",
    "datum",
    "dimensions",
    "callouts",
    "flagged",
    "notes",
    "title",
    "joints",
    "travel",
    "seats",
    "base-holes",
    "table-holes",
]
Side: TypeAlias = Literal["above", "below", "left", "right"]


class Outline(NamedTuple):
    layer: Layer
    points: list[Point]
    closed: bool = False
    dashed: bool = False
    """Hidden, or not fixed by the catalog's numbers."""


class Circle(NamedTuple):
    layer: Layer
    centre: Point
    diameter: float
    dashed: bool = False


class DimensionLabel(NamedTuple):
    figure: Figure
    at: Point
    """The middle of its baseline."""
    upright: bool
    """Whether it reads from below upwards."""


class Dimension(NamedTuple):
    """The distance between two points, written on one side of the view. Equal points make a callout."""

    figure: Figure
    side: Side
    start: Point
    end: Point


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


@dataclass
class View:
    """One view of a drawing: its shapes, its dimensions and its datum marks."""

    shapes: list[Outline | Circle] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    datums: list[Point] = field(default_factory=list)
    """Points on datum faces that look towards negative `across`."""

    def box(
        self, layer: Layer, left: float, bottom: float, right: float, top: float, dashed: bool = False
    ) -> None:
        self.shapes.append(
            Outline(layer, [(left, bottom), (right, bottom), (right, top), (left, top)], True, dashed)
        )

    def line(self, layer: Layer, *points: Point, dashed: bool = False) -> None:
        self.shapes.append(Outline(layer, list(points), False, dashed))

    def measure(self, figure: Figure | None, side: Side, start: Point, end: Point | None = None) -> None:
        if figure:
            self.dimensions.append(Dimension(figure, side, start, end or start))

    def bounds(self) -> Bounds:
        """Return the box around the view's outlines, without its dimensions."""
        return bounds_of(
            [point for shape in self.shapes if isinstance(shape, Outline) for point in shape.points]
        )


def bounds_of(points: list[Point]) -> Bounds:
    xs, ys = zip(*points, strict=True)
    return Bounds(min(xs), min(ys), max(xs), max(ys))

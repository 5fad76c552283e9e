"""Defines the geometry that every drawing and solid is made from, in millimetres.

`along` runs from the start of the rail, `across` from the middle of the block, and `up` from the face that
the rail is bolted to. The datum side is that of negative `across`, and the nipple points to the rail's end.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import cos, sin
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Notes: TypeAlias = dict[str, dict[str, str | float]]
"""The keys of notes in texts.toml, each with the values that its text names."""


class Figure(NamedTuple):
    """A value of the package, as a drawing writes it."""

    field: str
    letter: str
    """The catalog's, if the package knows it."""
    value: str
    mark: str = ""
    """`!` for a value in doubt, and `*` for one that is corrected or inferred."""

    @property
    def in_doubt(self) -> bool:
        return self.mark == "!"

    @property
    def text(self) -> str:
        return f"{self.letter}={self.value}" if self.letter else self.value


def strongest(marks: Iterable[str]) -> str:
    """Return the mark of a figure that is made of values with these marks."""
    return max(marks, key=("", "*", "!").index, default="")


class Hole(NamedTuple):
    along: float
    """From the middle of the block."""
    offset: float
    """`across` for a hole in the top, and `up` for a hole in the datum side."""
    thread: float | None
    """The thread's nominal diameter."""
    bore: float | None
    """The diameter of a plain hole, or of one that also takes a smaller bolt from below."""
    depth: float | None
    """None if the table does not give it."""

    @property
    def diameter(self) -> float | None:
        """Return the size at which the hole is cut: a thread's nominal diameter, else the plain hole's."""
        return self.thread or self.bore


class Seat(NamedTuple):
    """Where one of an axis's guides lies."""

    across: float
    """Of the middle of its blocks."""
    sign: int
    """-1 for a mirror image, and else 1."""

    def place(self, across: float) -> float:
        """Return where a guide's own `across` lies on the axis."""
        return self.across + self.sign * across


class Flange(NamedTuple):
    body_width: float
    thickness: float


@dataclass(frozen=True)
class Block:
    width: float
    length: float
    top: float
    bottom: float
    body_length: float | None = None
    end_width: float | None = None
    """Of the end plates, where they are narrower than the block."""
    flange: Flange | None = None
    holes: tuple[Hole, ...] = ()
    holes_in_side: bool = False
    nipple_up: float | None = None
    nipple_length: float | None = None
    grease_hole: float | None = None
    thread_depth: float | None = None
    """As the table gives it."""


@dataclass(frozen=True)
class RailGeometry:
    """The size of one rail and the places and sizes of its holes."""

    near_side: float
    width: float
    height: float
    length: float
    holes_along: tuple[float, ...] = ()
    hole_rows: tuple[float, ...] = ()
    hole: float | None = None
    counterbore: float | None = None
    counterbore_depth: float | None = None
    thread: float | None = None
    """The nominal diameter of the holes of a rail that is tapped from below. It then has no `hole`."""
    thread_depth: float | None = None
    joints: tuple[float, ...] = ()
    """`along` of each place where two pieces meet."""
    radius: float | None = None
    """Of a curved rail's centre line, on which `length` and `holes_along` are then measured."""

    @property
    def far_side(self) -> float:
        return self.near_side + self.width

    @property
    def diameters(self) -> list[float]:
        """List the diameters of one of the rail's holes, the smallest first."""
        return [size for size in (self.thread, self.hole, self.counterbore) if size]

    def in_plan(self, along: float, across: float) -> Point:
        """Return where a point of the rail lies, seen from above. A curved rail bends about its middle."""
        if self.radius is None:
            return along, across
        angle, radius = (along - self.length / 2) / self.radius, self.radius + across
        return self.length / 2 + radius * sin(angle), radius * cos(angle) - self.radius


@dataclass(frozen=True)
class GuideGeometry:
    """One rail with its blocks, and the figures and notes that a drawing of it shows."""

    name: str
    """The vendor, and the model or the parts of the order code."""
    source: str
    """The catalogs that its values come from, with their editions."""
    vendor: str
    model: str
    order_code: str
    """Empty for a model on a sample of its rail."""
    block: Block
    places: tuple[float, ...]
    """`along` of each block's middle. Empty for a rail that is ordered alone."""
    rail: RailGeometry | None
    upper_rail: RailGeometry | None
    """A cross guide's second rail, which lies face down and at right angles to the first."""
    figures: Mapping[str, Figure]
    notes: Notes
    rail_in_block: bool = False
    """The rail is narrower inside the block than at its foot, so the two envelopes overlap."""
    mirrored: bool = False
    """It is used in pairs, of which the second is the mirror image of the first."""

    @property
    def title(self) -> str:
        return f"{self.vendor} {self.order_code or self.model}"

    def section(self) -> list[Point]:
        """Return the block's outline in (across, up), with the rail's room cut out."""
        block, rail = self.block, self.rail
        side, top, bottom = block.width / 2, block.top, block.bottom
        if block.flange:
            body, underside = block.flange.body_width / 2, top - block.flange.thickness
            far = [(side, top), (side, underside), (body, underside), (body, bottom)]
        else:
            far = [(side, top), (side, bottom)]
        near = [(-across, up) for across, up in reversed(far)]
        if rail is None or self.rail_in_block or rail.height <= bottom or rail.near_side >= side:
            return [*far, *near]
        slot = [(rail.near_side, rail.height), (rail.near_side, bottom)]
        if rail.far_side >= side:
            return [(side, top), (side, rail.height), *slot, *near]
        return [*far, (rail.far_side, bottom), (rail.far_side, rail.height), *slot, *near]

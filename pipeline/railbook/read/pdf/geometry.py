"""Defines the shapes on a page, in points from its top left corner."""

import re
from collections.abc import Iterable, Sequence
from statistics import median
from typing import NamedTuple

from railbook.read.spelling import is_figure

_SAME_LINE = 0.35
_MEASURE = re.compile(r"[<>≤≥φØø]? ?[\d.,± ]*\d ?(?:mm|μm|µm|kN|N|kgf?|g)?")


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def mirrored(self) -> "Rect":
        """Return the rectangle with across and down exchanged."""
        return Rect(self.top, self.left, self.bottom, self.right)

    def holds(self, other: "Rect") -> bool:
        """Tell whether the other's centre is inside."""
        return self.left <= other.x <= self.right and self.top <= other.y <= self.bottom

    def overlap(self, other: "Rect") -> float:
        """Return the width that both cover; if negative, the gap between them."""
        return min(self.right, other.right) - max(self.left, other.left)

    def misalignment(self, other: "Rect") -> float:
        """Measure how far both are from sharing their left edge, their centre or their right edge."""
        return min(abs(self.left - other.left), abs(self.x - other.x), abs(self.right - other.right))

    def turned(self, quarters: int) -> "Rect":
        """Return the rectangle as seen after so many clockwise quarter turns of the page."""
        rect = self
        for _ in range(quarters % 4):
            rect = Rect(-rect.bottom, rect.left, -rect.top, rect.right)
        return rect


class Phrase(NamedTuple):
    """A glyph, or words that only spaces divide."""

    text: str
    box: Rect
    size: float
    words: tuple["Phrase", ...] = ()
    """Its parts, if it has several."""

    @property
    def is_value(self) -> bool:
        return is_figure(self.text) or _MEASURE.fullmatch(self.text) is not None

    @property
    def has_digit(self) -> bool:
        return any(map(str.isdigit, self.text))


class Ruling(NamedTuple):
    """A horizontal line at y = `at`, or a vertical one at x = `at`."""

    at: float
    start: float
    end: float

    def passes(self, position: float, slack: float = 0) -> bool:
        return self.start - slack <= position <= self.end + slack


class Rulings(NamedTuple):
    horizontal: list[Ruling]
    vertical: list[Ruling]
    sides: list[Ruling]
    """The left and right edges of shading."""

    def within(self, box: Rect, slack: float = 2) -> "Rulings":
        """Return the rules that run through a box or along its edges."""

        def inside(rules: list[Ruling], low: float, high: float, start: float, end: float) -> list[Ruling]:
            near = (rule for rule in rules if low - slack <= rule.at <= high + slack)
            return [rule for rule in near if min(rule.end, end) - max(rule.start, start) > slack]

        return Rulings(
            inside(self.horizontal, box.top, box.bottom, box.left, box.right),
            inside(self.vertical, box.left, box.right, box.top, box.bottom),
            inside(self.sides, box.left, box.right, box.top, box.bottom),
        )


class PlacedCell(NamedTuple):
    text: str
    rows: range
    columns: range
    top: float
    bottom: float


Line = list[Phrase]


def around(boxes: Iterable[Rect]) -> Rect:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Rect(min(lefts), min(tops), max(rights), max(bottoms))


def extent(phrases: Iterable[Phrase]) -> Rect:
    return around(phrase.box for phrase in phrases)


def em_of(phrases: Iterable[Phrase]) -> float:
    return median(phrase.size for phrase in phrases)


def joined(phrases: Sequence[Phrase], separator: str) -> Phrase:
    return Phrase(separator.join(phrase.text for phrase in phrases), extent(phrases), phrases[0].size)


def lines_of(phrases: Iterable[Phrase]) -> list[Line]:
    """Group phrases into lines, from top to bottom, and sort each from left to right."""
    lines: list[Line] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.box.y):
        if lines and phrase.box.y - lines[-1][0].box.y <= _SAME_LINE * phrase.size:
            lines[-1].append(phrase)
        else:
            lines.append([phrase])
    return [sorted(line, key=lambda phrase: phrase.box.left) for line in lines]


def has_values(line: Line) -> bool:
    """Tell whether a line belongs to a table's body: numbers are a fair share of what follows its label."""
    values = [phrase for phrase in line if phrase.is_value]
    return any(phrase.has_digit for phrase in values) and 5 * len(values) >= 2 * (len(line) - 1)


def distinct(positions: Iterable[float], tolerance: float) -> list[float]:
    kept: list[float] = []
    for position in sorted(positions):
        if not kept or position - kept[-1] > tolerance:
            kept.append(position)
    return kept

"""Ink becomes blots, about one for a character, and blots that stand close in a line become a snippet."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple

import cv2
import numpy as np

from railbook.read.pdf.geometry import Rect, around
from railbook.read.pdf.results import UnreadablePageError
from railbook.read.scan.ink import Ink, Pixels, box_kernel
from railbook.read.scan.lines import Lines

_WORD_GAP = 0.72
_MARGIN = 0.25
_SUBSCRIPT_HEIGHTS = (0.45, 0.92)
_TALLEST = 5
_SMALLEST_AREA = 0.008
_MOST_BLOTS = 30_000


class Blot(NamedTuple):
    box: Rect
    label: int
    fill: float
    """The share of its box that is ink."""
    base: Rect | None = None
    """If it hangs like a subscript, the box of its symbol."""

    @property
    def level_box(self) -> Rect:
        """As if it stood on its symbol's line."""
        return self.box._replace(top=self.base.top, bottom=self.base.bottom) if self.base else self.box

    @property
    def height(self) -> float:
        return self.box.bottom - self.box.top

    @property
    def width(self) -> float:
        return self.box.right - self.box.left


@dataclass
class Snippet:
    blots: list[Blot]
    """From left to right."""
    right: float = 0
    """Where it ends, if it goes on past these blots."""

    @cached_property
    def box(self) -> Rect:
        return around(blot.box for blot in self.blots)

    @property
    def height(self) -> float:
        return self.box.bottom - self.box.top

    @property
    def width(self) -> float:
        return self.box.right - self.box.left

    def split(self, widest_gap: float) -> list["Snippet"]:
        parts, right = [[self.blots[0]]], self.blots[0].box.right
        for blot in self.blots[1:]:
            if blot.box.left - right > widest_gap:
                parts.append([])
            parts[-1].append(blot)
            right = max(right, blot.box.right)
        return [Snippet(part) for part in parts]


class Blots:
    """A page's ink without its rules."""

    def __init__(self, ink: Ink, lines: Lines, height: float) -> None:
        self.height = height
        self._depth = np.where(lines.mask, 0, ink.depth)
        _, self._labels, stats, _ = cv2.connectedComponentsWithStats(ink.mask & (lines.mask == 0))
        near_rule = cv2.dilate(lines.mask, box_kernel(3, 3))
        self._blots = [
            Blot(Rect(left, top, left + width, top + tall), label, area / (width * tall))
            for label, (left, top, width, tall, area) in enumerate(stats.tolist())
            if label and area >= _SMALLEST_AREA * height**2 and tall < _TALLEST * height
            if min(width, tall) > height / 6 or not near_rule[top : top + tall, left : left + width].all()
        ]
        if len(self._blots) > _MOST_BLOTS:
            raise UnreadablePageError("it is too speckled to read. Scan it in grey or in colour")
        self._part_lines()
        self._walls = np.zeros_like(ink.mask)
        for wall in lines.rules + lines.edges:
            if wall.left == wall.right:
                self._walls[int(wall.top) : int(wall.bottom), int(wall.left)] = 1

    def snippets(self) -> list[Snippet]:
        groups = [[blot] for blot in _with_bases(sorted(self._blots), self.height)]
        for is_joined in self._side_by_side, self._one_over_other, self._side_by_side:
            groups = _gathered(groups, is_joined, self.height)
        return [Snippet(sorted(group, key=lambda blot: blot.box)) for group in groups]

    def picture(self, snippet: Snippet, margin: float = _MARGIN) -> Pixels:
        return self.framed(self.cut_out(snippet), margin)

    def framed(self, pixels: Pixels, margin: float = _MARGIN) -> Pixels:
        tall = max(len(pixels) - 4, 0.8 * self.height)
        down, across = round(margin * tall + (tall + 4 - len(pixels)) / 2), round((margin + 0.1) * tall)
        return cv2.copyMakeBorder(pixels, down, down, across, across, cv2.BORDER_CONSTANT, value=255)

    def cut_out(self, snippet: Snippet) -> Pixels:
        """Black on white, without the neighbours' ink."""
        left, top, right, bottom = (int(edge) for edge in snippet.box)
        area = np.s_[max(top - 2, 0) : bottom + 2, max(left - 2, 0) : right + 2]
        own = np.isin(self._labels[area], [blot.label for blot in snippet.blots]).astype(np.uint8)
        is_others = (self._labels[area] > 0) & (own == 0)
        depth = np.where(cv2.dilate(is_others.astype(np.uint8), box_kernel(3, 3)) > own, 0, self._depth[area])
        shown: Pixels = 255 - np.clip((depth - 10.0) * 255 / max(float(depth.max()) - 10, 1), 0, 255).astype(
            np.uint8
        )
        return shown

    def _part_lines(self) -> None:
        """Cuts a subscript from the letter of the next line that it touches."""
        self._blots.sort()
        spare = count(int(self._labels.max()) + 1)
        fused = {
            index: base.bottom - base.top
            for index, base, depth in _hanging(self._blots, self.height)
            if 1.4 < depth < 2.1 and self._blots[index].height > 1.45 * self.height
        }
        for index, tall in fused.items():
            whole, label = self._blots[index], next(spare)
            left, top, right, bottom = map(int, whole.box)
            upper = self._labels[top : bottom - int(tall), left:right]
            upper[upper == whole.label] = label
            self._blots[index] = self._blot(whole.label, whole.box)
            self._blots.append(self._blot(label, whole.box))

    def _blot(self, label: int, within: Rect) -> Blot:
        left, top, right, bottom = map(int, within)
        own = (self._labels[top:bottom, left:right] == label).astype(np.uint8)
        x, y, width, tall = cv2.boundingRect(own)
        return Blot(
            Rect(left + x, top + y, left + x + width, top + y + tall), label, own.sum() / (width * tall)
        )

    def _side_by_side(self, one: Rect, other: Rect) -> bool:
        low, high = sorted((one.bottom - one.top, other.bottom - other.top))
        shared = min(one.bottom, other.bottom) - max(one.top, other.top)
        gap = other.left - one.right
        is_small = low < 0.8 * high and gap < 0.3 * high
        if shared < (0.25 if is_small else 0.6) * low or (
            high > 2.2 * self.height and low < 0.5 * high and gap > 0.2 * high
        ):
            return False
        # A comma reaches down towards the next line, and a bracket is taller than its text.
        if gap > _WORD_GAP * min(max(high, 0.9 * self.height), max(1.4 * low, self.height)):
            return False
        y = int((max(one.top, other.top) + min(one.bottom, other.bottom)) / 2)
        return gap <= 0 or not self._walls[y, int(one.right) : int(other.left)].any()

    def _one_over_other(self, one: Rect, other: Rect) -> bool:
        """The dot of an i, or a stroke of a Chinese character."""
        low, high = sorted((one.bottom - one.top, other.bottom - other.top))
        gap = max(one.top, other.top) - min(one.bottom, other.bottom)
        is_part = low < 0.45 * self.height or gap < 0.12 * self.height
        return (
            one.overlap(other) > 0
            and is_part
            and gap < 0.3 * self.height
            and low + gap + high < 1.6 * self.height
        )


def _with_bases(blots: list[Blot], height: float) -> list[Blot]:
    """A subscript may hang nearer to the next line than to its own. A descender is as tall as a capital."""
    for index, base, depth in _hanging(blots, height):
        if _SUBSCRIPT_HEIGHTS[0] < depth < _SUBSCRIPT_HEIGHTS[1]:
            blots[index] = blots[index]._replace(base=base)
    return blots


def _hanging(blots: list[Blot], height: float) -> Iterator[tuple[int, Rect, float]]:
    """Each blot that begins low beside a capital: its index, the capital, and its height in the capital's."""
    boxes = np.array([blot.box for blot in blots]).reshape(-1, 4)
    for index, blot in enumerate(blots):
        base = blot.base or blot.box
        tall = base.bottom - base.top
        if tall < 0.75 * height:
            continue
        first, last = np.searchsorted(
            boxes[:, 0], [blot.box.right - 0.45 * tall, blot.box.right + 0.3 * tall]
        )
        first = max(first, index + 1)
        top, bottom = (boxes[first:last, 1::2].T - base.top) / tall
        for other in (np.nonzero((top > 0.3) & (top < 1.05) & (bottom > 1.06))[0] + first).tolist():
            if not blot.base or abs(blots[other].box.y - blot.box.y) < 0.2 * tall:
                yield other, base, blots[other].height / tall


def _gathered(
    groups: list[list[Blot]], is_joined: Callable[[Rect, Rect], bool], height: float
) -> list[list[Blot]]:
    ordered = sorted(
        ((around(blot.level_box for blot in group), group) for group in groups), key=lambda each: each[0]
    )
    boxes = np.array([box for box, _ in ordered]).reshape(-1, 4)
    leaders = list(range(len(ordered)))

    def leader(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = index = leaders[leaders[index]]
        return index

    for index, (box, _) in enumerate(ordered):
        near = boxes[index + 1 : np.searchsorted(boxes[:, 0], box.right + 2.5 * height)]
        level = (near[:, 1] < box.bottom + height / 3) & (near[:, 3] > box.top - height / 3)
        for other in (np.nonzero(level)[0] + index + 1).tolist():
            if is_joined(box, ordered[other][0]):
                leaders[leader(other)] = leader(index)
    joined: dict[int, list[Blot]] = {}
    for index, (_, group) in enumerate(ordered):
        joined.setdefault(leader(index), []).extend(group)
    return list(joined.values())

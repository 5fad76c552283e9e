"""Divides a page's ink into blots, about one for each character."""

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

_MARGIN = 0.25
_TALLEST = 5
_SMALLEST_AREA = 0.008
_MOST_BLOTS = 30_000


class Blot(NamedTuple):
    """One connected patch of ink, which is usually one character."""

    box: Rect
    label: int
    fill: float
    """The share of its box that is ink."""
    base: Rect | None = None
    """If it stands like a subscript or a superscript, the box of its symbol."""

    @property
    def is_subscript(self) -> bool:
        return self.base is not None and self.box.bottom > self.base.bottom

    @property
    def level_box(self) -> Rect:
        """Return the blot's box as if it stood on its symbol's line."""
        return self.box._replace(top=self.base.top, bottom=self.base.bottom) if self.base else self.box

    @property
    def height(self) -> float:
        return self.box.bottom - self.box.top

    @property
    def width(self) -> float:
        return self.box.right - self.box.left


@dataclass
class Snippet:
    """A word, a number or a line of text."""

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


def _is_rest_of_rule(is_near_rule: Pixels, height: float) -> bool:
    """Tell whether a blot is a sliver along a rule, or a dash that carries one on."""
    tall, width = is_near_rule.shape
    is_dash = tall <= height / 4 and width > 1.6 * tall
    return bool(is_near_rule.any() if is_dash else min(width, tall) <= height / 6 and is_near_rule.all())


class Blots:
    """A page's ink without its rules."""

    def __init__(self, ink: Ink, lines: Lines, height: float) -> None:
        self.height = height
        self._depth = np.where(lines.mask, 0, ink.depth)
        _, self._labels, stats, _ = cv2.connectedComponentsWithStats(ink.mask & (lines.mask == 0))
        # A speck is no neighbour's ink. It stays in a snippet's picture, where it may be a faint point.
        self._labels[(stats[:, 4] < _SMALLEST_AREA * height**2)[self._labels]] = 0
        near_rule = cv2.dilate(lines.mask, box_kernel(3, 3))
        self.blots = [
            Blot(Rect(left, top, left + width, top + tall), label, area / (width * tall))
            for label, (left, top, width, tall, area) in enumerate(stats.tolist())
            if label and area >= _SMALLEST_AREA * height**2 and tall < _TALLEST * height
            if not _is_rest_of_rule(near_rule[top : top + tall, left : left + width], height)
        ]
        if len(self.blots) > _MOST_BLOTS:
            raise UnreadablePageError("it is too speckled to read. Scan it in grey or in colour")
        self._spare_labels = count(len(stats))
        self._walls = np.zeros_like(ink.mask)
        for wall in lines.rules + lines.edges:
            if wall.left == wall.right:
                self._walls[int(wall.top) : int(wall.bottom), int(wall.left)] = 1

    def picture(self, snippet: Snippet, margin: float = _MARGIN) -> Pixels:
        return self.framed(self.cut_out(snippet), margin)

    def framed(self, pixels: Pixels, margin: float = _MARGIN) -> Pixels:
        tall = max(len(pixels) - 4, 0.8 * self.height)
        down, across = round(margin * tall + (tall + 4 - len(pixels)) / 2), round((margin + 0.1) * tall)
        return cv2.copyMakeBorder(pixels, down, down, across, across, cv2.BORDER_CONSTANT, value=255)

    def cut_out(self, snippet: Snippet) -> Pixels:
        """Return a snippet's pixels, black on white, without its neighbours' ink."""
        left, top, right, bottom = (int(edge) for edge in snippet.box)
        area = np.s_[max(top - 2, 0) : bottom + 2, max(left - 2, 0) : right + 2]
        own = np.isin(self._labels[area], [blot.label for blot in snippet.blots]).astype(np.uint8)
        is_others = (self._labels[area] > 0) & (own == 0)
        depth = np.where(cv2.dilate(is_others.astype(np.uint8), box_kernel(3, 3)) > own, 0, self._depth[area])
        shown: Pixels = 255 - np.clip((depth - 10.0) * 255 / max(float(depth.max()) - 10, 1), 0, 255).astype(
            np.uint8
        )
        return shown

    def is_walled(self, left: float, right: float, y: float) -> bool:
        return bool(self._walls[int(y), int(left) : int(right)].any())

    def pixels(self, blot: Blot) -> Pixels:
        left, top, right, bottom = map(int, blot.box)
        own: Pixels = self._labels[top:bottom, left:right] == blot.label
        return own

    def head(self, blot: Blot) -> Blot:
        """Return the blot with its box narrowed to the width of its top."""
        columns = np.nonzero(self.pixels(blot)[: int(self.height / 2)].any(axis=0))[0] + blot.box.left
        return blot._replace(box=blot.box._replace(left=columns[0], right=columns[-1] + 1))

    def cut(self, blot: Blot, *, x: float | None = None, y: float | None = None) -> list[Blot]:
        """Cut a blot into the part left of `x` or above `y`, and the rest."""
        left, top, right, bottom = map(int, blot.box)
        first, label = self._labels[top : int(y or bottom), left : int(x or right)], next(self._spare_labels)
        first[first == blot.label] = label
        parts = []
        for part in blot._replace(label=label), blot:
            own = self.pixels(part).astype(np.uint8)
            across, down, width, tall = cv2.boundingRect(own)
            box = Rect(left + across, top + down, left + across + width, top + down + tall)
            parts += [Blot(box, part.label, own.sum() / (width * tall))] if width else []
        return parts

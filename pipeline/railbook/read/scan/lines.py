"""A scan's rules, found by camelot: dark lines, light ones between shaded cells, and the edges of shading."""

from typing import NamedTuple

import cv2
import numpy as np
from camelot.image_processing import find_lines

from railbook.read.pdf.geometry import Rect
from railbook.read.scan.ink import Ink, Pixels, box_kernel

_SHORTEST = (2.4, 1.9)
"""Across, and down."""
_SHORT = 7
_SHORTEST_LIGHT = 1.8
_FAINTEST_DARK = 22
_FAINTEST_LIGHT = 6
_MOST_CROWDED = 0.45
_LONGER_THAN_WORDS = 18
_TALLER_THAN_LETTERS = 3
_CROSSING = 0.3


class Lines(NamedTuple):
    rules: list[Rect]
    edges: list[Rect]
    """Where one shade meets another."""
    mask: Pixels
    """The pixels of the dark rules."""


def lines_in(ink: Ink, height: float) -> Lines:
    rules: list[Rect] = []
    edges: list[Rect] = []
    mask = np.zeros_like(ink.mask)
    # Lines that run down the page are found as those that run across its mirror image.
    views = ink, Ink(*map(cv2.transpose, ink))
    strokes = [
        _strokes(view.depth, least * height, height) for view, least in zip(views, _SHORTEST, strict=True)
    ]
    for is_down, view in enumerate(views):
        dark, own = _dark(*strokes[is_down], strokes[not is_down][0].T, view.mask, height)
        light, steps = _in_ground(view.ground, view.mask, height)
        mask |= own.T if is_down else own
        rules += [box.mirrored if is_down else box for box in dark + light]
        edges += [box.mirrored if is_down else box for box in steps]
    return Lines(rules, edges, mask)


def _across(mask: Pixels, shortest: float) -> tuple[Pixels, list[Rect]]:
    scale = max(int(mask.shape[1] / shortest), 1)
    pixels, lines = find_lines(mask.astype(np.uint8), direction="horizontal", line_scale=scale)  # type: ignore[no-untyped-call]
    return pixels, [Rect(left, y, right, y) for left, y, right, _ in lines]


def _strokes(depth: Pixels, shortest: float, height: float) -> tuple[Pixels, list[Rect]]:
    nearby = cv2.dilate(depth, box_kernel(1, height / 4))
    return _across((cv2.blur(depth, (5, 1)) > _FAINTEST_DARK) & (depth > 0.4 * nearby), shortest)


def _dark(
    pixels: Pixels, strokes: list[Rect], crossing: Pixels, inked: Pixels, height: float
) -> tuple[list[Rect], Pixels]:
    """A short stroke that touches ink and meets no other line is part of a number or of a large letter."""
    beside = (inked > 0) & (cv2.dilate(pixels, box_kernel(1, 3)) == 0)

    def is_rule(line: Rect) -> bool:
        y, left, right = int(line.top), int(line.left), int(line.right)
        if right - left > _SHORT * height or crossing[y, max(left - 3, 0) : right + 3].any():
            return _stands_free(line, beside, height / 4, height)
        return (
            right - left > _TALLER_THAN_LETTERS * height
            and not beside[max(y - 4, 0) : y + 5, left:right].any()
        )

    rules = list(filter(is_rule, strokes))
    mask = np.zeros_like(inked)
    for rule in rules:
        area = np.s_[
            max(int(rule.top - height / 4), 0) : int(rule.top + height / 4) + 1,
            int(rule.left) : int(rule.right),
        ]
        mask[area] |= pixels[area]
    return rules, cv2.dilate(mask, box_kernel(3, 3))


def _in_ground(ground: Pixels, inked: Pixels, height: float) -> tuple[list[Rect], list[Rect]]:
    even = cv2.blur(ground, (int(height / 2), 1))
    shades = cv2.morphologyEx(even, cv2.MORPH_OPEN, box_kernel(1, 0.8 * height))
    # A light line does not show where another crosses it, so its gaps are closed and its ends drawn out.
    crossing = _CROSSING * height
    is_light = (cv2.subtract(even, shades) > _FAINTEST_LIGHT).astype(np.uint8)
    pieces = cv2.morphologyEx(is_light, cv2.MORPH_OPEN, box_kernel(0.8 * height, 1))
    whole = cv2.morphologyEx(pieces, cv2.MORPH_CLOSE, box_kernel(3 * crossing, 1))
    _, light = _across(whole, _SHORTEST_LIGHT * height)
    change = cv2.morphologyEx(shades, cv2.MORPH_GRADIENT, box_kernel(1, height / 4))
    _, steps = _across(change > _FAINTEST_LIGHT + 2, _SHORTEST_LIGHT * height)
    rules = [
        line._replace(left=line.left - crossing, right=line.right + crossing)
        for line in light
        if _stands_free(line, inked, height / 3, height)
    ]
    return rules, [step for step in steps if _stands_free(step, inked, height / 8, height)]


def _stands_free(line: Rect, inked: Pixels, reach: float, height: float) -> bool:
    """The feet of letters make a line too, as does the white between them, but with ink along its side."""
    y, span = int(line.top), np.s_[int(line.left) : int(line.right)]
    sides = inked[max(y - round(reach), 0) : y, span], inked[y : y + round(reach) + 1, span]
    is_long = line.right - line.left > _LONGER_THAN_WORDS * height
    return is_long or all(side.any(axis=0).mean() < _MOST_CROWDED for side in sides)

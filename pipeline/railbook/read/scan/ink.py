"""Tells ink from ground, whatever the lighting, the shading and the colour of the type."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[Any]

_LEAST_CONTRAST = 45
_LEAST_WHITE = 200
# The darkest bands are turned first, since they may border on lighter ones with dark type.
_BAND_SHADES = (110, 175)
_SHADE_SLACK = 25
_LEAST_CHARACTERS = 8


class Ink(NamedTuple):
    depth: Pixels
    """How much darker than the ground each pixel is."""
    mask: Pixels
    paper: Pixels
    """The page with its ink painted over."""


def box_kernel(width: float, height: float) -> Pixels:
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def opened(pixels: Pixels, width: float, height: float) -> Pixels:
    """Remove the bright parts that a box of this size does not fit into."""
    return cv2.morphologyEx(pixels, cv2.MORPH_OPEN, box_kernel(width, height))


def closed(pixels: Pixels, width: float, height: float) -> Pixels:
    """Fill the dark parts that a box of this size does not fit into."""
    return cv2.morphologyEx(pixels, cv2.MORPH_CLOSE, box_kernel(width, height))


def ink_of(gray: Pixels, height: float) -> Ink:
    """Find the pixels that are darker than the ground around them. `height` is that of a character."""
    smooth = cv2.GaussianBlur(gray, (0, 0), height / 35)
    ground = closed(cv2.medianBlur(smooth, 3), 0.7 * height, 0.7 * height)
    # A bullet or a heavy stroke is too thick to be taken out so, and is far darker than any shading.
    wider = closed(ground, 1.5 * height, 1.5 * height)
    ground = np.where(cv2.subtract(wider, ground) > 2 * _LEAST_CONTRAST, wider, ground)
    depth = cv2.subtract(ground, smooth)
    # Half as deep as the deepest ink nearby: pale type keeps its strokes, and bold type its gaps.
    nearby = cv2.dilate(depth, box_kernel(height / 2, height / 2))
    mask = ((depth > _LEAST_CONTRAST) & (depth > 0.38 * nearby)).astype(np.uint8)
    return Ink(depth, mask, np.where(cv2.dilate(mask, box_kernel(height / 4, height / 4)), ground, smooth))


def with_dark_type(gray: Pixels) -> Pixels:
    """Turn a picture around if most of its type is lighter than its ground, as on a dark screen."""
    excess = gray[::2, ::2].astype(np.float32) - cv2.blur(gray[::2, ::2], (15, 15))
    is_dark = (gray > _LEAST_WHITE).mean() < 1 / 3 and (excess * excess * excess).sum() > 0
    return 255 - gray if is_dark else gray


def dark_on_light(gray: Pixels, height: float) -> Pixels:
    """Even out the lighting, and turn bands of light type on a dark ground into dark on light."""
    small = cv2.resize(gray, None, fx=2 / height, fy=2 / height, interpolation=cv2.INTER_AREA)
    paper = cv2.blur(closed(small, 61, 61), (61, 61))
    even = cv2.divide(gray, cv2.resize(paper, gray.shape[::-1]), scale=255)
    turned = np.zeros_like(even)
    for lightest in _BAND_SHADES:
        for area, own in _bands(even, lightest + _SHADE_SLACK, height):
            shade = float(np.median(even[area][own]))
            if shade < lightest and ((even[area][own] - shade) ** 3).sum() > 0:
                even[area][own] = 255 - np.clip((even[area][own] - shade) * 255 / (255 - shade), 0, 255)
                turned[area][own] = 1
    # The ragged edge of a band becomes a clean rule.
    even[cv2.morphologyEx(turned, cv2.MORPH_GRADIENT, box_kernel(5, 5)) > 0] = 0
    return even


def _bands(gray: Pixels, limit: int, height: float) -> Iterator[tuple[tuple[slice, slice], Pixels]]:
    """Yield each dark area that could hold a row or a column of text: its box, and its pixels in that box."""
    is_dark = (gray < limit).astype(np.uint8)
    # Dense dark type beside a band would be filled too, but it has no even areas.
    is_even = cv2.morphologyEx(gray, cv2.MORPH_GRADIENT, box_kernel(3, 3)) < _SHADE_SLACK
    cores = cv2.dilate(opened(is_dark & is_even, height / 6, height / 6), box_kernel(3, 3))
    filled = closed(is_dark, 0.8 * height, 0.8 * height) & closed(cores, 2 * height, 2 * height)
    bands: Pixels = opened(filled, 3 * height, 1.6 * height) | opened(filled, 1.6 * height, 3 * height)
    _, labels, boxes, _ = cv2.connectedComponentsWithStats(bands)
    for label, (left, top, width, tall, _) in enumerate(boxes[1:], start=1):
        area = np.s_[top : top + tall, left : left + width]
        if is_dark[area][own := labels[area] == label].mean() > 0.65:
            yield area, own


def character_height(gray: Pixels) -> float | None:
    """Measure the page's usual digit or capital. Return None if it has next to no characters."""
    mask = cv2.adaptiveThreshold(
        cv2.blur(gray, (2, 2)),
        1,
        cv2.ADAPTIVE_THRESH_MEAN_C,
        cv2.THRESH_BINARY_INV,
        max(gray.shape) // 60 * 2 + 15,
        35,
    )
    _, _, width, height, area = cv2.connectedComponentsWithStats(mask)[2][1:].T
    is_like = (height >= 6) & (width < 1.3 * height) & (4 * width > height) & (5 * area > width * height)
    return float(np.percentile(height[is_like], 65)) if is_like.sum() >= _LEAST_CHARACTERS else None

"""Finds a scan's rules with camelot: dark lines, light ones between shaded cells, and edges of shading."""

from typing import NamedTuple

import cv2
import numpy as np
from camelot.image_processing import find_lines

from railbook.read.pdf.geometry import Rect
from railbook.read.scan.ink import Ink, Pixels, box_kernel, closed, opened

_SHORTEST = (2.4, 1.9)
"""Across, and down."""
_SHORT = 7
_SHORTEST_LIGHT = 1.8
_FAINTEST_DARK = 22
_FAINTEST_LIGHT = 6
_MOST_CROWDED = 0.45
_LONGER_THAN_WORDS = 18
_TALLER_THAN_LETTERS = 3
_END_PIXELS = 6
_CROSSING = 0.3
_THICKEST_DOT = 0.36
_DOT_GAP = 0.7
_FEWEST_DOTS = 3


class Lines(NamedTuple):
    rules: list[Rect]
    edges: list[Rect]
    """Where one shade meets another."""
    mask: Pixels
    """The pixels of the dark rules."""


def lines_in(ink: Ink, height: float) -> Lines:
    """Find the solid, light and dotted rules of a page, and the edges of its shading."""
    rules: list[Rect] = []
    edges: list[Rect] = []
    mask, solid = np.zeros_like(ink.mask), []
    # Lines that run down the page are found as those that run across its mirror image.
    views = ink, Ink(*map(cv2.transpose, ink))
    strokes = [
        _strokes(view.depth, least * height, height) for view, least in zip(views, _SHORTEST, strict=True)
    ]
    for is_down, view in enumerate(views):
        dark, own = _dark(*strokes[is_down], strokes[not is_down][0].T, view.mask, height)
        light, steps = _in_ground(view.paper, view.mask, height)
        mask |= own.T if is_down else own
        rules += [box.mirrored if is_down else box for box in dark + light]
        edges += [box.mirrored if is_down else box for box in steps]
        solid.append(own)
    loose: Pixels = ink.mask & (mask == 0)
    across = _dotted(loose, solid[0], height)
    # The dots of the rules across link those of a rule down, but with the letter i they make none.
    down = _dotted((loose & ~across).T.copy(), solid[1] | (loose & across).T, height)
    dotted = across, down
    for is_down, dots in enumerate(dotted):
        own = _drawn_out(dots, (dotted[not is_down] | solid[not is_down]).T.copy(), height)
        rules += [box.mirrored if is_down else box for box in _across(own, _SHORTEST[is_down] * height)[1]]
        mask |= cv2.dilate(own.T if is_down else own, box_kernel(3, 3))
    return Lines(rules, edges, mask)


def _dotted(loose: Pixels, solid: Pixels, height: float) -> Pixels:
    """Find the rows of dots or dashes among the ink, and return them drawn through."""
    _, labels, stats, centres = cv2.connectedComponentsWithStats(loose)
    # A dash as long as a digit could be a 1, in a column of them.
    is_dot = (stats[:, 3] <= _THICKEST_DOT * height) & (abs(stats[:, 2] / height - 1) > 0.3)
    is_dot[0] = False
    # Where two dashed rules meet, they make a small cross.
    ys, xs = np.nonzero(labels)
    is_off_axes = (abs(np.c_[xs, ys] - centres[labels[ys, xs]]) > _THICKEST_DOT * height / 2).all(axis=1)
    is_link = is_dot | ((stats[:, 2:4] < 0.9 * height).all(axis=1) & (stats[:, 3] > _THICKEST_DOT * height))
    is_link[labels[ys, xs][is_off_axes & ~is_dot[labels[ys, xs]]]] = False
    chains = closed(is_link[labels] | solid, _DOT_GAP * height, 1)
    chains[(loose > 0) & ~is_link[labels]] = 0
    count, runs = cv2.connectedComponents(opened(chains, height, 1))
    of_dot = np.zeros(len(stats), int)
    on_run = (runs > 0) & (labels > 0)
    of_dot[labels[on_run]] = runs[on_run]
    # A faint digit falls into pieces, which lie close to the rest of it.
    is_dot[labels[cv2.dilate(loose & ~is_link[labels], box_kernel(height / 3, height / 3)) > 0]] = False
    dots, links = (np.bincount(of_dot[chosen], minlength=count) for chosen in (is_dot, is_link))
    is_rule = (dots >= _FEWEST_DOTS) & (dots > 0.6 * links)
    is_rule[0] = False
    rules: Pixels = (is_rule[runs] | is_rule[of_dot][labels]).astype(np.uint8)
    return rules


def _drawn_out(dotted: Pixels, crossing: Pixels, height: float) -> Pixels:
    """Lengthen dotted rules to the rules that they cross, where their own dots are lost."""
    reach: Pixels = cv2.dilate(dotted, box_kernel(3 * height, 1))
    joints = reach & cv2.dilate(crossing, box_kernel(1, 1.5 * height))
    return closed(dotted | joints, 1.5 * height, 1)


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
    """Keep the strokes that are rules. A short one that touches ink and ends at no line is a letter's."""
    beside = (inked > 0) & (cv2.dilate(pixels, box_kernel(1, 3)) == 0)

    def is_rule(line: Rect) -> bool:
        y, left, right = int(line.top), int(line.left), int(line.right)
        ends = (crossing[y, max(x - _END_PIXELS, 0) : x + _END_PIXELS].any() for x in (left, right))
        if right - left > _SHORT * height or any(ends):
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


def _in_ground(paper: Pixels, inked: Pixels, height: float) -> tuple[list[Rect], list[Rect]]:
    """Find the lines across the ground itself: return the light rules, and the steps between two shades."""
    # Blurring along a line calms JPEG's ripples, and closing takes out the pale dark rules.
    even = closed(cv2.blur(paper, (int(height / 2), 1)), 1, height / 3)
    shades = opened(even, 1, 0.8 * height)
    # A light line does not show where another crosses it, so its gaps are closed and its ends drawn out.
    crossing = _CROSSING * height
    is_light = (cv2.subtract(even, shades) > _FAINTEST_LIGHT).astype(np.uint8)
    pieces = opened(is_light, 0.8 * height, 1)
    whole = closed(pieces, 3 * crossing, 1)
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
    """Tell whether a line has little ink along its sides. The feet of letters make a line that has much."""
    y, span = int(line.top), np.s_[int(line.left) : int(line.right)]
    sides = inked[max(y - round(reach), 0) : y, span], inked[y : y + round(reach) + 1, span]
    is_long = line.right - line.left > _LONGER_THAN_WORDS * height
    return is_long or all(side.any(axis=0).mean() < _MOST_CROWDED for side in sides)

"""Groups blots that stand close in a line into snippets, with their subscripts and superscripts."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from railbook.read.pdf.geometry import Rect, around
from railbook.read.scan.blots import Blot, Blots, Snippet

_WORD_GAP = 0.72
_LEAST_CAPITAL = 0.75
_SCRIPT_HEIGHTS = (0.45, 1)
_SUBSCRIPT_HEIGHT = 0.78


def snippets_of(page: Blots) -> list[Snippet]:
    blots = _with_bases(_with_lines_parted(sorted(page.blots), page), page.height)
    groups = [[blot] for blot in blots]
    beside, stacked = partial(_side_by_side, page), partial(_one_over_other, page.height)
    for is_joined in beside, stacked, beside:
        groups = _gathered(groups, is_joined, page.height)
    return [
        part
        for group in groups
        for part in _between_walls(Snippet(sorted(group, key=lambda blot: blot.box)), page)
    ]


def _between_walls(snippet: Snippet, page: Blots) -> Iterator[Snippet]:
    """Cut a snippet where a speck or a supposed script has joined it across a rule."""
    start, blots = 0, snippet.blots
    for index, (before, after) in enumerate(pairwise(blots), start=1):
        if page.is_walled(before.box.right, after.box.left, snippet.box.y):
            yield Snippet(blots[start:index])
            start = index
    yield Snippet(blots[start:])


def _with_lines_parted(blots: list[Blot], page: Blots) -> list[Blot]:
    """Cut each subscript from the letters of the next line that it touches."""
    heads = sorted(page.head(blot) if 1.1 < blot.height / page.height < 2.3 else blot for blot in blots)
    cuts = {
        heads[other].label: heads[other].box.top + _SUBSCRIPT_HEIGHT * blot.height
        for blot, other, top, bottom in _neighbours(heads, page.height)
        if 0.6 < top < 1.05 and bottom - top > 1.1
    }
    parts = (page.cut(blot, y=cuts[blot.label]) if blot.label in cuts else [blot] for blot in blots)
    return sorted(blot for part in parts for blot in part)


def _with_bases(blots: list[Blot], height: float) -> list[Blot]:
    """Mark each subscript and superscript with its symbol's box, as another line may be nearer."""
    for is_lowered in True, False:
        for blot, other, top, bottom in _neighbours(blots, height):
            is_off = (
                (0.3 < top < 1.05 and bottom > 1.06) if is_lowered else (top < -0.15 and 0 < bottom < 0.7)
            )
            is_level = not blot.base or abs(blots[other].box.y - blot.box.y) < 0.2 * height
            if (
                is_off
                and is_level
                and not blots[other].base
                and _SCRIPT_HEIGHTS[0] < bottom - top < _SCRIPT_HEIGHTS[1]
            ):
                blots[other] = blots[other]._replace(base=blot.base or blot.box)
    return blots


def _neighbours(blots: list[Blot], height: float) -> Iterator[tuple[Blot, int, float, float]]:
    """Yield each capital or its script, with the index, top and bottom of a blot just after it.

    Top and bottom are measured from 0 at the capital's top to 1 at its foot.
    """
    boxes = np.array([blot.box for blot in blots]).reshape(-1, 4)
    for index, blot in enumerate(blots):
        base = blot.base or blot.box
        tall = base.bottom - base.top
        if tall >= _LEAST_CAPITAL * height:
            first, last = np.searchsorted(
                boxes[:, 0], [blot.box.right - 0.45 * tall, blot.box.right + 0.3 * tall]
            )
            first = max(first, index + 1)
            tops, bottoms = (boxes[first:last, 1::2].T - base.top) / tall
            for other in np.nonzero((tops < 1.05) & (bottoms > 0))[0].tolist():
                yield blot, first + other, tops[other], bottoms[other]


def _side_by_side(page: Blots, one: Rect, other: Rect) -> bool:
    low, high = sorted((one.bottom - one.top, other.bottom - other.top))
    top, bottom, gap = max(one.top, other.top), min(one.bottom, other.bottom), other.left - one.right
    is_punctuation = low < 0.8 * high and gap < 0.3 * high
    is_beside_drawing = high > 2.2 * page.height and low < 0.5 * high and gap > 0.2 * high
    if bottom - top < (0.25 if is_punctuation else 0.6) * low or is_beside_drawing:
        return False
    # A point is lower than its text, and a bracket is taller.
    size = min(max(high, 0.9 * page.height), max(1.4 * low, page.height))
    return gap <= _WORD_GAP * size and not page.is_walled(one.right, other.left, (top + bottom) / 2)


def _one_over_other(height: float, one: Rect, other: Rect) -> bool:
    """Tell whether two boxes, one over the other, are parts of one character, such as an i and its dot."""
    low, high = sorted((one.bottom - one.top, other.bottom - other.top))
    gap = max(one.top, other.top) - min(one.bottom, other.bottom)
    is_part = low < 0.45 * height or gap < 0.12 * height
    return one.overlap(other) > 0 and is_part and gap < 0.3 * height and low + gap + high < 1.6 * height


def _gathered(
    groups: list[list[Blot]], is_joined: Callable[[Rect, Rect], bool], height: float
) -> list[list[Blot]]:
    """Merge the groups of blots whose boxes `is_joined` connects, directly or through others."""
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

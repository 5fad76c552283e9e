"""Subscripts and superscripts, which the recognition model reads poorly or joins to their number."""

import re
from itertools import groupby

import cv2
import numpy as np

from railbook.read.scan.blots import Blot, Blots, Snippet
from railbook.read.scan.ink import Pixels


def subscripts(snippet: Snippet, text: str) -> list[Blot]:
    if not re.search("[A-Za-z]", text) or re.search(r"\d,\d", text):
        return []
    # Some fonts set small digits on the line, where 5 passes for s and 0 for o.
    if re.fullmatch("[A-Z][soz]", text) and len(snippet.blots) == 2:
        return snippet.blots[1:]
    return [blot for blot in snippet.blots if blot.base]


def with_subscripts_raised(snippet: Snippet, lowered: list[Blot], blots: Blots) -> Pixels:
    """The snippet's picture with each subscript as large as its symbol, and on its line."""
    level = Snippet([blot for blot in snippet.blots if blot not in lowered])
    base, parts = snippet.blots[0], []
    for is_lowered, run in groupby(snippet.blots, key=lowered.__contains__):
        own = Snippet(list(run))
        part, top = blots.cut_out(own), own.box.top
        if is_lowered:
            factor = (base.height + 4) / part.shape[0]
            part, top = (
                cv2.resize(part, None, fx=factor, fy=factor, interpolation=cv2.INTER_CUBIC),
                base.box.top,
            )
        base = own.blots[-1]
        above = int(top - level.box.top)
        canvas = np.full((int(level.height) + 6, part.shape[1]), 255, np.uint8)
        canvas[above : above + len(part)] = part[: len(canvas) - above]
        parts.append(canvas)
    return blots.framed(np.hstack(parts))


def without_superscripts(snippet: Snippet) -> tuple[Snippet, list[Snippet]]:
    """A number, and the raised mark or the two lines of a tolerance that follow it."""
    base = snippet.blots[0]
    count = max(index + 1 for index, blot in enumerate(snippet.blots) if blot.height > 0.82 * base.height)
    tail = snippet.blots[count:]
    if not any(
        blot.height > 0.3 * base.height and blot.box.bottom < base.box.bottom - 0.3 * base.height
        for blot in tail
    ):
        return snippet, []
    marks = Snippet(tail).box
    if (
        marks.top > base.box.top - 0.1 * base.height
        and abs(marks.bottom - base.box.bottom) < 0.1 * base.height
    ):
        return snippet, []  # The pieces of a faint digit.
    upper = [blot for blot in tail if blot.box.y < base.box.y + 0.1 * base.height]
    lower = [blot for blot in tail if blot not in upper]
    return Snippet(snippet.blots[:count]), [Snippet(line) for line in (upper, lower) if line]

"""Sets apart subscripts and superscripts, which the model reads poorly or joins to their number."""

import re
from itertools import groupby

import cv2
import numpy as np

from railbook.read.scan.blots import Blot, Blots, Snippet
from railbook.read.scan.ink import Pixels

_TALL_SUBSCRIPTS = str.maketrans("cpvwxysS§oOlI|", "CPVWXY55500111")


def with_subscript_cut_off(letter: Snippet, blots: Blots) -> Snippet:
    """Cut a touching subscript from a lone capital, where the blot's right part hangs under its line."""
    [blot] = letter.blots
    feet = [len(column) - column[::-1].argmax() for column in blots.pixels(blot).T]
    line = max(feet[: int(0.45 * len(feet)) + 1])
    if blot.height < 1.07 * line:
        return letter
    hanging = next(column for column, foot in enumerate(feet) if foot > 1.05 * line)
    symbol, *rest = blots.cut(blot, x=blot.box.left + hanging - 0.1 * line)
    return Snippet([symbol, *(part._replace(base=symbol.box) for part in rest)])


def subscripts(snippet: Snippet, text: str) -> list[Blot]:
    """Return the blots that are subscripts of a symbol. A decimal comma hangs like one, and is none."""
    has_symbol = re.search("[A-Za-z]", text) and not re.search(r"\d,\d", text)
    return [blot for blot in snippet.blots if blot.is_subscript and has_symbol]


def as_symbol(text: str, subscript: Blot) -> str:
    """Mend a symbol read with its subscript enlarged, which hides its case and makes 5 look like S."""
    text = re.sub(r"^([A-Z])[.,'_](?=\w$)", r"\1", text)
    is_tall = subscript.base and subscript.height > 0.52 * (subscript.base.bottom - subscript.base.top)
    if is_tall and re.match(r"[A-Za-z][cpvwxysS§oOlI|](?![A-Za-z])", text):
        return text[0] + text[1].translate(_TALL_SUBSCRIPTS) + text[2:]
    return re.sub(r"^([A-Z])[cpvwxy]\b", lambda found: found[0].upper(), text)


def with_subscripts_raised(snippet: Snippet, lowered: list[Blot], blots: Blots) -> Pixels:
    """Return the snippet's picture with each subscript as large as its symbol, and on its line."""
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
    """Split a snippet into a number, and the raised mark or the two lines of a tolerance that follow it."""
    base = snippet.blots[0]
    if base.base:
        return snippet, []
    count = max(
        index + 1
        for index, blot in enumerate(snippet.blots)
        if blot.height > 0.82 * base.height and not blot.base
    )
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

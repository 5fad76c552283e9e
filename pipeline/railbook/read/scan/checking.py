"""Puts a reading right where the model errs by habit, and doubts it where the ink does not bear it out."""

import re
from itertools import groupby, pairwise

from railbook.read.pdf.geometry import Rect, around
from railbook.read.scan.blots import Blot, Snippet

LOST_POINT = "A decimal point may be lost in a gap between its digits."
_SAME_IN_BOTH_CASES = "cosuvwxz"
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")


def tidied(text: str, snippet: Snippet, height: float) -> str:
    """Put right the characters that the model confuses, such as O and 0, by their neighbours and size."""
    if re.fullmatch(r"(?=.*\d)[\dOoIl.,]{2,}", text) and (text[0].isdigit() or "." in text):
        text = text.translate(str.maketrans("OoIl", "0011"))
    text = re.sub(r"(?<=\d)[。、·](?=\d)|(?<=\d) ?\. ?(?=\d)", ".", text)
    # In a code or symbol, such as 2OC or ZO, that is a zero.
    text = re.sub(r"(?<=\d)O(?![a-z])|(?<![A-Za-z])O(?=\d)|(?<=^[A-MO-Z])O\b", "0", text)
    text = re.sub(r"^k[g98](?:[/lIi1](m))?$", lambda unit: "kg/m" if unit[1] else "kg", text)
    # No number begins with 0 and another digit; the model takes Ø for 0.
    text = re.sub(r"^0(?=\d(?:\.\d+|\d?)$)", "Ø", text)
    if len(text) < 3 and text[:1].lower() in tuple(_SAME_IN_BOTH_CASES):
        share = (
            max(blot.height for blot in snippet.blots if blot.box.left < snippet.box.left + height / 2)
            / height
        )
        text = (text[0].upper() if share > 0.82 else text[0].lower() if share < 0.7 else text[0]) + text[1:]
    return text


def is_dash(snippet: Snippet, height: float) -> bool:
    return (
        snippet.height < 0.3 * height
        and max(1.3 * snippet.height, 0.25 * height) <= snippet.width < 2 * height
    )


def is_bullet(snippet: Snippet) -> bool:
    is_round = abs(snippet.width / snippet.height - 1) < 0.15
    return is_round and len(snippet.blots) == 1 and 0.72 < snippet.blots[0].fill < 0.86


def between_bars(snippet: Snippet) -> list[Snippet]:
    """Split a number at the pieces of rules in it, which are thin, solid and taller than its digits."""
    digits = [blot.height for blot in snippet.blots if 3 * blot.width > blot.height]

    def is_bar(blot: Blot) -> bool:
        return blot.height > max(1.2 * max(digits, default=blot.height), 5 * blot.width) and blot.fill > 0.7

    return [Snippet(list(run)) for are_bars, run in groupby(snippet.blots, is_bar) if not are_bars]


def contradiction(text: str, snippet: Snippet) -> str:
    """Say how the ink contradicts a plain number, if it does. Digits are tall blots, points low ones."""
    if not _NUMBER.fullmatch(text):
        return ""
    glyphs = _glyphs(snippet)
    tallest = max(box.bottom - box.top for box in glyphs)
    digits = [box for box in glyphs if box.bottom - box.top > 0.7 * tallest]
    foot = digits[0].top + 0.6 * tallest
    marks = [box for box in glyphs if box.top > foot and digits[0].x < box.x < digits[-1].x]
    read = re.findall("[.,]", text)
    count = len(text) - len(read)
    if len(digits) > count or not 0.2 * count < snippet.width / tallest < 1.1 * count + 0.5 * len(read):
        return "The ink shows more or fewer digits."
    if len(marks) > len(read):
        return "The ink shows a decimal point that was not read."
    if not read and len(digits) == count and _has_gap(digits, tallest):
        return LOST_POINT
    if len(marks) == len(read) and re.search(r"^[1-9].*[.,]\d{3}$", text):
        hangs = marks[-1].bottom - max(box.bottom for box in digits) > 0.09 * tallest
        if hangs != (read[-1] == ","):
            return "Its separator could be a point or a comma."
    return ""


def _glyphs(snippet: Snippet) -> list[Rect]:
    """Return each character's box. A faint digit falls into pieces, which lie over each other."""
    glyphs = [snippet.blots[0].box]
    for blot in snippet.blots[1:]:
        last = glyphs[-1]
        if last.overlap(blot.box) > 0.6 * min(blot.width, last.right - last.left):
            glyphs[-1] = around([last, blot.box])
        else:
            glyphs.append(blot.box)
    return glyphs


def widest_pitch(text: str, snippet: Snippet) -> float:
    """Measure the longest step between a short whole number's digits, in their height. 0 for other text."""
    boxes = _glyphs(snippet)
    if not re.fullmatch(r"\d{2,3}", text) or len(boxes) != len(text):
        return 0
    return max(after.x - before.x for before, after in pairwise(boxes)) / snippet.height


def _has_gap(digits: list[Rect], height: float) -> bool:
    pitches = [(after.x - before.x) / height for before, after in pairwise(digits)]
    return any(pitch > 1.08 or (pitch > 1.42 * min(pitches) and pitch > 0.95) for pitch in pitches)

"""Finds the names of models, in a cell or at the start of a line of text."""

import re
from itertools import pairwise

from railbook.model_names import canonical

# Every name begins with the letters of its series and its size.
_STEM = r"(?!LM\b|NEW\b|P[BT]-?\d)[A-Z]{2,8}(?: {0,3}| ?-)0?[1-9][0-9]{0,5}(?![0-9.]|,[0-9])"
_START = re.compile(rf"(?<![A-Za-z0-9+/.-]){_STEM}")
# On a line, a name ends where a value could begin.
_ON_LINE = re.compile(
    rf"\s*[*※]?\s?((?:{_STEM}|(?!M\d)[A-Z][1-9]\d{{0,2}}(?=[A-Z]+\b))"
    r"(?:(?:[A-Z+/-]|…|\.\.\.)[A-Z0-9+/-]*(?:\([A-Z]+\))?)?"
    r"(?: (?!M ?\d|NEW)[A-Z]{1,4}(?!\S)(?! ?\d+[A-Z]))?)"
    r"(?:[*※]\d?| [*※]\d|[¹²³⁴-⁹⁽⁾]+| ?\([^\W\d][^()\d]*\)| (?:NEW|STOCK|[Nn]ew)!?)?(?!\S)"
)
_WHOLE = re.compile(r"([A-Z]+-?[0-9]+)([A-Z0-9+/-]{0,16})")
_FOOTNOTE = re.compile(r"[※*…]|\.\.\.|\^\S*")
_ONE_LETTER = re.compile(r"(?m)^(?!M\d)[A-Z] ?[1-9][0-9]{0,3}(?![0-9.])")
_SPACED_LETTERS = re.compile(r"(?m)^([A-Z]{1,5})[ -]([A-Z]{1,4})(?=[ -]?[0-9])")
# What follows a name and is no part of it: brackets that hold no other name, and words in any script.
_NOTE = re.compile(
    r"(?<=[\s\w])[(\[](?![A-Z]+[ -]?\d)[^()\[\]]*[)\]]"
    r"|(?<=\s)(?:[A-Z]?[a-z]{2,}|NEW|STOCK)\b[.!]?|(?<=[\s\dA-Z])[^\x00-\x7f、×]+"
)
_PART_NUMBER = re.compile(r"(?=(?:\D*\d){5})[A-Z]{0,3} ?[0-9][0-9A-Z ./-]{4,24}")
_SIZED = re.compile(r"[A-Z]{2,}-?(?!0\d-\d)([0-9]{1,4})(?![0-9])|[A-Z]-?([0-9]{1,3})(?![0-9])")
# A missing rule has run the first value into the name.
_WITH_VALUE = re.compile(r"[A-Z]{2,} ?[1-9][0-9]{0,2}[A-Z]*\s+[1-9][0-9.\s]*")
SIDE_BY_SIDE = "|"
"""Between models that share every value of their row."""
SUFFIX = re.compile(r"[A-Z]{1,4}")

Stack = list[list[str]]
"""The lines of a label, top to bottom. Models on one line, such as `SR 15V/VM`, share every value."""


def stack_in(text: str, *, any_vendor: bool = False) -> Stack:
    """Return the models that a cell names, or nothing if it holds more than names and notes on them.

    `any_vendor` also admits `H15FN`, `(SEBS9A)` and `MGN15C (new)`.
    """
    text = _FOOTNOTE.sub(" ", text).strip()
    if SIDE_BY_SIDE in text:
        beside = [_side_by_side(line, any_vendor) for line in text.split("\n")]
        return beside if all(beside) else []
    starts = [found.start() for found in _START.finditer(text)]
    if any_vendor:
        text = text if "(" in text else re.sub(r"(?<=[A-Z ])[1-9]\)", "", text)
        text = _SPACED_LETTERS.sub(r"\1\2", re.sub("[()]", " ", _NOTE.sub(" ", text)).strip())
        starts = sorted(
            found.start() for pattern in (_START, _ONE_LETTER) for found in pattern.finditer(text)
        )
    if not starts or starts[0] != 0:
        return []
    lines = [_models(text[start:end]) for start, end in pairwise([*starts, len(text)])]
    return lines if all(lines) else []


def leading_names(line: str) -> tuple[tuple[str, ...], int]:
    """Return the names that a line of text begins with, as printed, and where the rest begins."""
    names, start = [], 0
    while found := _ON_LINE.match(line, start):
        names.append(found[1])
        start = found.end()
    return tuple(names), start


def _side_by_side(line: str, any_vendor: bool) -> list[str]:
    stacks = [stack_in(name, any_vendor=any_vendor) for name in line.split(SIDE_BY_SIDE)]
    return [name for stack in stacks for name in stack[0]] if all(stacks) else []


def part_numbers_in(text: str) -> Stack:
    """Return names such as `1651-813-20`, which only their column's heading tells from other numbers."""
    lines = [line.strip() for line in _FOOTNOTE.sub(" ", text).splitlines()]
    are_parts = all(_PART_NUMBER.fullmatch(line) and not _WITH_VALUE.fullmatch(line) for line in lines)
    return [[canonical(line)] for line in lines] if are_parts else []


def size_in(name: str) -> int | None:
    """Return the size in a name, or None for a part number, whose digits are no size."""
    found = _SIZED.match(name)
    return (int(found[1] or found[2]) or None) if found else None


def series_of_part(printed: str) -> str:
    """Return what a part number begins with, `R1651` of `R1651 813 20`, or "" if nothing divides it."""
    found = re.match(r"[A-Z]{2,}|[A-Z]? ?[0-9]{2,5}(?=[ ./-])|[A-Z]", printed)
    return canonical(found[0]) if found else ""


def _models(text: str) -> list[str]:
    found = _WHOLE.fullmatch(canonical(text).rstrip(",、"))
    if not found or _WITH_VALUE.fullmatch(text):
        return []
    stem, suffix = found.groups()
    alternatives = suffix.split("/")
    if len(alternatives) > 1 and all(SUFFIX.fullmatch(alternative) for alternative in alternatives):
        return [stem + alternative for alternative in alternatives]
    return [stem + suffix]

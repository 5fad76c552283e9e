"""Splits the lines of a PDF's text into model names and values."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from string import ascii_letters, digits
from typing import NamedTuple

from railbook.normalize.tokens.cells import TOKEN, Kind
from railbook.normalize.tokens.names import leading_names
from railbook.read.extracted.pages import RUN_ON
from railbook.store.catalog import Catalog

LOST = "\ufffd"
"""Stands for a cell whose glyph was lost."""

_FULL_WIDTH = 0xFEE0
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("—–−‐‑‒―－", "-")
    | dict.fromkeys("\u00a0\u2009\u202f\u3000", " ")
    | dict.fromkeys("´′’", "'")
    | dict.fromkeys("・･•∙⋅", "·")
    | dict(zip("（）µ＊ℓ", "()μ*l", strict=True))
    | {chr(ord(letter) + _FULL_WIDTH): letter for letter in ascii_letters + digits}
)
# A font's × or · often comes out as a control character, or as one of private use.
_UNMAPPED = r"(?:[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]|\(cid:\d+\))"
_LOST_TIMES = re.compile(rf"(?<=[0-9A-Za-z]){_UNMAPPED}(?=[0-9A-Za-z])")
_LOST_GLYPH = re.compile(_UNMAPPED)
_WIDE_GAP = re.compile(r"\S {4,}\S")
_KINDS = dict(Kind.__members__)
_MARGIN_GAP = 3
_VALUES_PER_WORD = 4


class TextLine(NamedTuple):
    number: int
    text: str
    page: int
    """The index of its grid in the catalog."""


class Token(NamedTuple):
    text: str
    kind: Kind
    start: int
    end: int
    line: int = 0
    tolerance: str = ""
    """What follows a number as `±0.05` or `0 -0.05`."""


class Parts(NamedTuple):
    names: tuple[str, ...]
    """Of models, at the line's start."""
    tokens: tuple[Token, ...]
    is_values: bool
    """Whether it can be part of a row: it has no words but those names, or a stray one among many values."""


def lines_of(catalog: Catalog) -> list[TextLine]:
    return [
        TextLine(number, _respelled(row[0]), page)
        for page, grid in enumerate(catalog.grids)
        if grid.layout == RUN_ON
        for number, row in zip(grid.lines, grid.rows, strict=True)
    ]


@lru_cache(maxsize=1 << 16)
def parts_of(text: str) -> Parts:
    """Split a line into the names at its start and its other tokens."""
    names, start = leading_names(text)
    tokens = tuple(
        Token(found[kind], _KINDS[kind], *found.span())
        for found in TOKEN.finditer(text, start)
        if (kind := found.lastgroup)
    )
    first = next((at for at, token in enumerate(tokens) if token.kind is Kind.WORD), 0)
    if first > 1 and tokens[first].start > tokens[first - 1].end + _MARGIN_GAP and len(tokens) - first <= 2:
        # A tab in the page's margin, or the size again.
        tokens = tokens[:first]
    words = sum(token.kind is Kind.WORD for token in tokens)
    numbers = sum(token.kind is Kind.NUMBER for token in tokens) if names else 0
    return Parts(names, tokens, words * _VALUES_PER_WORD <= numbers)


def values_on(lines: Iterable[TextLine]) -> list[Token]:
    """Return the lines' tokens. A tolerance goes with its number, and a wrapped number is made whole."""
    tokens = [token._replace(line=line.number) for line in lines for token in parts_of(line.text).tokens]
    joined: list[Token] = []
    at = 0
    while at < len(tokens):
        token, taken = tokens[at], _tolerance_length(tokens[at : at + 3]) if joined else 0
        if taken:
            text = " ".join(part.text for part in tokens[at : at + taken]).replace("- ", "-")
            joined[-1] = joined[-1]._replace(tolerance=text, line=tokens[at + taken - 1].line)
        elif joined and joined[-1].text.endswith(".") and token.text.isdigit():
            joined[-1] = token._replace(text=joined[-1].text + token.text)
        elif joined and joined[-1].kind is token.kind is Kind.WORD:
            joined[-1] = joined[-1]._replace(text=f"{joined[-1].text} {token.text}")
        else:
            joined.append(token)
        at += taken or 1
    return joined


def is_laid_out(lines: Sequence[TextLine]) -> bool:
    """Tell whether spaces keep the text where it stood on the page."""
    spaced = sum(line.text.startswith("  ") or bool(_WIDE_GAP.search(line.text)) for line in lines)
    return 2 * spaced > len(lines)


def _respelled(text: str) -> str:
    """Give each sign one spelling. Each character keeps its position."""
    if text.isascii() and text.isprintable() and "(cid" not in text:
        return text
    text = _LOST_TIMES.sub("×", text.translate(_LOOK_ALIKES))
    # Among many short texts it is a cell, such as a dash. Before words it is a bullet.
    is_cell = len(text.split()) > 3 and len(re.findall("[a-z]{4,}", text)) < 3
    text = _LOST_GLYPH.sub(LOST if is_cell else " ", text)
    # It cannot be told from one in a column of labels.
    return re.sub(rf"^(\s*){LOST}", r"\1 ", text)


def _tolerance_length(tokens: Sequence[Token]) -> int:
    if tokens[0].text[0] not in "±+0":
        return 0
    texts = [token.text.replace(",", ".") for token in tokens] + ["", ""]
    if texts[0].startswith("±"):
        return 1
    if texts[0] != "0" and not texts[0].startswith("+0."):
        return 0
    return 2 if texts[1].startswith("-0.") else 3 if texts[1] == "-" and texts[2].startswith("0.") else 0

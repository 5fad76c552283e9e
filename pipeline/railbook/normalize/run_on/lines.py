"""The lines of a PDF's text, and the values and model names on them."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from railbook.read.extracted.pages import RUN_ON
from railbook.store.catalog import Catalog

_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("—–−‐‑‒―－", "-")
    | dict.fromkeys("\u00a0\u2009\u202f\u3000", " ")
    | dict.fromkeys("´′’", "'")
    | dict.fromkeys("（", "(")
    | dict.fromkeys("）", ")")
    | dict.fromkeys("µ", "μ")
)
# A font's × or · often comes out as a control character, or as one of private use.
_UNMAPPED = r"(?:[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]|\(cid:\d+\))"
_LOST_TIMES = re.compile(rf"(?<=[0-9A-Za-z]){_UNMAPPED}(?=[0-9A-Za-z])")
_LOST_GLYPH = re.compile(_UNMAPPED)

_WIDE_GAP = re.compile(r"\S {4,}\S")
_MARGIN_GAP = 3
_FIGURES = r"\d+(?:[.,]\d+)*"
_TIMES = r"\s{0,2}[x×X*]\s{0,2}"
_NAME = re.compile(
    r"\s*[*※]?\s?(?!P[BT]-?\d|M ?\d)((?:[A-Z]{2,8}[ -]{0,2}\d{1,6}|[A-Z]\d{1,3}(?=[A-Z]+\b))(?![\d.,])"
    r"(?:[A-Z+/-][A-Z0-9+/-]*)?(?: (?!M ?\d)[A-Z]{1,4}(?!\S)(?! ?\d+[A-Z]))?)[*※]?(?!\S)"
)


class Kind(Enum):
    """Each with its pattern. The first that fits wins."""

    THREAD = rf"M ?{_FIGURES}(?:{_TIMES}{_FIGURES}[PL]?)*(?:-[A-Z]+)?"
    PRODUCT = rf"{_FIGURES}(?:{_TIMES}{_FIGURES})+"
    TOLERANCE = rf"±\s*{_FIGURES}|[+-]0[.,]\d+"
    NUMBER = rf"(?:[ØøφΦ⌀] ?)?{_FIGURES}\.?"
    BRACKETED = rf"\( ?{_FIGURES} ?\)"
    NIPPLE = r"[A-Z]-[A-Z][A-Z0-9/]*\d[A-Z0-9/]*|P[BT]-?\d[A-Z0-9/]*"
    DASH = r"--?"
    LOST = "\ufffd"
    WORD = r"\S+"


_TOKEN = re.compile("|".join(rf"(?P<{kind.name}>{kind.value})(?:[*※]\d?)?(?![^\s(])" for kind in Kind))


class Line(NamedTuple):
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
    """Whether it has no words but those names."""


def lines_of(catalog: Catalog) -> list[Line]:
    return [
        Line(number, _respelled(row[0]), page)
        for page, grid in enumerate(catalog.grids)
        if grid.layout == RUN_ON
        for number, row in zip(grid.lines, grid.rows, strict=True)
    ]


@lru_cache(maxsize=1 << 16)
def parts_of(text: str) -> Parts:
    names, start = [], 0
    while found := _NAME.match(text, start):
        names.append(found[1])
        start = found.end()
    tokens = tuple(
        Token(found[kind], Kind[kind], *found.span())
        for found in _TOKEN.finditer(text, start)
        if (kind := found.lastgroup)
    )
    words = next((at for at, token in enumerate(tokens) if token.kind is Kind.WORD), 0)
    if words > 1 and tokens[words].start > tokens[words - 1].end + _MARGIN_GAP and len(tokens) - words <= 2:
        # A tab in the page's margin, or the size again.
        tokens = tokens[:words]
    return Parts(tuple(names), tokens, all(token.kind is not Kind.WORD for token in tokens))


def values_on(lines: Iterable[Line]) -> list[Token]:
    """In reading order. A tolerance goes with its number, and a number that wrapped is whole again."""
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
        else:
            joined.append(token)
        at += taken or 1
    return joined


def is_laid_out(lines: Sequence[Line]) -> bool:
    """Whether spaces keep the text where it stood on the page."""
    return 2 * sum(line.text.startswith("  ") or bool(_WIDE_GAP.search(line.text)) for line in lines) > len(
        lines
    )


def has_decimal_comma(catalog: Catalog, lines: Sequence[Line]) -> bool:
    if mark := catalog.settings.get("decimal_mark"):
        return bool(mark == ",")
    text = " ".join(line.text for line in lines)
    return len(re.findall(r"\d,\d\d?\b", text)) > len(re.findall(r"\d\.\d\d?\b", text))


def _respelled(text: str) -> str:
    """Each character keeps its position."""
    if text.isascii() and text.isprintable() and "(cid" not in text:
        return text
    text = _LOST_TIMES.sub("×", text.translate(_LOOK_ALIKES))
    # Among many short texts it is a cell, such as a dash. Before words it is a bullet.
    is_cell = len(text.split()) > 3 and len(re.findall("[a-z]{4,}", text)) < 3
    text = _LOST_GLYPH.sub("\ufffd" if is_cell else " ", text)
    # It cannot be told from one in a column of labels.
    return re.sub(r"^(\s*)\ufffd", r"\1 ", text)


def _tolerance_length(tokens: Sequence[Token]) -> int:
    texts = [token.text.replace(",", ".") for token in tokens] + ["", ""]
    if texts[0].startswith("±"):
        return 1
    if texts[0] != "0" and not texts[0].startswith("+0."):
        return 0
    return 2 if texts[1].startswith("-0.") else 3 if texts[1] == "-" and texts[2].startswith("0.") else 0

"""Finds the headings in the lines of a header."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from railbook.normalize.bodies.text.lines import TextLine, is_laid_out
from railbook.normalize.run_on.pages import flowing

_PHRASE = re.compile(r"\S+(?: \S+)*")


class _HeaderPhrase(NamedTuple):
    text: str
    x: float


def by_column(text: str) -> str:
    """Put a header on one line, with each heading's words together.

    In a page's layout they are lines apart.
    """
    lines = text.split("\n")
    if not is_laid_out([TextLine(0, line, 0) for line in lines]):
        return flowing(text)
    rows = [
        [_HeaderPhrase(found[0], sum(found.span()) / 2) for found in _PHRASE.finditer(line)] for line in lines
    ]
    widest = max(reversed(rows), key=len)
    phrases = sorted((phrase for row in rows for phrase in row), key=lambda phrase: _nearest(phrase, widest))
    return flowing("\n".join(phrase.text for phrase in phrases))


def headings(pattern: str, text: str) -> list[str]:
    return [found[0].strip() for found in re.finditer(pattern, text)]


def _nearest(phrase: _HeaderPhrase, row: Sequence[_HeaderPhrase]) -> int:
    return min(range(len(row)), key=lambda at: abs(row[at].x - phrase.x))

"""Splits a page of run-on text into atoms: its words and cells.

A cell may run over a line break, as `0` over `-0.02` does.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from railbook.normalize.bodies.rebuilt import Text
from railbook.normalize.bodies.text.lines import TextLine

_MOST_ROWS_ABOVE = 2
_INDENT = 10
_NUMBER = r"\d+(?:[.,]\d+)*"
_SIGNED = rf"(?:[+-] ?)?{_NUMBER}"
_SHAPES = {
    "power": r"\d[.,]\d+? ?[×x]? ?10\s*\^?- ?\d",
    "range": rf"(?:{_SIGNED}[ \t]*)?~[ \t]*{_SIGNED}|{_SIGNED}[ \t]+to[ \t]+{_SIGNED}|{_NUMBER}[ \t]*~",
    "limits": rf"± ?{_NUMBER}|(?:0|\+ ?{_NUMBER})\s+- ?0[.,]\d+",
    "number": rf"{_NUMBER}(?: {{0,3}}\( ?{_NUMBER} ?\)|\n\(\d{{3,}}\)|/\d+| ?\*)?|\( ?{_NUMBER} ?\)",
    "thread": rf"M ?{_NUMBER}(?: ?[x×] ?{_NUMBER}[PL]?)*",
    "dash": r"--?",
    "word": r"\S+",
}
_ATOM = re.compile("|".join(rf"(?P<{shape}>{pattern})(?!\S)" for shape, pattern in _SHAPES.items()))


class Atom(NamedTuple):
    shape: str
    text: str
    start: int
    end: int


class TextPage:
    """One page of run-on text, which can be walked by offsets, lines or atoms."""

    def __init__(self, lines: Sequence[TextLine]) -> None:
        self.lines = lines
        self.text = "\n".join(line.text for line in lines).replace("\ufffd", " ")

    @cached_property
    def atoms(self) -> list[Atom]:
        return [
            Atom(shape, _spelled(shape, found[0]), *found.span())
            for found in _ATOM.finditer(self.text)
            if (shape := found.lastgroup)
        ]

    def index_at(self, offset: int) -> int:
        """Return the index of the first atom that ends after this offset in the text."""
        return bisect_right(self.atoms, offset, key=lambda atom: atom.end)

    def line_at(self, offset: int) -> TextLine:
        return self.lines[bisect_right(self._starts, offset) - 1]

    def numbers(self, start: int, end: int) -> set[int]:
        """Return the numbers of the lines between two offsets."""
        return set(range(self.line_at(start).number, self.line_at(end - 1).number + 1))

    def starts_line(self, index: int) -> bool:
        if index in (0, len(self.atoms)):
            return True
        return "\n" in self.text[self.atoms[index - 1].end : self.atoms[index].start]

    def cell(self, atom: Atom) -> Text:
        return Text(atom.text, self.line_at(atom.start).number)

    def header_start(self, offset: int) -> int:
        """Return the offset at which a header starts: the heading's line, or an indented one above it."""
        at = bisect_right(self._starts, offset) - 1
        for _ in range(_MOST_ROWS_ABOVE):
            above = self.lines[max(at - 1, 0)].text
            if not at or not above.startswith(" " * _INDENT) or re.search(r"Table|\b\d+\b", above):
                break
            at -= 1
        return self._starts[at]

    def x(self, start: int, end: int) -> float:
        """Return the middle of the text between two offsets, in characters from its line's start."""
        return (start + end) / 2 - self.text.rfind("\n", 0, start)

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(len(line.text) + 1 for line in self.lines)]


def flowing(text: str) -> str:
    """Put a text on one line, and join the words that a line break had split."""
    whole = re.sub(r"-(?<=[a-z]-)(?<![Hh]igh-)\n(?=[a-z])|\n(?:(?<=[A-Z][-/]\n)|(?<=[Hh]igh-\n))", "", text)
    return " ".join(whole.split())


def _spelled(shape: str, text: str) -> str:
    if shape == "power":
        return re.sub(r" ?[×x]? ?10\s*\^?- ?(?=\d$)", "×10^-", text)
    if shape in ("range", "limits"):
        text = re.sub(r"(?<=[+±-]) ", "", text)
    return " ".join(text.split()).replace("( ", "(").replace(" )", ")")

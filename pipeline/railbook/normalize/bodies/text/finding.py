"""Finds the runs of rows that may be a table's body, each with the lines above it."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from railbook.normalize.bodies.text.lines import TextLine, parts_of
from railbook.normalize.tokens.cells import Kind
from railbook.normalize.tokens.names import SUFFIX, stack_in
from railbook.read.extracted.pages import SENTENCES

_FEWEST_VALUES = 6
_MOST_LINES_ABOVE = 120
_MOST_WORDS_IN_CELL = 2
_WORD_FIRST = re.compile(r"\s*[(\[]?(?:[A-Za-z][a-z]|[А-я][а-я])")
_SERIES = re.compile(r"\s*[A-Z]{2,8}\s*")
_STEM = re.compile(r"\s*[A-Z]{2,8} ?[1-9]\d{0,2}\s*")
_SIZE = re.compile(r"\s*[1-9]\d{0,2}(?:([A-Z…][A-Z…()/-]*)(?!\S)|\s*$)")


class Body(NamedTuple):
    lines: list[TextLine]
    above: list[TextLine]
    """Back to the last sentence, body or page break. The header is among them."""

    @property
    def first_name(self) -> str:
        """Return the first model's name, or "" for a body without labels."""
        return next(iter(models_on(self.lines[0])), "")

    @property
    def models(self) -> list[str]:
        return list(dict.fromkeys(name for line in self.lines for name in models_on(line)))


def models_on(line: TextLine) -> list[str]:
    stacks = (stack_in(name, any_vendor=True) for name in parts_of(line.text).names)
    return [name for stack in stacks for names in stack for name in names]


def bodies_in(lines: Sequence[TextLine]) -> Iterator[Body]:
    """Yield each run of lines that hold names and values."""
    for _, page in groupby(lines, key=lambda line: line.page):
        above: list[TextLine] = []
        for is_values, run in _runs(_with_whole_names(list(page))):
            if not is_values or sum(len(parts_of(line.text).tokens) for line in run) < _FEWEST_VALUES:
                above += run
                continue
            first = next((at for at, line in enumerate(run[:3]) if parts_of(line.text).names), 0)
            yield Body(run[first:], since_sentence(above + run[:first]))
            above = []


def since_sentence(lines: list[TextLine]) -> list[TextLine]:
    start = max((at + 1 for at, line in enumerate(lines) if line.text == SENTENCES), default=0)
    return lines[start:][-_MOST_LINES_ABOVE:]


def _runs(lines: list[TextLine]) -> list[tuple[bool, list[TextLine]]]:
    """Part the lines into runs of values and of words. A word or two between rows is a cell or a note."""
    runs: list[tuple[bool, list[TextLine]]] = []
    for is_values, group in groupby(_without_margin(lines), key=_is_values):
        run = list(group)
        if is_values and len(runs) > 1 and _is_inside(runs[-2][1], runs[-1][1], run):
            words = runs.pop()[1]
            runs[-1][1].extend(words + run)
        else:
            runs.append((is_values, run))
    return runs


def _is_inside(before: list[TextLine], words: list[TextLine], after: list[TextLine]) -> bool:
    text = " ".join(line.text for line in words)
    is_short = len(text.split()) <= _MOST_WORDS_IN_CELL and SENTENCES not in text
    if not (is_short and any(parts_of(line.text).names for line in before[:3])):
        return False
    # A drawing's figures, which can follow the last row, have capitals and digits among them.
    is_word = not re.search(r"\d|\b[A-Za-z]\b|[A-Z]{2}", text.replace("n/a", ""))
    return is_word and (len(after) >= _FEWEST_VALUES or any(parts_of(line.text).names for line in after))


def _with_whole_names(lines: list[TextLine]) -> list[TextLine]:
    """Join the parts of a name that stands on two lines: its letters and its size, or its size and ending."""
    pairs = [
        (at, size)
        for at, (line, below) in enumerate(pairwise(lines))
        if _SERIES.fullmatch(line.text) and (size := _SIZE.match(below.text))
    ]
    # A header can end with such letters, but then they do not come again, nor after a value.
    series = [lines[at].text for at, _ in pairs]
    split = {
        at
        for at, size in pairs
        if size[1] or series.count(lines[at].text) > 1 or (at and _ends_with_value(lines[at - 1]))
    }
    endings = {
        at
        for at, (line, below, after) in enumerate(zip(lines, lines[1:], lines[2:], strict=False))
        if SUFFIX.fullmatch(below.text.strip())
        and _STEM.fullmatch(line.text)
        and after.text.lstrip()[:1].isdigit()
    }
    split |= endings if len(endings) > 1 else set()
    return [
        line._replace(text=f"{line.text.rstrip()} {lines[at + 1].text.lstrip()}") if at in split else line
        for at, line in enumerate(lines)
        if at - 1 not in split
    ]


def _ends_with_value(line: TextLine) -> bool:
    parts = parts_of(line.text)
    return parts.is_values and (not parts.tokens or parts.tokens[-1].kind is not Kind.THREAD)


def _is_values(line: TextLine) -> bool:
    # Most lines begin with a word, and need not be taken apart.
    return not _WORD_FIRST.match(line.text) and parts_of(line.text).is_values


def _without_margin(lines: Sequence[TextLine]) -> Iterator[TextLine]:
    """Leave out a tab in the page's margin, which in a page's layout may have a line between two rows."""
    edge = 0
    for line in lines:
        if _is_values(line):
            edge = max(edge, len(line.text) * (len(parts_of(line.text).tokens) > 2))
        elif edge and line.text[:edge].isspace():
            continue
        else:
            edge = 0
        yield line

"""Finds the runs of values that may be a table's body, each with the lines that may be its header."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from railbook.model_names import canonical
from railbook.normalize.run_on.lines import Line, is_laid_out, parts_of
from railbook.read.extracted.pages import SENTENCES

_FEWEST_VALUES = 6
_FEWEST_HEADER_LINES = 3
_MOST_HEADER_LINES = 90
_MOST_LINES_ABOVE_HEADING = 7
_WORD_FIRST = re.compile(r"\s*[(\[]?[A-Za-z][a-z]")
_LABEL_HEADING = re.compile(r"(?i)\b(?:model(?!s)|designation|part n(?:umber|o))\b|型[号號]")
_DIMENSIONS_HEADING = re.compile(r"(?i)dimension|尺寸")
_RATINGS_HEADING = re.compile(r"(?i)rating|[额額]定")
_UPPER_HEADING = re.compile(
    r"(?i)\S {3,}.*(?:dimension|basic|static|尺寸|基本)|(?:dimension|basic|static).* {3,}\S"
)


class Body(NamedTuple):
    lines: list[Line]
    above: list[Line]

    @property
    def first_name(self) -> str:
        """Empty for a body without labels."""
        return next(map(canonical, parts_of(self.lines[0].text).names), "")


def bodies_in(lines: Sequence[Line]) -> Iterator[Body]:
    above: list[Line] = []
    for (is_values, _), group in groupby(
        _without_margin(lines), key=lambda line: (_is_values(line), line.page)
    ):
        run = list(group)
        if not is_values or sum(len(parts_of(line.text).tokens) for line in run) < _FEWEST_VALUES:
            above += run
            continue
        first = next((at for at, line in enumerate(run[:3]) if parts_of(line.text).names), 0)
        yield Body(run[first:], _header_lines((above + run[:first])[-_MOST_HEADER_LINES:], run[first]))
        above = []


def _header_lines(above: list[Line], first: Line) -> list[Line]:
    """From the labels' heading or the first heading over a group. A drawing's symbols stand before those."""
    breaks = [at for at, line in enumerate(above) if line.text == SENTENCES or line.page != first.page]
    above = above[breaks[-1] + 1 :] if breaks else above
    starts = (_LABEL_HEADING,) * bool(parts_of(first.text).names) + (_DIMENSIONS_HEADING, _RATINGS_HEADING)
    found = (at for heading in starts for at in reversed(range(len(above))) if heading.search(above[at].text))
    start = next(found, max(len(above) - _FEWEST_HEADER_LINES, 0))
    if is_laid_out(above[start:]):
        # There a heading stands halfway down the rows that it spans.
        reach = range(max(start - _MOST_LINES_ABOVE_HEADING, 0), start)
        start = next((at for at in reach if _UPPER_HEADING.search(above[at].text)), start)
    return above[start:]


def _is_values(line: Line) -> bool:
    # Most lines begin with a word, and need not be taken apart.
    return not _WORD_FIRST.match(line.text) and parts_of(line.text).is_values


def _without_margin(lines: Sequence[Line]) -> Iterator[Line]:
    """In a page's layout, a tab in the margin may have a line of its own between two rows."""
    edge = 0
    for line in lines:
        if _is_values(line):
            edge = max(edge, len(line.text) * (len(parts_of(line.text).tokens) > 2))
        elif edge and line.text[:edge].isspace():
            continue
        else:
            edge = 0
        yield line

"""Finds a table's columns: between its vertical rules, and between the white channels of its body."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from railbook.read.pdf.geometry import (
    Line,
    Phrase,
    Rect,
    Ruling,
    around,
    distinct,
    extent,
    has_values,
    joined,
)

_NARROWEST = 0.7
_STRAY_GAP = 1.5
_MOST_CROSSED_SHARE = 0.25
_IN_LINE = 0.25
_WIDEST_SPACE = 0.33
_TWO_VALUES = re.compile(r"(?<![A-Za-z])\d (?!\d{3}(?![\d.]))\d|\d[.,]\d+ \d|[A-Z]\d+[A-Z]* \d|\d M\d")
_WORD = re.compile(r"[a-z]{3}|[\u4e00-\u9fff]")
_NAME_PART = re.compile(r"[A-Za-z][A-Za-z -]*")


class TableColumns:
    """The edges of a table's columns, and the extent of the text in each."""

    def __init__(self, edges: list[float], body: Iterable[Phrase]) -> None:
        self.edges = edges
        members: list[list[Phrase]] = [[] for _ in edges[1:]]
        for phrase in body:
            if self.at(phrase.box.left + 1) == self.at(phrase.box.right - 1):
                members[self.at(phrase.box.x)].append(phrase)
        middles = [(left + right) / 2 for left, right in pairwise(edges)]
        self.contents = [
            extent(phrases) if phrases else Rect(middle - 1, 0, middle + 1, 0)
            for phrases, middle in zip(members, middles, strict=True)
        ]
        """The width that each column's values take."""

    def __len__(self) -> int:
        return len(self.contents)

    def at(self, x: float) -> int:
        return min(max(bisect_right(self.edges, x) - 1, 0), len(self.edges) - 2)

    def under(self, box: Rect) -> range:
        """Return the columns whose values the box lies over, else the one that holds its centre."""
        near = range(self.at(box.left), self.at(box.right) + 1)
        touched = [column for column in near if self.contents[column].overlap(box) > 0] or [self.at(box.x)]
        return range(touched[0], touched[-1] + 1)


def holds_two_values(phrase: Phrase) -> bool:
    """Tell whether a phrase is two numbers, or a name and a number. `1 400` is one."""
    return _TWO_VALUES.search(phrase.text) is not None


def with_values_apart(phrases: Iterable[Phrase]) -> list[Phrase]:
    """Replace each phrase that holds several values, and no word, with its parts."""
    return [
        part
        for phrase in phrases
        for part in (phrase.words if phrase.words and _is_run_of_values(phrase) else [phrase])
    ]


def _is_run_of_values(phrase: Phrase) -> bool:
    return holds_two_values(phrase) and not _WORD.search(phrase.text)


def parted(phrases: list[Phrase], body: list[Line], edges: list[float]) -> list[Phrase]:
    """Cut each phrase whose parts are values or headings in line with neighbouring columns."""
    values = [phrase for line in body for phrase in line if not _WORD.search(phrase.text)]
    columns = TableColumns(edges, (word for phrase in values for word in phrase.words or [phrase]))
    filled = {columns.at(phrase.box.x) for phrase in values if len(columns.under(phrase.box)) == 1}

    def parts(phrase: Phrase) -> list[Phrase]:
        runs = groupby(phrase.words, lambda word: columns.at(word.box.x))
        own = {column: joined(list(run), " ") for column, run in runs}
        is_in_line = all(
            part.box.misalignment(columns.contents[column]) < _IN_LINE * part.size
            for column, part in own.items()
        )
        is_several = len(own) > 1 and (holds_two_values(phrase) or own.keys() <= filled)
        are_apart = not _WORD.search(phrase.text) or all(
            -before.box.overlap(after.box) > _WIDEST_SPACE * after.size and after.text[0].isupper()
            for before, after in pairwise(own.values())
        )
        return list(own.values()) if is_several and is_in_line and are_apart else [phrase]

    return [part for phrase in phrases for part in (parts(phrase) if phrase.words else [phrase])]


def ruled_edges(area: Rect, verticals: Iterable[Ruling], body: list[Line], em: float) -> list[float]:
    """List the edges of the columns that vertical rules mark, from the area's left side to its right."""

    def is_edge(x: float) -> bool:
        crossing = sum(phrase.box.left + 1 < x < phrase.box.right - 1 for line in body for phrase in line)
        inside = area.left + _NARROWEST * em < x < area.right - _NARROWEST * em
        return inside and (crossing <= _MOST_CROSSED_SHARE * len(body) or _ruled_in_body(x))

    def _ruled_in_body(x: float) -> bool:
        return any(rule.at == x and any(rule.passes(line[0].box.y) for line in body) for rule in long)

    long = [rule for rule in verticals if rule.end - rule.start >= 0.8 * em]
    inner = distinct(filter(is_edge, {rule.at for rule in long}), _NARROWEST * em)
    return [area.left, *inner, area.right]


def aligned_edges(ruled: list[float], header: list[Line], body: list[Line], em: float) -> list[float]:
    """Add to the ruled edges one in each white channel that divides two columns of text."""
    # A line such as "Heavy load type" between rows of figures runs across their columns.
    with_figures = [line for line in body if len(line) > 1 or line[0].has_digit or line[0].is_value]
    if 3 * sum(len(line) > 3 and has_values(line) for line in body) > len(body):
        body = with_figures
    edges = [ruled[0]]
    for left, right in pairwise(ruled):
        headings, lines = (_between(part, left, right) for part in (header, body))
        stacks = _stacks(lines)
        stacks = _without_strays(stacks, [box for line in headings for box in _symbols(line)], em)
        boxes = _with_empty_columns([extent(stack) for stack in stacks], headings)
        edges += [*((before.right + after.left) / 2 for before, after in pairwise(boxes)), right]
    return edges


def _symbols(line: Line) -> Iterator[Rect]:
    """Yield the boxes of a header's line. Symbols that stand close, such as `L1 W1`, count singly."""
    for phrase in line:
        are_symbols = re.fullmatch(r"[A-Z]\d?( [A-Z]\d?)+", phrase.text)
        yield from (each.box for each in (phrase.words if are_symbols and phrase.words else [phrase]))


def _between(lines: list[Line], left: float, right: float) -> list[Line]:
    return [
        [phrase for phrase in line if left - 1 <= phrase.box.left and phrase.box.right <= right + 1]
        for line in lines
    ]


class _Stack(NamedTuple):
    box: Rect
    lines: set[int]
    phrases: list[Phrase]


def _stacks(lines: list[Line]) -> list[list[Phrase]]:
    """Group phrases that lie over each other, from left to right.

    A few across two columns do not join them.
    """
    numbered = [
        _Stack(phrase.box, {number}, [phrase]) for number, line in enumerate(lines) for phrase in line
    ]
    stacks: list[_Stack] = []
    across = []
    for single in sorted(numbered, key=lambda single: single.box.right - single.box.left):
        if _shared_lines(single, stacks):
            across.append(single)
        else:
            stacks = _gathered(single, stacks)
    for single in across:
        alike = sum(other.box.overlap(single.box) > 0 and not other.phrases[0].is_value for other in across)
        if alike >= _shared_lines(single, stacks):
            stacks = _gathered(single, stacks)
    return [stack.phrases for stack in sorted(stacks, key=lambda stack: stack.box.left)]


def _shared_lines(single: _Stack, stacks: list[_Stack]) -> int:
    """Count the lines on which the stacks under a phrase stand side by side."""
    met = [stack.lines for stack in stacks if stack.box.overlap(single.box) > 0]
    return sum(map(len, met)) - len(set().union(*met)) if len(met) > 1 else 0


def _gathered(single: _Stack, stacks: list[_Stack]) -> list[_Stack]:
    met = [single, *(stack for stack in stacks if stack.box.overlap(single.box) > 0)]
    lines = set().union(*(stack.lines for stack in met))
    whole = _Stack(around(stack.box for stack in met), lines, [one for stack in met for one in stack.phrases])
    return [whole, *(stack for stack in stacks if stack.box.overlap(single.box) <= 0)]


def _without_strays(stacks: list[list[Phrase]], headings: list[Rect], em: float) -> list[list[Phrase]]:
    columns = stacks[:1]
    for stack in stacks[1:]:
        if _are_one_column(columns[-1], stack, headings, em):
            columns[-1] = columns[-1] + stack
        else:
            columns.append(stack)
    return columns


def _are_one_column(first: list[Phrase], second: list[Phrase], headings: list[Rect], em: float) -> bool:
    """Tell whether two neighbouring stacks are one column.

    They may be the parts of a name such as `SEB 9 A`, a bracketed alternative, or values that are aligned
    unevenly.
    """
    left, right = extent(first), extent(second)
    over = {(heading.overlap(left) > 0, heading.overlap(right) > 0) for heading in headings}
    if {(True, False), (False, True)} <= over:
        return False
    gap = (right.left - left.right) / em
    if not any(abs(one.box.y - other.box.y) < em / 3 for one in first for other in second):
        return gap < (_STRAY_GAP if (True, True) in over else _NARROWEST / 2)
    if all(phrase.text.startswith(("(", "（")) for phrase in second):
        return True
    is_prefix = all(_NAME_PART.fullmatch(phrase.text) and phrase.text.isupper() for phrase in first)
    if is_prefix and all(phrase.text[0].isdigit() for phrase in second):
        return gap < 2 * _STRAY_GAP
    is_suffix = all(_NAME_PART.fullmatch(phrase.text) and phrase.text.isupper() for phrase in second)
    return is_suffix and not all(phrase.is_value for phrase in first) and gap < _STRAY_GAP


def _with_empty_columns(boxes: list[Rect], headings: list[Line]) -> list[Rect]:
    """Add a column for each heading over no values, if the nearest column has a heading of its own."""
    for line in reversed(headings):
        headed = [box for box in boxes if any(phrase.box.overlap(box) > 0 for phrase in line)]
        for phrase in line if boxes else []:
            nearest = max(boxes, key=phrase.box.overlap)
            if phrase.box.overlap(nearest) <= 0 and nearest in headed:
                boxes = sorted([*boxes, phrase.box])
    return boxes

"""Divides a table's body into rows, and finds the rows that each value applies to."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from railbook.read.pdf.columns import TableColumns
from railbook.read.pdf.geometry import Line, Phrase, PlacedCell, Rect, Rulings, distinct, joined, lines_of

_CENTRED = 0.4
_TALLEST_STACK = 4


class _ColumnEntry(NamedTuple):
    phrase: Phrase
    columns: range


class _Band(NamedTuple):
    y: float
    top: float
    bottom: float


def body_cells(
    lines: list[Line], columns: TableColumns, rules: Rulings, area: Rect, em: float
) -> tuple[list[PlacedCell], list[float], bool]:
    """Divide a body into cells. Return them, the edges of the rows, and whether rules divide all rows."""
    entries: defaultdict[int, list[_ColumnEntry]] = defaultdict(list)
    for line in lines:
        for entry in _entries(line, columns, rules, em):
            entries[entry.columns.start].append(entry)
    cuts = {column: _cuts(columns.contents[column], own, rules, area, em) for column, own in entries.items()}
    inner = [at for own in cuts.values() for at in own[1:-1]]
    usual = (median(at for at in inner if 0 <= at - first <= em / 2) for first in distinct(inner, em / 2))
    levels = [area.top, *usual, area.bottom]
    rows = [row for band in pairwise(levels) for row in _rows(entries, cuts, band, len(levels) > 2, em)]
    cells = []
    for column, own in entries.items():
        for top, bottom in pairwise(cuts[column]):
            inside = [entry for entry in own if top <= entry.phrase.box.y < bottom]
            covered = [index for index, row in enumerate(rows) if top <= row.y < bottom]
            is_merged = any(top + em / 2 < at < bottom - em / 2 for at in levels)
            if inside and covered:
                cells += _placed(inside, range(covered[0], covered[-1] + 1), rows, is_merged, em)
    return cells, [area.top, *(row.bottom for row in rows)], len(rows) < len(levels)


def _entries(line: Line, columns: TableColumns, rules: Rulings, em: float) -> Iterator[_ColumnEntry]:
    groups: dict[range, Line] = {}
    for phrase in line:
        groups.setdefault(columns.under(phrase.box), []).append(phrase)
    for span, group in groups.items():
        phrase = joined(group, " ")
        wider = _between_rules(phrase, columns, rules, em)
        alone = not any(other != span and other.start in wider for other in groups)
        yield _ColumnEntry(phrase, wider if alone and len(wider) > len(span) else span)


def _between_rules(phrase: Phrase, columns: TableColumns, rules: Rulings, em: float) -> range:
    """Return the columns of a cell that is merged sideways, as the rules between them pause here."""

    def pauses(edge: int) -> bool:
        pieces = [rule for rule in rules.vertical if abs(rule.at - columns.edges[edge]) < em / 2]
        tops = [content.top for content in columns.contents if content.bottom != content.top]
        in_body = any(rule.end > min(tops, default=rule.end) + em for rule in pieces)
        pieces += [side for side in rules.sides if abs(side.at - columns.edges[edge]) < em / 2]
        return in_body and not any(rule.passes(phrase.box.y, em / 4) for rule in pieces)

    start = columns.at(phrase.box.x)
    stop = start + 1
    while start > 0 and pauses(start):
        start -= 1
    while stop < len(columns) and pauses(stop):
        stop += 1
    return range(start, stop)


def _cuts(content: Rect, entries: list[_ColumnEntry], rules: Rulings, area: Rect, em: float) -> list[float]:
    """List the levels of the rules across one column, from the body's top to its bottom.

    A rule that strikes a value through is hidden under a merged cell, and does not count.
    """
    middles = [entry.phrase.box.y for entry in entries]
    across = (
        rule.at
        for rule in rules.horizontal
        if rule.passes(content.x) and rule.end - rule.start >= 0.8 * (content.right - content.left)
        if area.top + em / 2 < rule.at < area.bottom - em / 2
        and all(abs(rule.at - y) > em / 4 for y in middles)
    )
    return [area.top, *distinct(across, em / 2), area.bottom]


def _rows(
    entries: dict[int, list[_ColumnEntry]],
    cuts: dict[int, list[float]],
    band: tuple[float, float],
    is_banded: bool,
    em: float,
) -> list[_Band]:
    """Divide the band between two neighbouring rules into rows."""
    top, bottom = band
    stacks: dict[int, list[Phrase]] = {}
    for column, own in entries.items():
        inside = [entry.phrase for entry in own if top + em / 4 < entry.phrase.box.y < bottom - em / 4]
        is_bounded = sum(top - em / 2 <= at <= bottom + em / 2 for at in cuts[column]) > 1
        if len(inside) > 1 or (inside and is_bounded):
            stacks[column] = inside
    middle = (top + bottom) / 2
    if not stacks:
        return [_Band(middle, top, bottom)] if bottom - top > em and is_banded else []
    if is_banded and _is_one_row(list(stacks.values()), em):
        return [_Band(middle, top, bottom)]
    ys = _row_lines(stacks, em)
    edges = [top, *((above + below) / 2 for above, below in pairwise(ys)), bottom]
    return [_Band(y, *edge) for y, edge in zip(ys, pairwise(edges), strict=True)]


def _is_one_row(stacks: list[list[Phrase]], em: float) -> bool:
    """Tell whether the band's values are stacked evenly, so that their order says whose each one is."""
    counted = [stack for stack in stacks if all(phrase.has_digit or phrase.is_value for phrase in stack)]
    tallest = max(map(len, counted), default=1)
    if tallest == 1 or sum(len(stack) > 1 for stack in counted) == 1 < len(counted) - 1:
        return tallest <= _TALLEST_STACK
    if tallest > _TALLEST_STACK or any(tallest % len(stack) for stack in counted):
        return False
    full = next(stack for stack in counted if len(stack) == tallest)
    return all(
        abs(stack[0].box.y + stack[-1].box.y - full[0].box.y - full[-1].box.y) < 2 * _CENTRED * em
        for stack in counted
    ) or (
        all(abs(stack[0].box.y - full[0].box.y) < _CENTRED * em for stack in counted)
        or all(abs(stack[-1].box.y - full[-1].box.y) < _CENTRED * em for stack in counted)
    )


def _row_lines(stacks: dict[int, list[Phrase]], em: float) -> list[float]:
    """Return the level of each row: the fullest column's lines, and any other that has a row's own values.

    Values that are only centred between rows make no row.
    """
    counts = Counter(
        {
            column: sum(phrase.has_digit or phrase.is_value for phrase in stack)
            for column, stack in sorted(stacks.items())
        }
    )
    [(fullest, _)] = counts.most_common(1)
    column_of = {phrase: column for column, stack in stacks.items() for phrase in stack}
    lines = [(line[0].box.y, {column_of[phrase] for phrase in line}, line) for line in lines_of(column_of)]
    anchors = [(y, filled) for y, filled, _ in lines if fullest in filled]
    ys = [y for y, _ in anchors]
    extra = []
    for y, filled, line in lines:
        index = bisect_left(ys, y)
        neighbours = anchors[max(index - 1, 0) : index + 1]
        collides = any(filled & other for _, other in neighbours)
        is_near = any(abs(y - other) < 0.8 * em for other, _ in neighbours)
        is_between = 0 < index < len(ys) and not collides
        if (
            fullest not in filled
            and not is_near
            and not is_between
            and any(phrase.is_value for phrase in line)
        ):
            extra.append(y)
    return sorted(ys + extra)


def _placed(
    entries: list[_ColumnEntry], covered: range, rows: list[_Band], is_merged: bool, em: float
) -> list[PlacedCell]:
    """Make cells of one column's entries between two rules, each with the rows that it covers.

    `is_merged` is true if other columns have a rule in between.
    """
    is_wrapped = not all(entry.phrase.has_digit or entry.phrase.is_value for entry in entries)
    is_tight = all(
        lower.phrase.box.top - upper.phrase.box.bottom < em / 2 for upper, lower in pairwise(entries)
    )
    if len(covered) == 1 or (
        is_merged and (len(entries) == 1 or (is_wrapped and is_tight and len(entries) < len(covered)))
    ):
        spans = [covered] * len(entries)
    elif is_merged and len(entries) == len(covered):
        spans = [range(row, row + 1) for row in covered]
    else:
        ys = [entry.phrase.box.y for entry in entries]
        spans = _tiled(ys, covered, rows, em) or [
            _nearest(entry.phrase, covered, rows, em) for entry in entries
        ]
    groups: dict[range, list[_ColumnEntry]] = {}
    for entry, span in zip(entries, spans, strict=True):
        groups.setdefault(span, []).append(entry)
    return [
        PlacedCell(
            "\n".join(entry.phrase.text for entry in group),
            span,
            group[0].columns,
            rows[span.start].top,
            rows[span[-1]].bottom,
        )
        for span, group in groups.items()
    ]


def _tiled(ys: list[float], covered: range, rows: list[_Band], em: float) -> list[range] | None:
    """Split all the rows into groups that each have one value in their middle, or return None."""
    spans, start = [], covered.start
    for y in ys:
        errors = {last: abs((rows[start].y + rows[last].y) / 2 - y) for last in range(start, covered.stop)}
        last = min(errors, key=errors.__getitem__, default=None)
        if last is None or errors[last] > _CENTRED * em:
            return None
        spans.append(range(start, last + 1))
        start = last + 1
    # Values at the top of groups of two also fit the middles of groups of one and three.
    lengths = set(map(len, spans))
    is_plain = len(lengths) == 1 or any(length % 2 == 0 for length in lengths)
    return spans if start == covered.stop and is_plain else None


def _nearest(phrase: Phrase, covered: range, rows: list[_Band], em: float) -> range:
    """Return the row that the phrase stands on or continues, or the two that it stands halfway between."""
    y = phrase.box.y
    above = max((row for row in covered if rows[row].y <= y + _CENTRED * em), default=covered.start)
    if above + 1 in covered and y - rows[above].y > _CENTRED * em:
        halfway = (rows[above].y + rows[above + 1].y) / 2
        if abs(y - halfway) < _CENTRED * em and (phrase.has_digit or phrase.is_value):
            return range(above, above + 2)
        if y > rows[above].bottom + _CENTRED * em:
            return range(above + 1, above + 2)
    return range(above, above + 1)

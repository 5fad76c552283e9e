"""Makes a table of one region of a page, by whichever way of finding its columns scores best."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from railbook.read import limits
from railbook.read.grid import Span
from railbook.read.pdf.body import body_cells
from railbook.read.pdf.columns import (
    TableColumns,
    aligned_edges,
    holds_two_values,
    parted,
    ruled_edges,
    with_values_apart,
)
from railbook.read.pdf.geometry import Line, Phrase, Rect, Rulings, em_of, extent, has_values, lines_of
from railbook.read.pdf.header import header_cells

_LEAST_FAULTS = 2
_LEAST_FILL_FOR_RIVALS = 0.5
_WIDEST_GAP_IN_CELL = 2

ColumnFinder = Callable[[Rect], Iterable[tuple[str, list[float]]]]
"""Gives other methods' names, each with the edges that it finds between the columns of an area."""


@dataclass
class RegionTable:
    area: Rect
    method: str
    rows: list[list[str]]
    boxes: list[list[Rect]]
    header_rows: int
    quality: float
    """From 0 to 1: the share of values that stand alone in one column, less a little for empty cells."""
    fill: float
    """The share of the body's cells that hold text."""
    merges: list[Span] | None
    faults: int
    """How many values share a cell or lie across columns."""


def best_table(area: Rect, phrases: list[Phrase], rules: Rulings, rivals: ColumnFinder) -> RegionTable | None:
    """Make a table with each method's columns until one proves itself, and return the best."""
    rules, em = rules.within(area), em_of(phrases)
    header, body, _ = _header_and_body(phrases, rules, area)
    ruled = ruled_edges(area, rules.vertical, body, em)
    tables: dict[tuple[float, ...], RegionTable] = {}

    def best_with(method: str, edges: list[float]) -> RegionTable | None:
        if 2 < len(edges) <= limits.COLUMNS and tuple(edges) not in tables:
            tables[tuple(edges)] = _table(method, area, parted(phrases, body, edges), edges, rules)
        # Of equals the first wins: rules are better evidence than white space.
        return max(tables.values(), key=lambda table: round(table.quality, 2), default=None)

    def later_proposals() -> Iterator[tuple[str, list[float]]]:
        for method, edges in rivals(area):
            yield method, [area.left, *(x for x in edges if area.left + em < x < area.right - em), area.right]
        yield "words", aligned_edges(ruled, header, list(map(with_values_apart, body)), em)

    best_with("ruled", ruled)
    best, proposals = best_with("aligned", aligned_edges(ruled, header, body, em)), later_proposals()
    while _is_in_doubt(best, body) and (proposal := next(proposals, None)):
        best = best_with(*proposal)
    return best


def _is_in_doubt(table: RegionTable | None, body: list[Line]) -> bool:
    """Tell whether rows of values are muddled. A drawing's labels are not worth another method's time."""
    if not table:
        return sum(any(map(holds_two_values, line)) for line in body) > _LEAST_FAULTS
    has_rows = table.fill >= _LEAST_FILL_FOR_RIVALS and sum(map(has_values, body)) > 1
    return has_rows and table.faults >= _LEAST_FAULTS


def _header_and_body(
    phrases: list[Phrase], rules: Rulings, area: Rect
) -> tuple[list[Line], list[Line], float]:
    """Split a region's lines into header and body, and return both with the level between them.

    The body begins at the first line of values, or at the labels or rule just above it.
    """
    lines, em = lines_of(phrases), em_of(phrases)
    first = next((index for index, line in enumerate(lines) if len(line) > 1 and has_values(line)), None)
    across = [rule.at for rule in rules.horizontal if rule.end - rule.start > 0.7 * (area.right - area.left)]
    if first is None:
        top = min((at for at in across if lines[0][0].box.y < at < lines[-1][0].box.y), default=area.top)
        first = sum(line[0].box.y < top for line in lines)
    while (
        first
        and _is_label_line(lines[first - 1], area)
        and not _ruled(lines[first - 1], lines[first], across)
    ):
        first -= 1
    if not first:
        return [], lines, area.top
    above, below = extent(lines[first - 1]), extent(lines[first])
    top = max(
        (at for at in across if above.y < at < below.y),
        default=max((above.bottom + below.top) / 2, below.top - em / 2),
    )
    return lines[:first], lines[first:], top


def _is_label_line(line: Line, area: Rect) -> bool:
    names = all(re.search(r"[A-Z]{2}[ -]*\d", phrase.text) or phrase.is_value for phrase in line)
    return (names and line[0].box.x < area.x) or has_values(line)


def _ruled(upper: Line, lower: Line, across: list[float]) -> bool:
    return any(upper[0].box.y < at < lower[0].box.y for at in across)


def _table(method: str, area: Rect, phrases: list[Phrase], edges: list[float], rules: Rulings) -> RegionTable:
    """Build the table that these column edges give, and score its quality."""
    em = em_of(phrases)
    header, body, split = _header_and_body(phrases, rules, area)
    columns = TableColumns(edges, (phrase for line in body for phrase in line))
    upper = header_cells(header, columns, rules, area._replace(bottom=split), em)
    lower, levels, is_ruled = body_cells(body, columns, rules, area._replace(top=split), em)
    height = max((cell.rows.stop for cell in upper), default=0)
    bands = [(area.top, split)] * height + list(pairwise(levels))
    rows = [[""] * len(columns) for _ in bands]
    boxes = [
        [Rect(edges[column], top, edges[column + 1], bottom) for column in range(len(columns))]
        for top, bottom in bands
    ]
    merges = set()
    for cells, offset in (upper, 0), (lower, height):
        for cell in cells:
            box = Rect(edges[cell.columns.start], cell.top, edges[cell.columns.stop], cell.bottom)
            span = Span(cell.rows.start + offset, cell.columns.start, len(cell.rows), len(cell.columns))
            merges.add(span)
            for row, column in span.slots():
                rows[row][column] = f"{rows[row][column]}\n{cell.text}".lstrip("\n")
                boxes[row][column] = box
    slots = [text for row in rows[height:] for text in row]
    fill = sum(map(bool, slots)) / max(len(slots), 1)
    faults = sum(_faults(line, columns) for line in body)
    quality = 1 - faults / sum(map(len, body)) - (1 - fill) / 10
    shown = sorted(span for span in merges if span.size > 1) if is_ruled else None
    return RegionTable(area, method, rows, boxes, height, quality, fill, shown, faults)


def _faults(line: Line, columns: TableColumns) -> int:
    """Count the line's phrases that hold two values, lie across columns, or share their cell."""
    places = [columns.under(phrase.box) for phrase in line]
    count = sum(
        holds_two_values(phrase) or (phrase.is_value and len(place) > 1)
        for phrase, place in zip(line, places, strict=True)
    )
    for (before, place), (phrase, own) in pairwise(zip(line, places, strict=True)):
        is_far = -phrase.box.overlap(before.box) > _WIDEST_GAP_IN_CELL * phrase.size
        are_two = (_is_entry(before) or is_far) and _is_entry(phrase)
        count += place == own and are_two and not phrase.text.startswith(("(", "（"))
    return count


def _is_entry(phrase: Phrase) -> bool:
    """Tell whether a phrase is a number, a code or a dash."""
    return phrase.has_digit or phrase.is_value

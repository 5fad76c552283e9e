"""One region of a page becomes a table, by whichever way of finding its columns scores best."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from railbook.read import limits
from railbook.read.grid import Span
from railbook.read.pdf.body import body_cells
from railbook.read.pdf.columns import Columns, aligned_edges, ruled_edges
from railbook.read.pdf.geometry import Line, Phrase, Rect, Rulings, em_of, extent, has_values, lines_of
from railbook.read.pdf.header import header_cells

GOOD_QUALITY = 0.9
_TWO_NUMBERS = re.compile(r"(?<![A-Za-z])\d (?!\d{3}(?![\d.]))\d|\d[.,]\d+ \d")

SecondOpinion = Callable[[Rect], tuple[list[Phrase], list[float]] | None]
"""Another finder's phrases and column edges for an area."""


@dataclass
class Table:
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


def best_table(
    area: Rect, phrases: list[Phrase], rules: Rulings, second_opinion: SecondOpinion
) -> Table | None:
    rules, em = rules.within(area), em_of(phrases)
    header, body, _ = _header_and_body(phrases, rules, area)
    ruled = ruled_edges(area, rules.vertical, body, em)
    proposals = {"ruled": ruled, "aligned": aligned_edges(ruled, header, body, em)}
    if proposals["aligned"] == ruled:
        del proposals["aligned"]
    tables = [
        _table(method, area, phrases, edges, rules)
        for method, edges in proposals.items()
        if 2 < len(edges) <= limits.COLUMNS
    ]
    if len(ruled) == 2 and _looks_fused(tables, body) and (opinion := second_opinion(area)):
        tables.append(_table("camelot", area, *opinion, rules))
    # Of equals the first wins: rules are better evidence than white space.
    return max(tables, key=lambda table: round(table.quality, 2), default=None)


def _looks_fused(tables: list[Table], body: list[Line]) -> bool:
    """Whether columns stand so close that their numbers ran together."""
    fused = sum(any(_is_muddled(phrase.text) for phrase in line) for line in body)
    return 2 * fused > len(body) > 1 and all(table.quality < GOOD_QUALITY for table in tables)


def _header_and_body(
    phrases: list[Phrase], rules: Rulings, area: Rect
) -> tuple[list[Line], list[Line], float]:
    """The body begins at the first line of values, or at the labels or rule just above it."""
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


def _table(method: str, area: Rect, phrases: list[Phrase], edges: list[float], rules: Rulings) -> Table:
    em = em_of(phrases)
    header, body, split = _header_and_body(phrases, rules, area)
    columns = Columns(edges, (phrase for line in body for phrase in line))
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
    quality = _clean_share(body, columns) - (1 - fill) / 10
    shown = sorted(span for span in merges if span.size > 1) if is_ruled else None
    return Table(area, method, rows, boxes, height, quality, fill, shown)


def _clean_share(body: list[Line], columns: Columns) -> float:
    faults = 0
    for line in body:
        places = [columns.under(phrase.box) for phrase in line]
        for index, phrase in enumerate(line):
            beside = index > 0 and places[index - 1] == places[index] and _is_entry(line[index - 1])
            shares_cell = beside and _is_entry(phrase) and not phrase.text.startswith(("(", "（"))
            faults += shares_cell or _is_muddled(phrase.text) or (phrase.is_value and len(places[index]) > 1)
    return 1 - faults / sum(map(len, body))


def _is_entry(phrase: Phrase) -> bool:
    """A number, a code or a dash."""
    return phrase.has_digit or phrase.is_value


def _is_muddled(text: str) -> bool:
    return _TWO_NUMBERS.search(text) is not None

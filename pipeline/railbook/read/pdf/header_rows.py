"""Arranges headings whose columns are known as cells in the header's rows."""

from dataclasses import dataclass

from railbook.read.pdf.columns import TableColumns
from railbook.read.pdf.geometry import Phrase, PlacedCell, Rect, Rulings, distinct, joined


@dataclass
class PlacedHeading:
    phrase: Phrase
    columns: range
    is_settled: bool = False


def ruled_between(upper: Rect, lower: Rect, rules: Rulings) -> bool:
    return any(upper.y < rule.at < lower.y and rule.passes(lower.x) for rule in rules.horizontal)


def share_columns(one: PlacedHeading, other: PlacedHeading) -> bool:
    return one.columns.start < other.columns.stop and other.columns.start < one.columns.stop


def stacked(headings: list[PlacedHeading], rules: Rulings) -> list[PlacedHeading]:
    """Join the headings that stand over the same columns with no rule between them."""
    cells: list[PlacedHeading] = []
    for heading in sorted(headings, key=lambda heading: heading.phrase.box.y):
        above = next((cell for cell in reversed(cells) if share_columns(cell, heading)), None)
        if (
            above
            and above.columns == heading.columns
            and not ruled_between(above.phrase.box, heading.phrase.box, rules)
        ):
            above.phrase = joined([above.phrase, heading.phrase], "\n")
        else:
            cells.append(heading)
    return cells


def in_rows(
    headings: list[PlacedHeading], columns: TableColumns, rules: Rulings, area: Rect, em: float
) -> list[PlacedCell]:
    """Give each heading its rows, from under the headings above it down to the next cell or rule."""
    inner = [rule for rule in rules.horizontal if area.top + em / 2 < rule.at < area.bottom - em / 2]
    starts: list[int] = []
    crossings = []
    for heading in headings:
        x = columns.contents[heading.columns.start].x
        levels = distinct((rule.at for rule in inner if rule.passes(x)), em / 2)
        over = sum(at < heading.phrase.box.y for at in levels)
        under = [
            start + 1 for other, start in zip(headings, starts, strict=False) if share_columns(other, heading)
        ]
        starts.append(max([over, *under]))
        crossings.append(len(levels) - over)
    height = max((start + 1 for start in starts), default=0)
    cells = []
    for index, heading in enumerate(headings):
        lower = [
            start
            for other, start in zip(headings[index + 1 :], starts[index + 1 :], strict=True)
            if share_columns(other, heading)
        ]
        stop = max(min(lower, default=height - crossings[index]), starts[index] + 1)
        text, box, *_ = heading.phrase
        cells.append(PlacedCell(text, range(starts[index], stop), heading.columns, box.top, box.bottom))
    return cells

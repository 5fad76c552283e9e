"""Turns rows of cells that span rows and columns, as in HTML and word processors, into a grid."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from railbook.read import limits
from railbook.read.grid import Grid, Span
from railbook.read.segments import TextRow, grid_of
from railbook.read.styled_text import Piece, cell_text


@dataclass
class SpanningCell:
    rows: int = 1
    columns: int = 1
    pieces: list[Piece] = field(default_factory=list)


def spread_grid(
    rows: Sequence[tuple[int, list[SpanningCell]]], name: str, allowance: limits.Allowance
) -> Grid | None:
    """Make a grid in which each spanning cell's text fills all its slots. Without cells, return None.

    Each row comes after its line number, and lacks the cells that reach into it from above.
    """
    slots: list[dict[int, str]] = [{} for _ in rows]
    kept: list[TextRow] = []
    merges = []
    doubts: dict[tuple[int, int], str] = {}
    for index, (line, cells) in enumerate(rows):
        column, place = 0, f"{name}, line {line}"
        for cell in cells:
            while column in slots[index]:
                column += 1
            (text, doubt), covered = cell_text(cell.pieces), slots[index : index + cell.rows]
            span = Span(len(kept), column, len(covered), cell.columns)
            limits.refuse_past(limits.COLUMNS, column + span.columns, "columns", place)
            allowance.spend(span.size, span.size * len(text), place)
            for row in covered:
                row.update(dict.fromkeys(range(column, column + span.columns), text))
            if span.size > 1:
                merges.append(span)
            if doubt:
                doubts |= dict.fromkeys(span.slots(), doubt)
        if own := slots[index]:
            allowance.spend(max(own) + 1 - len(own), 0, place)
            kept.append(TextRow(line, [own.get(column, "") for column in range(max(own) + 1)], len(own)))
    if not kept:
        return None
    grid = grid_of(kept)
    grid.merges, grid.doubts = merges or None, doubts
    return grid

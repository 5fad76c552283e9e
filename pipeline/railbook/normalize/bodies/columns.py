"""Arranges a block table's body as columns of cells, with each row in its right columns."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from railbook.normalize.bodies.alignment import Aligned, Cells, Frame, aligned, shifted_back
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.tokens.cells import Kind, after_hole, kind_of
from railbook.read.extracted.pages import REBUILT
from railbook.read.grid import Grid


class BodyColumn(NamedTuple):
    position: int
    kind: Kind
    cells: dict[int, Cell]
    """By body row; blank cells are left out."""


class ColumnReading(NamedTuple):
    """What a column was read as."""

    meaning: str
    """A field, several fields or `IGNORE`. Empty if the column could not be named."""
    unit: str = ""
    """Empty if nothing says what it is."""
    unit_assumed: bool = False
    heading: str = ""
    """As catalog.toml names it. Empty for a column without one."""
    basis: str = ""
    """What says most for the meaning: a `mapping`, plain `words`, a `heading` or the `numbers`."""
    by_position: bool = False
    """Whether its place among the columns, and not a heading over it, says what it means."""
    doubt: str = ""


def is_measured(sheet: Sheet) -> bool:
    """Tell whether the cells were found by their places, as on a page, and not by counting separators."""
    return bool(sheet.grid.boxes or sheet.grid.layout)


def in_their_columns(
    sheet: Sheet, header: list[list[Cell]], body: list[list[Cell]], label_width: int
) -> Aligned:
    """Return each body row's cells after the labels, by column, with any shifted row put right."""
    printed = [
        {at: cell for at, cell in enumerate(row[label_width:], label_width) if cell.text} for row in body
    ]
    # Its rows were put together by what fits their columns.
    if sheet.grid.layout == REBUILT:
        return Aligned(printed, {})
    # In a table that was turned, a short row of the source runs through every model.
    miscounted = _with_spanned_rows(sheet.grid)
    surplus = [next(filter(None, (miscounted.get(cell.row) for cell in row)), 0) for row in body]
    last_headed = max((at for row in header for at, cell in enumerate(row) if cell.text), default=0)
    is_hinted = "columns" in sheet.hint or bool(sheet.previous and "right_columns" in sheet.previous.hint)
    positions = range(label_width, len(body[0]) if body else 0)
    # Where merged cells are shown as such, no row has lost them.
    mended = printed if is_measured(sheet) else shifted_back(printed, positions)
    return aligned(printed, mended, Frame(positions, last_headed, surplus, is_hinted))


def _with_spanned_rows(grid: Grid) -> dict[int, int]:
    """Return the surplus of cells in each miscounted row, and in the rows that its cells are merged over."""
    spans = (span for span in grid.merges or () if span.row in grid.miscounted)
    below = {
        row: grid.miscounted[span.row] for span in spans for row in range(span.row, span.row + span.rows)
    }
    return below | grid.miscounted


def column_kind(texts: Iterable[str]) -> Kind:
    """Return the most common kind among a column's cells. Dashes and marks count where there is no other."""
    kinds = [kind for kind, _ in Counter(map(kind_of, texts)).most_common()]
    telling = (kind for kind in kinds if kind not in (Kind.DASH, Kind.MARK, Kind.BLANK))
    return next(telling, Kind.MARK if Kind.MARK in kinds else Kind.DASH)


def columns_of(rows: list[Cells]) -> list[BodyColumn]:
    """Turn rows into columns.

    A hole that ran into the next column is parted, and a tolerance joins its number.
    """
    columns: list[BodyColumn] = []
    for position in sorted({position for row in rows for position in row}):
        cells = {index: row[position] for index, row in enumerate(rows) if position in row}
        kind = column_kind(cell.text for cell in cells.values())
        if kind is Kind.PRODUCT:
            columns += _hole_and_length(position, cells)
        elif kind is Kind.TOLERANCE and columns:
            _append_tolerance(columns[-1], cells)
        else:
            columns.append(BodyColumn(position, kind, cells))
    return columns


def _hole_and_length(position: int, cells: dict[int, Cell]) -> list[BodyColumn]:
    parts = {index: after_hole(cell.text) for index, cell in cells.items()}
    holes = {index: cells[index]._replace(text=hole) for index, (hole, _) in parts.items()}
    lengths = {index: cells[index]._replace(text=rest) for index, (_, rest) in parts.items() if rest}
    return [
        BodyColumn(position, Kind.PRODUCT, holes),
        *([BodyColumn(position, Kind.NUMBER, lengths)] if lengths else []),
    ]


def _append_tolerance(column: BodyColumn, tolerances: dict[int, Cell]) -> None:
    for index, tolerance in tolerances.items():
        if cell := column.cells.get(index):
            column.cells[index] = cell._replace(
                text=f"{cell.text} {tolerance.text}", printed=f"{cell.printed} {tolerance.printed}"
            )

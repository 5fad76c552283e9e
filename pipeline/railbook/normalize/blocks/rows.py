"""Turns a half's body into rows of named values, before it is known which model each belongs to."""

from typing import NamedTuple

from railbook.normalize.blocks.named_half import NamedColumn
from railbook.normalize.bodies.columns import ColumnReading
from railbook.normalize.bodies.half import Half
from railbook.normalize.bodies.unit_cells import own_unit
from railbook.normalize.models import Model
from railbook.normalize.numbers import measure
from railbook.normalize.plausibility import varies_with_length
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell
from railbook.normalize.tokens.cells import Kind, deviations_in, kind_of, values_in
from railbook.normalize.tokens.words import words_in
from railbook.normalize.vendors import IGNORE, printed_fields
from railbook.read.grid import Grid


class Printed(NamedTuple):
    """The values that one cell holds for one field."""

    reading: Reading
    cell: Cell
    texts: list[str]
    unit: str
    note: str = ""
    doubt: str = ""
    by_position: bool = False
    unit_assumed: bool = False
    basis: str = "mapping"
    """What says most for its column's meaning, as in `ColumnReading`."""

    @property
    def may_be_misread(self) -> bool:
        """Whether it comes from a page, or from a column that nobody has mapped."""
        return bool(self.reading.sheet.grid.boxes) or self.basis != "mapping"

    @property
    def is_guessed(self) -> bool:
        """Whether neither a mapping nor plain words stand over its column."""
        return self.by_position or self.basis not in ("mapping", "words")


RowValues = dict[str, Printed]

BY_KIND = {
    ("grease_hole_mm", Kind.THREAD): "grease_thread",
    ("grease_thread", Kind.NUMBER): "grease_hole_mm",
}
"""One column may give a plain hole for some sizes and a thread for others."""


def figures_of(model: Model, fields: RowValues) -> dict[str, float]:
    measured = (
        (field, measure(printed.texts[0], printed.unit, printed_fields()[field].unit))
        for field, printed in fields.items()
    )
    return {"size": model.size} | {field: amount[0] for field, amount in measured if amount}


def rows_of(half: Half, named: list[NamedColumn], reading: Reading) -> list[RowValues]:
    """Return each body row's values by field, with their units and any doubt."""
    named = _with_strays_moved(half, named)
    rows: list[RowValues] = [{} for _ in range(half.row_count)]
    for column, read in named:
        if (meaning := read.meaning) in ("", IGNORE):
            continue
        for index, cell in column.cells.items():
            shifted = half.shifted.get(index)
            is_shifted = shifted and cell[2:] >= shifted.cell[2:]
            doubt = f"Its row {shifted.cause}." if shifted and is_shifted else ""
            grid = half.sheet.grid
            doubt = doubt or grid.doubt(*cell[2:]) or read.doubt or _spanning(grid, cell)
            for field, texts in values_in(
                cell.text, BY_KIND.get((meaning, kind_of(cell.text)), meaning)
            ).items():
                if texts:
                    unit, is_assumed = _unit_of(cell, field, read)
                    rows[index][field] = Printed(
                        reading, cell, texts, unit, "", doubt, read.by_position, is_assumed, read.basis
                    )
    rows = list(map(_with_run_together_doubted, rows))
    for field, printed in _header_tolerance(half, named, reading).items():
        for row in rows:
            if "rail_width_mm" in row:
                row.setdefault(field, printed)
    return rows


def _spanning(grid: Grid, cell: Cell) -> str:
    """Return a doubt if a number's cell spans two columns, as a missing rule on a page makes it, else ""."""
    is_shared = grid.boxes and grid.boxes[cell.row].count(grid.boxes[cell.row][cell.column]) > 1
    return "The cell spans two columns." if is_shared and kind_of(cell.text) is Kind.NUMBER else ""


def _with_run_together_doubted(row: RowValues) -> RowValues:
    """Doubt a cell with two values on one line, in a row that stacks its values. They are two columns'."""
    if not any("\n" in printed.cell.text for printed in row.values()):
        return row
    doubt = "The cell has two values side by side, where its row stacks them."
    return {
        field: printed._replace(doubt=doubt)
        if printed.texts[1:] and "\n" not in printed.cell.text
        else printed
        for field, printed in row.items()
    }


def _unit_of(cell: Cell, field: str, read: ColumnReading) -> tuple[str, bool]:
    """Return the unit of one value in a cell, and whether it is assumed."""
    if printed_fields()[field].type == "string":
        return "", False
    # A metric thread's depth is in millimetres, whatever the table's unit.
    if field != read.meaning and read.meaning in ("thread", "grease_thread"):
        return "mm", False
    return (own, False) if (own := own_unit(cell)) else (read.unit, read.unit_assumed)


def _with_strays_moved(half: Half, named: list[NamedColumn]) -> list[NamedColumn]:
    """Move a row's last value back to its column, where a row of a block's own values has it too far."""
    own = [
        each
        for each in named
        if each.reading.meaning in printed_fields() and varies_with_length(each.reading.meaning)
    ]
    if len(own) < 3:
        return named
    named = [each._replace(column=each.column._replace(cells=dict(each.column.cells))) for each in named]
    last = next(index for index, each in enumerate(named) if each.reading.meaning == own[-1].reading.meaning)
    for row in range(half.row_count):
        filled = [each for each in named if row in each.column.cells]
        in_place = [each.reading.meaning for each in filled[:-1]] == [
            each.reading.meaning for each in own[:-1]
        ]
        if in_place and any(filled[-1] is each for each in named[last + 1 :]):
            named[last].column.cells[row] = filled[-1].column.cells.pop(row)
    return named


def _header_tolerance(half: Half, named: list[NamedColumn], reading: Reading) -> RowValues:
    """Return the tolerance of the rail's width that the header prints over that column, if any."""
    width = next((each for each in named if each.reading.meaning == "rail_width_mm"), None)
    # Where the header is out of step with the body, the tolerance may be too.
    slack = int(bool(width and width.reading.by_position))
    for row in half.header if width and not half.is_continuation else []:
        for position, cell in enumerate(row):
            deviations = deviations_in(cell.text)
            if (
                width
                and deviations
                and abs(position - width.column.position) <= slack
                and not words_in(cell.text).units
            ):
                return {
                    field: Printed(
                        reading, cell, texts, width.reading.unit, unit_assumed=width.reading.unit_assumed
                    )
                    for field, texts in deviations.items()
                }
    return {}

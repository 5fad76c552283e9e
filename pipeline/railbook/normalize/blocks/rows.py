"""A half's body as rows of named values, before it is known which model each value belongs to."""

from typing import NamedTuple

from railbook.normalize.blocks.columns import Placed
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.shapes import Shape, deviations_in, shape_of, values_in
from railbook.normalize.blocks.unit_cells import own_unit
from railbook.normalize.blocks.units import Unit
from railbook.normalize.blocks.words import words_in
from railbook.normalize.models import Model
from railbook.normalize.numbers import measure
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell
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


RowValues = dict[str, Printed]

BY_SHAPE = {
    ("grease_hole_mm", Shape.THREAD): "grease_thread",
    ("grease_thread", Shape.NUMBER): "grease_hole_mm",
}
"""One column may give a plain hole for some sizes and a thread for others."""


def varies_with_length(field: str) -> bool:
    """Whether a longer block of the same size has another value. The other fields belong to the size."""
    lengths = ("length_mm", "body_length_mm", "drawing_l_prime_mm", "hole_count")
    return field in lengths or printed_fields()[field].unit in ("N", "N·m", "kg")


def figures_of(model: Model, fields: RowValues) -> dict[str, float]:
    measured = (
        (field, measure(printed.texts[0], printed.unit, printed_fields()[field].unit))
        for field, printed in fields.items()
    )
    return {"size": model.size} | {field: amount[0] for field, amount in measured if amount}


def rows_of(half: Half, placed: list[Placed], reading: Reading) -> list[RowValues]:
    placed = _with_strays_moved(half, placed)
    rows: list[RowValues] = [{} for _ in range(half.row_count)]
    for column, meaning, unit, _, column_doubt, by_position in placed:
        if meaning in ("", IGNORE):
            continue
        for index, cell in column.cells.items():
            shifted = half.shifted.get(index)
            is_shifted = shifted and cell[2:] >= shifted.cell[2:]
            doubt = f"Its row {shifted.cause}." if shifted and is_shifted else column_doubt
            doubt = doubt or _spanning(half.sheet.grid, cell)
            for field, texts in values_in(
                cell.text, BY_SHAPE.get((meaning, shape_of(cell.text)), meaning)
            ).items():
                if texts:
                    own = _unit_of(cell, field, meaning, unit)
                    rows[index][field] = Printed(
                        reading, cell, texts, own.name, "", doubt, by_position, own.is_assumed
                    )
    rows = list(map(_with_run_together_doubted, rows))
    for field, printed in _header_tolerance(half, placed, reading).items():
        for row in rows:
            if "rail_width_mm" in row:
                row.setdefault(field, printed)
    return rows


def _spanning(grid: Grid, cell: Cell) -> str:
    """On a page, a missing rule makes one cell of two, and both columns get its text."""
    is_shared = grid.boxes and grid.boxes[cell.row].count(grid.boxes[cell.row][cell.column]) > 1
    return "The cell spans two columns." if is_shared and shape_of(cell.text) is Shape.NUMBER else ""


def _with_run_together_doubted(row: RowValues) -> RowValues:
    """Where a row stacks its values in lines, two on one line are those of neighbouring columns."""
    if not any("\n" in printed.cell.text for printed in row.values()):
        return row
    doubt = "The cell has two values side by side, where its row stacks them."
    return {
        field: printed._replace(doubt=doubt)
        if printed.texts[1:] and "\n" not in printed.cell.text
        else printed
        for field, printed in row.items()
    }


def _unit_of(cell: Cell, field: str, meaning: str, of_column: Unit) -> Unit:
    if printed_fields()[field].type == "string":
        return Unit("")
    # A metric thread's depth is in millimetres, whatever the table's unit.
    if field != meaning and meaning in ("thread", "grease_thread"):
        return Unit("mm")
    return Unit(own) if (own := own_unit(cell)) else of_column


def _with_strays_moved(half: Half, placed: list[Placed]) -> list[Placed]:
    """A row that holds only a block's own values, one of them under the next heading, gets it back."""
    own = [each for each in placed if each.meaning in printed_fields() and varies_with_length(each.meaning)]
    if len(own) < 3:
        return placed
    placed = [each._replace(column=each.column._replace(cells=dict(each.column.cells))) for each in placed]
    last = next(index for index, each in enumerate(placed) if each.meaning == own[-1].meaning)
    for row in range(half.row_count):
        filled = [each for each in placed if row in each.column.cells]
        in_place = [each.meaning for each in filled[:-1]] == [each.meaning for each in own[:-1]]
        if in_place and any(filled[-1] is each for each in placed[last + 1 :]):
            placed[last].column.cells[row] = filled[-1].column.cells.pop(row)
    return placed


def _header_tolerance(half: Half, placed: list[Placed], reading: Reading) -> RowValues:
    width = next((each for each in placed if each.meaning == "rail_width_mm"), None)
    # A column has no heading where the header is out of step with the body.
    slack = 0 if width and width.heading else 1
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
                    field: Printed(reading, cell, texts, width.unit.name, unit_assumed=width.unit.is_assumed)
                    for field, texts in deviations.items()
                }
    return {}

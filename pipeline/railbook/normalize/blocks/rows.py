"""A half's body as rows of named values, before it is known which model each value belongs to."""

from typing import NamedTuple

from railbook.normalize.blocks.columns import Placed
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.shapes import deviations_in, values_in
from railbook.normalize.blocks.words import words_in
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell
from railbook.normalize.vendors import IGNORE, printed_fields


class Printed(NamedTuple):
    """The values that one cell holds for one field."""

    reading: Reading
    cell: Cell
    texts: list[str]
    unit: str
    note: str = ""
    doubt: str = ""


Row = dict[str, Printed]


def varies_with_length(field: str) -> bool:
    """Whether a longer block of the same size has another value. The other fields belong to the size."""
    lengths = ("length_mm", "body_length_mm", "drawing_l_prime_mm", "hole_count")
    return field in lengths or printed_fields()[field].unit in ("N", "N·m", "kg")


def rows_of(half: Half, placed: list[Placed], reading: Reading) -> list[Row]:
    placed = _with_strays_moved(half, placed)
    rows: list[Row] = [{} for _ in range(half.row_count)]
    for column, meaning, unit, _, doubt in placed:
        if meaning in ("", IGNORE):
            continue
        for index, cell in column.cells.items():
            for field, texts in values_in(cell.text, meaning).items():
                if texts:
                    rows[index][field] = Printed(
                        reading, cell, texts, unit or _own_unit(field, meaning), doubt=doubt
                    )
    for field, printed in _header_tolerance(half, placed, reading).items():
        for row in rows:
            if "rail_width_mm" in row:
                row.setdefault(field, printed)
    return rows


def _own_unit(field: str, meaning: str) -> str:
    return "mm" if meaning == "thread" and field != meaning else ""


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


def _header_tolerance(half: Half, placed: list[Placed], reading: Reading) -> Row:
    width = next((each for each in placed if each.meaning == "rail_width_mm"), None)
    # A column has no heading where the header is out of step with the body.
    slack = 0 if width and width.heading else 1
    for row in half.header if width else []:
        for position, cell in enumerate(row):
            deviations = deviations_in(cell.text)
            if (
                width
                and deviations
                and abs(position - width.column.position) <= slack
                and not words_in(cell.text).units
            ):
                return {
                    field: Printed(reading, cell, texts, width.unit) for field, texts in deviations.items()
                }
    return {}

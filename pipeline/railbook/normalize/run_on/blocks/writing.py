"""Writes the halves of a block table as one grid, under a header that is in step with it."""

from collections.abc import Sequence

from railbook.model_names import canonical
from railbook.normalize.run_on.blocks.halves import Half, ReadRow
from railbook.normalize.run_on.blocks.header import HeadedColumn
from railbook.normalize.run_on.grids import RebuiltGrid, Text, grid_of
from railbook.normalize.run_on.lines import Line, parts_of
from railbook.read.grid import LeftOut

_GROUP_HEADINGS = {
    "block": "Block dimensions",
    "rail": "Rail dimensions",
    "rating": "Load rating",
    "moment": "Moment",
    "mass": "Mass",
}


def block_grid(
    labels: Sequence[Line], halves: Sequence[Half], lines: Sequence[Line], unused: Sequence[Line]
) -> RebuiltGrid:
    """`labels` has a line for each row of the halves, and `lines` all that they were read from."""
    header = zip(
        ("Model", "", "", ""), *(_headings(column) for half in halves for column in half.columns), strict=True
    )
    texts = [[Text(text, lines[0].number) for text in row] for row in header]
    left_out: list[LeftOut] = []
    for index, label in enumerate(labels):
        names = parts_of(label.text).names
        values = [_text(half.rows[index], column, label) for half in halves for column in half.columns]
        texts += [[Text(name, label.number), *values] for name in names]
        if not all(half.rows[index].cells for half in halves):
            left_out.append(LeftOut(f"line {label.number}", f"{names[0]}: no reading fits the row"))
        elif unsettled := [
            column.symbol for half in halves for column in half.columns if not half.rows[index].cells[column]
        ]:
            cause = f"{names[0]}: no single reading fits {', '.join(unsettled)}"
            left_out.append(LeftOut(f"line {label.number}", cause))
    read = {canonical(row[0].text) for row in texts}
    for line in unused:
        name = parts_of(line.text).names[0]
        if canonical(name) not in read and not name[-1].isdigit():
            left_out.append(LeftOut(f"line {line.number}", f"{name}: no values follow it"))
    if any(half.has_unnamed_column for half in halves):
        left_out.append(LeftOut(f"line {lines[0].number}", "a column has no symbol, and was not read"))
    grid = grid_of(texts, {line.number for line in lines})
    grid.left_out = left_out
    # A blank may be a merged cell that the layout does not show, unless the table is damaged.
    grid.merges = [] if left_out or grid.doubts else None
    return grid


def _text(row: ReadRow, column: HeadedColumn, label: Line) -> Text:
    value = row.cells.get(column)
    return Text(value.text, value.line, row.doubt or column.doubt) if value else Text("", label.number)


def _headings(column: HeadedColumn) -> tuple[str, str, str, str]:
    symbol = f"{column.symbol} {column.tolerance}".strip()
    return _GROUP_HEADINGS[column.group], symbol, column.variant, column.unit

"""Writes the halves of a block table as one grid, under a header that is in step with it."""

from collections.abc import Sequence

from railbook.normalize.run_on.blocks.bodies import LabelledRow
from railbook.normalize.run_on.blocks.halves import Half
from railbook.normalize.run_on.blocks.header import Column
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


def block_grid(rows: Sequence[LabelledRow], halves: Sequence[Half], lines: Sequence[Line]) -> RebuiltGrid:
    columns = [column for half in halves for column in half.columns]
    header = zip(("Model", "", "", ""), *map(_headings, columns), strict=True)
    texts = [[Text(text, lines[0].number) for text in row] for row in header]
    left_out = []
    for index, row in enumerate(rows):
        cells = {column: stack for half in halves for column, stack in half.rows[index].cells.items()}
        if unsettled := [column.symbol for column in columns if not cells.get(column)]:
            names = ", ".join(name for label in row.labels for name in parts_of(label.text).names)
            cause = f"no single reading fits {', '.join(unsettled)}" if cells else "no reading fits the row"
            left_out.append(LeftOut(f"line {row.labels[0].number}", f"{names}: {cause}"))
        for model, label in enumerate(row.labels):
            values = [
                Text(stack[model % len(stack)].text, stack[model % len(stack)].line, column.doubt)
                if (stack := cells.get(column))
                else Text("", label.number)
                for column in columns
            ]
            texts += [[Text(name, label.number), *values] for name in parts_of(label.text).names]
    grid = grid_of(texts, {line.number for line in lines})
    grid.left_out = left_out
    return grid


def _headings(column: Column) -> tuple[str, str, str, str]:
    symbol = f"{column.symbol} {column.tolerance}".strip()
    return _GROUP_HEADINGS[column.group], symbol, column.variant, column.unit

"""Units that are printed beside each number, as data sheets do, move into the header."""

import re

from railbook.normalize.blocks.words import name_in, words_in
from railbook.normalize.sheet import Cell

_WITH_UNIT = re.compile(r"([0-9]+(?:\.[0-9]+)?) ?([A-Za-z][A-Za-z·/-]{0,6})")


def with_units_in_header(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Only where a column has one unit throughout; in any other, such cells are reported as no numbers."""
    columns = [list(column) for column in zip(*rows, strict=True)]
    for column in columns[1:]:
        found = {row: each for row, cell in enumerate(column) if (each := _WITH_UNIT.fullmatch(cell.text))}
        units = {each[2] for each in found.values()}
        if len(units) != 1 or 0 in found or name_in(unit := units.pop()) or not words_in(unit).units:
            continue
        if not any(cell.text[:1].isdigit() for row, cell in enumerate(column) if row not in found):
            column[0] = column[0]._replace(text=f"{column[0].text} ({unit})")
            for row, each in found.items():
                column[row] = column[row]._replace(text=each[1])
    return [list(row) for row in zip(*columns, strict=True)]

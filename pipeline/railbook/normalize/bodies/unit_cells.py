"""Reads the units that data sheets print beside each number, and fractions of an inch."""

import re
from decimal import Decimal
from functools import lru_cache

from railbook.normalize.sheet import Cell
from railbook.normalize.tokens.units import in_latin
from railbook.normalize.tokens.words import name_in, words_in
from railbook.read.spelling import spelled

_WITH_UNIT = re.compile(r"""([0-9.,/⁄^ -]*[0-9]) ?([A-Za-z][A-Za-z·/.-]{0,6}|"|''|′′|”)""")
_INCH_MARKS = ('"', "''", "′′", "”")
_FRACTION = re.compile(r"(?:([0-9]{1,3})[ -])?([0-9]{1,2})/(2|4|8|16|32|64)")
# `spelled` would run the whole number into the numerator: 1½ becomes 11⁄2.
_BEFORE_FRACTION = re.compile(r"(?<=[0-9]) ?(?=[¼-¾⅛-⅞]|[⁰¹²³⁴-⁹]+[⁄/])")


def with_units_parted(rows: list[list[Cell]], table_unit: str) -> list[list[Cell]]:
    """Strip each number of its unit, which `own_unit` still gives, and write inch fractions as decimals."""
    columns = [list(column) for column in zip(*rows, strict=True)]
    columns[1:] = [_parted(column, table_unit) for column in columns[1:]]
    return [list(row) for row in zip(*columns, strict=True)]


def own_unit(cell: Cell) -> str:
    """Return the unit that a cell prints after its number, or "". It wins over that of the column."""
    return "" if cell.text == cell.printed else _number_and_unit(in_latin(spelled(cell.printed)))[1]


def _parted(column: list[Cell], table_unit: str) -> list[Cell]:
    head, *cells = (cell if cell.text.isdigit() else _bare(cell) for cell in column)
    headings = [cell.text for cell in column if not cell.text[:1].isdigit()]
    headed = [unit for text in headings for unit in words_in(text).units]
    in_inches = "inch" in (headed or words_in(table_unit).units)[:1]
    cells = [
        _as_decimal(cell) if "/" in cell.text and (in_inches or own_unit(cell) == "inch") else cell
        for cell in cells
    ]
    # A symbol's meaning can depend on its unit, so the header learns the one that all cells have.
    units = {own_unit(cell) for cell in cells if cell.text[:1].isdigit()}
    if not headed and len(units) == 1 and (unit := units.pop()):
        head = head._replace(text=f"{head.text} ({unit})")
    return [head, *cells]


def _bare(cell: Cell) -> Cell:
    text = cell.text
    if "⁄" in text or _BEFORE_FRACTION.search(cell.printed):
        text = spelled(_BEFORE_FRACTION.sub("-", cell.printed)).replace("⁄", "/").replace("^", "")
    return cell._replace(text=_number_and_unit(text)[0])


@lru_cache(maxsize=1 << 14)
def _number_and_unit(text: str) -> tuple[str, str]:
    if not (found := _WITH_UNIT.fullmatch(text)):
        return text, ""
    unit = "(in)" if found[2] in _INCH_MARKS else f"({found[2]})"
    return (text, "") if name_in(unit) else (found[1], words_in(unit).units[0])


def _as_decimal(cell: Cell) -> Cell:
    found = _FRACTION.fullmatch(cell.text)
    if not found or int(found[2]) >= int(found[3]):
        return cell
    return cell._replace(text=str(int(found[1] or 0) + Decimal(found[2]) / int(found[3])))

"""Reads the sheets of an XLSX workbook."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from railbook.errors import InputError
from railbook.read.grid import Span
from railbook.read.office.number_formats import shown_number
from railbook.read.office.worksheet import Worksheet
from railbook.read.styled_text import CellText, Piece, Script, cell_text

_SCRIPTS: dict[str, Script] = {"superscript": "sup", "subscript": "sub"}


def xlsx_sheets(path: Path) -> Iterator[Worksheet]:
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, rich_text=True, keep_links=False)
        with closing(book):
            for sheet in book.worksheets:
                yield _worksheet(sheet, f"{path}, sheet {sheet.title}")


class _SheetParser(WorkSheetParser):  # type: ignore[misc]
    """A parser of a sheet's cells that also marks the formulas that were saved without a result.

    openpyxl's public ways build an object for every slot of a merged or linked range, or hide merges.
    """

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        if cell["value"] is None and cell["data_type"] == "n" and element.find(FORMULA_TAG) is not None:
            cell["data_type"] = "f"
        return cell


def _worksheet(sheet: Any, place: str) -> Worksheet:
    """Read one sheet's cells and merges. A formula without its result raises an InputError."""
    read = Worksheet(sheet.title, sheet.sheet_state != "visible")
    book = sheet.parent
    with sheet._get_source() as source:
        parser = _SheetParser(
            source, sheet._shared_strings, True, book.epoch, book._date_formats, rich_text=True
        )
        for cell in (ReadOnlyCell(sheet, **stored) for _, row in parser.parse() for stored in row):
            if cell.data_type == "f" and not read.is_hidden:
                raise InputError(
                    f"{place}, cell {get_column_letter(cell.column)}{cell.row}: a formula was saved without "
                    "its result. Open the workbook in a spreadsheet program and save it again."
                )
            if cell.value is not None and (shown := _shown(cell)).text:
                read.cells[cell.row, cell.column - 1] = shown
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        read.merges.append(
            Span(merged.min_row, merged.min_col - 1, merged.size["rows"], merged.size["columns"])
        )
    return read


def _shown(cell: Any) -> CellText:
    value = cell.value
    if isinstance(value, CellRichText):
        return cell_text(map(_piece, value))
    if isinstance(value, bool) or not isinstance(value, int | float):
        text = re.sub(r"(?:_x000D_|\r)\n?", "\n", str(value))
    else:
        text = shown_number(value, cell.number_format)
    return cell_text([Piece(text, is_struck=True)]) if cell.has_style and cell.font.strike else CellText(text)


def _piece(run: Any) -> Piece:
    if isinstance(run, str):
        return Piece(run)
    return Piece(run.text, _SCRIPTS.get(run.font.vertAlign, ""), run.font.sz, bool(run.font.strike))

"""Reads the sheets of an XLS workbook, as Excel wrote them until 2003."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from railbook.errors import InputError
from railbook.read.grid import Span
from railbook.read.office.number_formats import shown_number
from railbook.read.office.worksheet import Worksheet
from railbook.read.styled_text import CellText, Piece, Script, cell_text

_SCRIPTS: dict[int, Script] = {1: "sup", 2: "sub"}


def xls_sheets(content: bytes, name: str) -> Iterator[Worksheet]:
    """Yield each sheet of an XLS file. An old Word file or an encrypted one raises an InputError."""
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
    except xlrd.XLRDError:
        is_word = "WordDocument".encode("utf-16-le") in content
        what = "an old Word file (DOC). Save it as DOCX" if is_word else "an encrypted or old Office file"
        way = "" if is_word else ". Save it as XLSX, DOCX or PDF, without a password"
        raise InputError(f"{name}: this is {what}{way}.") from None
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        cells = {
            (row + 1, column): shown
            for row in range(sheet.nrows)
            for column, value in enumerate(sheet.row_values(row))
            if value != "" and (shown := _shown(book, sheet, row, column)).text
        }
        merges = [Span(top + 1, left, end - top, stop - left) for top, end, left, stop in sheet.merged_cells]
        yield Worksheet(sheet.name, bool(sheet.visibility), cells, merges)
        book.unload_sheet(index)


def _shown(book: Any, sheet: Any, row: int, column: int) -> CellText:
    """Return a cell's text as Excel shows it, with raised and lowered runs marked."""
    cell = sheet.cell(row, column)
    style = book.xf_list[cell.xf_index]
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        text = shown_number(cell.value, book.format_map[style.format_key].format_str)
    elif cell.ctype == xlrd.XL_CELL_DATE:
        text = str(xlrd.xldate_as_datetime(cell.value, book.datemode))
    elif cell.ctype == xlrd.XL_CELL_ERROR:
        text = xlrd.error_text_from_code[cell.value]
    else:
        text = str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
    runs = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), [])]
    ends = [start for start, _ in runs[1:]] + [len(text)]
    return cell_text(
        _piece(text[start:end], book.font_list[font]) for (start, font), end in zip(runs, ends, strict=True)
    )


def _piece(text: str, font: Any) -> Piece:
    return Piece(text, _SCRIPTS.get(font.escapement, ""), font.height, bool(font.struck_out))

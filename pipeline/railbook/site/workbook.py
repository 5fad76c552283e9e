"""Writes the package as an Excel workbook. Every cell is written by type, so no text can become a formula."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from railbook.package import Package, Source, TableInfo, flag_kinds
from railbook.package.terms import TERMS
from railbook.records import Value
from railbook.site.text import LANGUAGES

_LEFT_OUT = ("observations", "comparisons", "printed_rows")
"""Too long to be of use in a spreadsheet; the zip has them."""
_FLAG_LEGEND = (
    "Yellow cells are in doubt, and grey ones corrected or inferred. The sheet `findings` says why."
)


def write_workbook(package: Package, path: Path, notice: str) -> None:
    """Write a workbook with a sheet for each table, flagged cells coloured, and a list of the columns."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": f"Railbook {package.version}", "created": datetime(1980, 1, 1)})
        heading = book.add_format({"bold": True, "bg_color": "#E4F0FA"})
        warning = book.add_format({"font_color": "#8A4B00", "bg_color": "#FFF1D6"})
        quiet = book.add_format({"bg_color": "#EEEEEE"})
        tables = [table for name, table in package.tables.items() if name not in _LEFT_OUT]
        tables.sort(key=lambda table: table.name != "blocks")

        about = book.add_worksheet("about")
        about.set_column(0, len(Source._fields), 26)
        _write_rows(
            about, [[f"Railbook data package {package.version}"], [notice], [TERMS["en"]], [_FLAG_LEGEND]]
        )
        _write_rows(about, [Source._fields], 5, heading)
        _write_rows(about, package.sources.values(), 6)

        for table in tables:
            sheet = _sheet(book, table.name, list(table.columns), heading, len(table.key))
            sheet.autofilter(0, 0, len(package.rows(table.name)), len(table.columns) - 1)
            for line, row in enumerate(package.rows(table.name), 1):
                styles = {
                    name: warning if kind == "doubt" else quiet for name, kind in flag_kinds(row).items()
                }
                for column, name in enumerate(table.columns):
                    _write(sheet, line, column, row[name], styles.get(name))

        names = ["table", "column", "type", "unit", *(language.code for language in LANGUAGES)]
        _write_rows(_sheet(book, "dictionary", names, heading, 2), _dictionary(tables), 1)
    path.write_bytes(content.getvalue())


def _dictionary(tables: list[TableInfo]) -> Iterable[list[Value]]:
    for table in tables:
        for column in table.columns.values():
            labels = [column.label(language.code) for language in LANGUAGES]
            yield [table.name, column.name, column.type, column.unit, *labels]


def _sheet(book: Any, name: str, columns: list[str], heading: Any, frozen: int) -> Any:
    sheet = book.add_worksheet(name[:31])
    sheet.freeze_panes(1, min(frozen, 3))
    for number, column in enumerate(columns):
        sheet.set_column(number, number, max(14, len(column) + 4))
    _write_rows(sheet, [columns], 0, heading)
    return sheet


def _write_rows(sheet: Any, rows: Iterable[Sequence[Value]], start: int = 0, style: Any = None) -> None:
    for line, row in enumerate(rows, start):
        for column, value in enumerate(row):
            _write(sheet, line, column, value, style)


def _write(sheet: Any, line: int, column: int, value: Value, style: Any) -> None:
    if value is None or value == "":
        if style:
            sheet.write_blank(line, column, None, style)
    elif isinstance(value, bool):
        sheet.write_boolean(line, column, value, style)
    elif isinstance(value, str):
        # XlsxWriter takes text between <r> and </r> for ready-made XML.
        sheet.write_string(line, column, f" {value}" if value.startswith("<r>") else value, style)
    else:
        sheet.write_number(line, column, value, style)

"""Writes tables in each format that Railbook reads."""

import csv
import zipfile
from collections.abc import Callable, Iterator
from html import escape
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

import openpyxl
import xlwt
from benchmarks.damage_tables import SampleSlot, SampleTable
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

_FONT, _SIZE, _LEADING, _PADDING = "Helvetica", 6, 8, 4
_PAGE, _MARGIN = (1100, 595), 30
_OPEN_DOCUMENT = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)
_WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


class FileFormat(NamedTuple):
    suffix: str
    write: Callable[[Path, list[SampleTable]], object]
    places_cells: bool = False
    """A merged cell has a fixed place there, so no cell beside it can shift."""


def _fused(table: SampleTable) -> list[list[SampleSlot]]:
    """Return a table's rows without lines, where a missing rule runs two cells or rows together."""
    rows = [list(row) for row in table.rows]
    side, at_row, at = table.missing_rule or ("", 0, 0)
    for row in (rows if at_row < 0 else rows[at_row : at_row + 1]) if side == "left" else ():
        left, right = row[at - 1 : at + 1]
        if right.covered and row is rows[0]:
            start = max(index for index in range(at) if not row[index].covered)
            row[start] = row[start]._replace(across=row[start].across - 1)
            del row[at]
        elif left.covered and row is rows[0]:
            del row[at - 1]
        else:
            row[at - 1 : at + 1] = [
                right._replace(
                    text=f"{left.text} {right.text}".strip(), across=left.across + right.across - 1
                )
            ]
    if side == "above" and at_row > len(table.header):
        pairs = zip(rows[at_row - 1], rows.pop(at_row), strict=True)
        rows[at_row - 1] = [SampleSlot(f"{upper.text}\n{lower.text}".rstrip()) for upper, lower in pairs]
    return rows


def _text(
    lines_of: Callable[[SampleTable, list[list[str]]], Iterator[str]], stack: str
) -> Callable[[Path, list[SampleTable]], int]:
    def write(path: Path, tables: list[SampleTable]) -> int:
        parts = []
        for page, table in enumerate(tables, 11):
            rows = [[slot.text.replace("\n", stack) for slot in row] for row in _fused(table)]
            parts += [f"Page {page}"] * table.on_new_page + [table.caption, "\n".join(lines_of(table, rows))]
        return path.write_text("\n\n".join(filter(None, parts)) + "\n", encoding="utf-8")

    return write


def _tabs(table: SampleTable, rows: list[list[str]]) -> Iterator[str]:
    return map("\t".join, rows)


def _padded_tabs(table: SampleTable, rows: list[list[str]]) -> Iterator[str]:
    """Join cells with tabs as OCR tools do, so that every row has as many cells as the longest."""
    return map("\t".join, zip(*zip_longest(*rows, fillvalue=""), strict=True))


def _markdown(table: SampleTable, rows: list[list[str]]) -> Iterator[str]:
    for index, row in enumerate(rows):
        yield f"| {' | '.join(row)} |"
        if not index:
            yield "|" + "---|" * len(row)


def _aligned(table: SampleTable, rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) + 3 for column in zip_longest(*rows, fillvalue="")]
    for row in rows:
        for line in zip_longest(*(text.split("\n") for text in row), fillvalue=""):
            yield "".join(map(str.ljust, line, widths)).rstrip()


def _csv(path: Path, tables: list[SampleTable]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        for table in tables:
            rows = [[slot.text for slot in row] for row in _fused(table)]
            csv.writer(file).writerows([[table.caption]] * bool(table.caption) + rows + [[]])


def _html(path: Path, tables: list[SampleTable]) -> None:
    def cell(slot: SampleSlot) -> str:
        text = escape(slot.text).replace("\n", "<br>")
        return "" if slot.covered else f'<td rowspan="{slot.down}" colspan="{slot.across}">{text}</td>'

    parts = []
    for table in tables:
        rows = "".join(f"<tr>{''.join(map(cell, row))}</tr>\n" for row in _fused(table))
        parts.append(f"<p>{table.caption}</p>\n<table>\n{rows}</table>\n")
    path.write_text("".join(parts), encoding="utf-8")


def _sheets(tables: list[SampleTable]) -> list[list[list[SampleSlot]]]:
    sheets: list[list[list[SampleSlot]]] = []
    for table in tables:
        sheets += [[]] * (table.on_new_page or not sheets)
        sheets[-1] += [[SampleSlot(table.caption)]] * bool(table.caption) + _fused(table) + [[]]
    return sheets


def _placed(rows: list[list[SampleSlot]]) -> Iterator[tuple[int, int, SampleSlot, float | str]]:
    for index, row in enumerate(rows):
        for at, slot in enumerate(row):
            if not slot.covered:
                yield (
                    index,
                    at,
                    slot,
                    float(slot.text) if slot.text.replace(".", "", 1).isdigit() else slot.text,
                )


def _xlsx(path: Path, tables: list[SampleTable]) -> None:
    book = openpyxl.Workbook()
    for rows in _sheets(tables):
        sheet = book.create_sheet()
        for row, at, _, value in _placed(rows):
            sheet.cell(row + 1, at + 1, value or None)
        for row, at, slot, _ in _placed(rows):
            if slot.down * slot.across > 1:
                sheet.merge_cells(None, row + 1, at + 1, row + slot.down, at + slot.across)
    book.save(path)


def _xls(path: Path, tables: list[SampleTable]) -> None:
    book = xlwt.Workbook()
    for number, rows in enumerate(_sheets(tables), 1):
        sheet = book.add_sheet(f"Sheet{number}", cell_overwrite_ok=True)
        for row, at, slot, value in _placed(rows):
            if slot.down * slot.across > 1:
                sheet.write_merge(row, row + slot.down - 1, at, at + slot.across - 1, value)
            else:
                sheet.write(row, at, value)
    book.save(str(path))


def _ods(path: Path, tables: list[SampleTable]) -> None:
    def cell(slot: SampleSlot) -> str:
        if slot.covered:
            return "<table:covered-table-cell/>"
        spans = f'table:number-rows-spanned="{slot.down}" table:number-columns-spanned="{slot.across}"'
        lines = "".join(f"<text:p>{escape(line)}</text:p>" for line in slot.text.splitlines())
        return f"<table:table-cell {spans}>{lines}</table:table-cell>"

    sheets = "".join(
        f'<table:table table:name="Sheet{number}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for number, rows in enumerate(_sheets(tables), 1)
    )
    body = f"<office:body><office:spreadsheet>{sheets}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml", f"<office:document-content {_OPEN_DOCUMENT}>{body}</office:document-content>"
        )


def _docx(path: Path, tables: list[SampleTable]) -> None:
    def paragraphs(text: str) -> str:
        return "".join(f"<w:p><w:r><w:t>{escape(line)}</w:t></w:r></w:p>" for line in text.split("\n"))

    def cell(slot: SampleSlot, is_first_row: bool) -> str:
        if slot.covered and is_first_row:
            return ""
        merge = "<w:vMerge/>" if slot.covered else '<w:vMerge w:val="restart"/>' * (slot.down > 1)
        return (
            f'<w:tc><w:tcPr><w:gridSpan w:val="{slot.across}"/>{merge}</w:tcPr>{paragraphs(slot.text)}</w:tc>'
        )

    body = ""
    for table in tables:
        rows = ("".join(cell(slot, not index) for slot in row) for index, row in enumerate(_fused(table)))
        body += f"{paragraphs(table.caption)}<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("word/document.xml", f"<w:document {_WORD}><w:body>{body}</w:body></w:document>")


def _pdf(path: Path, tables: list[SampleTable]) -> None:
    canvas = Canvas(str(path), pagesize=_PAGE, invariant=True)
    top = _PAGE[1] - _MARGIN
    for index, table in enumerate(tables):
        if table.on_new_page and index:
            canvas.showPage()
            top = _PAGE[1] - _MARGIN
        canvas.setFont(_FONT, _SIZE)
        canvas.setLineWidth(0.4)
        canvas.drawString(_MARGIN, top, table.caption)
        # The parts of a table that a page break cuts have the same columns.
        alike = [row for other in tables if len(other.rows[0]) == len(table.rows[0]) for row in other.rows]
        top = _draw(canvas, table, alike, top - _LEADING) - _MARGIN
    canvas.save()


def _draw(canvas: Canvas, table: SampleTable, alike: list[list[SampleSlot]], top: float) -> float:
    """Draw a ruled table from `top` down, in columns that fit the rows `alike`, and return its lower edge."""
    lefts, tops = [float(_MARGIN)], [top]
    for column in zip_longest(*alike, fillvalue=SampleSlot("")):
        widths = (
            stringWidth(line, _FONT, _SIZE) / slot.across for slot in column for line in slot.text.split("\n")
        )
        lefts.append(lefts[-1] + max(widths) + 2 * _PADDING)
    for row in table.rows:
        tops.append(tops[-1] - _LEADING * max(slot.text.count("\n") + 1 for slot in row) - _PADDING)
    width = max(map(len, table.rows))
    rows = [row + [SampleSlot("")] * (width - len(row)) for row in table.rows]
    side, at_row, at_column = table.missing_rule or ("", 0, 0)
    for row, at, slot, _ in _placed(rows):
        left, right, upper, lower = lefts[at], lefts[at + slot.across], tops[row], tops[row + slot.down]
        if not (side == "left" and at == at_column and at_row in (row, -1)):
            canvas.line(left, upper, left, lower)
        if not (side == "above" and row == at_row):
            canvas.line(left, upper, right, upper)
        lines = slot.text.split("\n")
        for number, line in enumerate(lines):
            baseline = (upper + lower) / 2 + _LEADING * ((len(lines) - 1) / 2 - number) - _SIZE / 3
            canvas.drawCentredString((left + right) / 2, baseline, line)
    canvas.line(lefts[width], tops[0], lefts[width], tops[-1])
    canvas.line(lefts[0], tops[-1], lefts[width], tops[-1])
    return tops[-1]


FORMATS = {
    "Tabs": FileFormat(".txt", _text(_tabs, " ")),
    "Tabs, padded": FileFormat(".txt", _text(_padded_tabs, " ")),
    "Aligned text": FileFormat(".txt", _text(_aligned, "\n")),
    "Markdown": FileFormat(".md", _text(_markdown, "<br>")),
    "HTML": FileFormat(".html", _html),
    "CSV": FileFormat(".csv", _csv),
    "XLSX": FileFormat(".xlsx", _xlsx, places_cells=True),
    "XLS": FileFormat(".xls", _xls, places_cells=True),
    "ODS": FileFormat(".ods", _ods, places_cells=True),
    "DOCX": FileFormat(".docx", _docx, places_cells=True),
    "PDF": FileFormat(".pdf", _pdf, places_cells=True),
}

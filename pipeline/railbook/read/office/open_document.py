"""Reads the sheets of an ODS workbook, and the tables and paragraphs of an ODT document."""

import re
import zipfile
from collections.abc import Iterator
from itertools import count
from xml.etree.ElementTree import Element, fromstring

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.grid import Grid, Span
from railbook.read.office.number_formats import shown_number
from railbook.read.office.worksheet import Worksheet, workbook_grids
from railbook.read.spans import SpanningCell, spread_grid
from railbook.read.styled_text import CellText, Piece, cell_text

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_FONT_SIZE = "{urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0}font-size"
_PARAGRAPHS = (f"{_TEXT}p", f"{_TEXT}h")
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}
_ASIDES = (f"{_OFFICE}annotation", f"{_TEXT}note", f"{_TEXT}tracked-changes")
_NUMBER = re.compile(r"-?\d(?:[\d.,'\u00a0\u202f]| (?=\d))*(?:/\d+|[Ee][+-]?\d+)?")


def open_document_parts(
    archive: zipfile.ZipFile, name: str, problems: list[str]
) -> list[Grid | tuple[int, str]]:
    """Return the tables of an ODS workbook, or the tables and numbered paragraphs of an ODT document."""
    content = archive.read("content.xml")
    if not content.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
        raise InputError(f"{name}: the file is encrypted. Save a copy without a password.")
    document = _OpenDocument(fromstring(content), name)
    if (workbook := document.body.find(f"{_OFFICE}spreadsheet")) is not None:
        return [*workbook_grids(map(document.worksheet, workbook.iter(f"{_TABLE}table")), name, problems)]
    return list(document.parts(document.body))


class _OpenDocument:
    def __init__(self, root: Element, name: str) -> None:
        self.body = next(root.iter(f"{_OFFICE}body"))
        self._name, self._allowance, self._lines = name, limits.Allowance(), count(1)
        self._styles = {
            style.get(f"{_STYLE}name"): {key: value for part in style for key, value in part.items()}
            for style in root.iter(f"{_STYLE}style")
        }

    def worksheet(self, table: Element) -> Worksheet:
        """Read a table element as a worksheet, with its repeated rows and columns written out."""
        is_hidden = self._styles.get(table.get(f"{_TABLE}style-name"), {}).get(f"{_TABLE}display") == "false"
        sheet, top = Worksheet(table.get(f"{_TABLE}name", "1"), is_hidden), 1
        place = f"{self._name}, sheet {sheet.name}"
        for row in _rows(table):
            left, height = 0, _count(row, "rows-repeated")
            for cell in row:
                repeats = Span(top, left, height, _count(cell, "columns-repeated"))
                if cell.tag == f"{_TABLE}table-cell" and (shown := self._shown(cell)).text:
                    self._allowance.spend(repeats.size, 0, place)
                    sheet.cells.update(dict.fromkeys(repeats.slots(), shown))
                    span = Span(top, left, _count(cell, "rows-spanned"), _count(cell, "columns-spanned"))
                    sheet.merges += [span] * (span.size > 1)
                left += repeats.columns
            top += height
        return sheet

    def parts(self, parent: Element) -> Iterator[Grid | tuple[int, str]]:
        """Yield the tables and numbered paragraphs under an element, in reading order."""
        for child in parent:
            if child.tag == f"{_TABLE}table":
                rows = [(next(self._lines), list(self._cells(row))) for row in _rows(child)]
                if grid := spread_grid(rows, self._name, self._allowance):
                    yield grid
            elif child.tag in _PARAGRAPHS and child.find(f".//{_TABLE}table") is None:
                yield next(self._lines), cell_text(self._pieces(child, Piece(""))).text
            elif child.tag not in _ASIDES:
                yield from self.parts(child)

    def _cells(self, row: Element) -> Iterator[SpanningCell]:
        for cell in row.findall(f"{_TABLE}table-cell"):
            spans = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            repeats = min(_count(cell, "columns-repeated"), limits.COLUMNS + 1)
            yield from [SpanningCell(*spans, list(self._pieces(cell, Piece(""))))] * repeats

    def _shown(self, cell: Element) -> CellText:
        """Return a cell's text as it is shown, with its unit, but with every stored digit."""
        shown = cell_text(self._pieces(cell, self._styled(Piece(""), cell.get(f"{_TABLE}style-name"))))
        if cell.get(f"{_OFFICE}value-type") != "float":
            return shown
        value, printed = float(cell.get(f"{_OFFICE}value", "")), _NUMBER.search(shown.text)
        if not printed:
            return shown if shown.text.strip("#") else CellText(shown_number(value, ""))
        number = _as_printed(value, printed[0])
        return shown._replace(text=shown.text.replace(printed[0], number, 1))

    def _pieces(self, element: Element, outer: Piece) -> Iterator[Piece]:
        style = self._styled(outer, element.get(f"{_TEXT}style-name"))
        yield style._replace(text=_SPACES.get(element.tag) or re.sub(r"\s+", " ", element.text or ""))
        for child in element:
            is_hidden = self._styles.get(child.get(f"{_TEXT}style-name"), {}).get(f"{_TEXT}display") == "none"
            if child.tag not in _ASIDES and not is_hidden:
                yield from self._pieces(child, style)
            yield style._replace(text=re.sub(r"\s+", " ", child.tail or ""))
        if element.tag in _PARAGRAPHS:
            yield Piece("\n")

    def _styled(self, outer: Piece, name: str | None) -> Piece:
        style = self._styles.get(name, {})
        position = style.get(f"{_STYLE}text-position", "0")
        script = (
            outer.script
            if position.startswith("0")
            else "sub"
            if position.startswith(("sub", "-"))
            else "sup"
        )
        is_struck = outer.is_struck or style.get(f"{_STYLE}text-line-through-style", "none") != "none"
        return Piece("", script, style.get(_FONT_SIZE, outer.look), is_struck)


def _as_printed(value: float, printed: str) -> str:
    """Write a stored value with the printed trailing zeros, and in thousands if that is how it is shown."""
    if "/" in printed or "e" in printed.lower():
        return shown_number(value, "")
    digits = int(re.sub(r"\D", "", printed))
    last_group = re.search(r"[.,](\d+)$", printed)
    for thousands in range(3):
        for decimals in (len(last_group[1]), 0) if last_group else (0,):
            if abs(abs(value) / 1000**thousands * 10**decimals - digits) <= 0.51:
                return shown_number(value, "0" + f".{'0' * decimals}" * bool(decimals) + "," * thousands)
    return shown_number(value, "")


def _rows(parent: Element) -> Iterator[Element]:
    for child in parent:
        if child.tag == f"{_TABLE}table-row":
            yield child
        elif "row" in child.tag.rpartition("}")[2]:
            yield from _rows(child)


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)

"""Reads the tables and paragraphs of a DOCX document. Each paragraph and each table row counts as a line."""

import zipfile
from collections.abc import Iterator
from itertools import count
from xml.etree.ElementTree import Element, fromstring

from railbook.read import limits
from railbook.read.grid import Grid
from railbook.read.spans import SpanningCell, spread_grid
from railbook.read.spelling import SYMBOL_FONT
from railbook.read.styled_text import Piece, Script, cell_text

_SCRIPTS: dict[str, Script] = {"superscript": "sup", "subscript": "sub"}
_SIGNS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Deleted text, and the second copy of a text box that is kept for older programs.
_UNSEEN = frozenset({"del", "moveFrom", "Fallback"})


def docx_parts(archive: zipfile.ZipFile, name: str) -> Iterator[Grid | tuple[int, str]]:
    styles = (
        _parsed(archive, "word/styles.xml") if "word/styles.xml" in archive.namelist() else Element("none")
    )
    return _WordDocument(styles, name).parts(_parsed(archive, "word/document.xml"))


def _parsed(archive: zipfile.ZipFile, part: str) -> Element:
    """Parse an XML file of the archive and drop its namespaces, which differ between kinds of DOCX."""
    root = fromstring(archive.read(part))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
    return root


class _WordDocument:
    def __init__(self, styles: Element, name: str) -> None:
        self._name, self._allowance, self._lines = name, limits.Allowance(), count(1)
        self._styles = {style.get("styleId"): _properties(style, "rPr") for style in styles.iter("style")}

    def parts(self, parent: Element) -> Iterator[Grid | tuple[int, str]]:
        """Yield the tables and numbered paragraphs under an element, in reading order."""
        for child in parent:
            if child.tag == "tbl" and not _is_layout(child):
                if grid := spread_grid(self._rows(child), self._name, self._allowance):
                    yield grid
            elif child.tag == "p" and child.find(".//tbl") is None:
                yield next(self._lines), cell_text(self._pieces(child)).text
            elif child.tag not in _UNSEEN:
                yield from self.parts(child)

    def _rows(self, table: Element) -> list[tuple[int, list[SpanningCell]]]:
        """Return a table's rows, each after its line number, with the span of each cell."""
        rows = []
        above: dict[int, SpanningCell] = {}
        for row in _children(table, "tr"):
            margins = _properties(row, "trPr")
            if "del" in margins:
                continue
            column = min(int(margins.get("gridBefore", 0)), limits.COLUMNS)
            cells = [SpanningCell() for _ in range(column)]
            reaching = {}
            for element in _children(row, "tc"):
                own = _properties(element, "tcPr")
                cell = SpanningCell(1, max(int(own.get("gridSpan", 1)), 1), list(self._pieces(element)))
                if own.get("vMerge") in ("", "continue") and column in above:
                    cell = above[column]
                    cell.rows += 1
                else:
                    cells.append(cell)
                reaching[column] = cell
                column += cell.columns
            rows.append((next(self._lines), cells))
            above = reaching
        return rows

    def _pieces(self, parent: Element) -> Iterator[Piece]:
        for child in parent:
            if child.tag == "r":
                yield self._run(child)
            elif child.tag not in _UNSEEN:
                yield from self._pieces(child)
            if child.tag == "p":
                yield Piece("\n")

    def _run(self, run: Element) -> Piece:
        own = _properties(run, "rPr")
        style = self._styles.get(own.get("rStyle"), {}) | own
        on = {name for name, value in style.items() if value not in ("0", "false")}
        script = _SCRIPTS.get(style.get("vertAlign", ""), "")
        if not script and style.get("position", "").isdecimal() and int(style["position"]) > 2:
            script = "sup"
        text = "" if "vanish" in on else "".join(map(_text, run))
        return Piece(text, script, (style.get("sz"), style.get("color")), bool(on & {"strike", "dstrike"}))


def _text(element: Element) -> str:
    if element.tag == "sym":
        return SYMBOL_FONT.get(chr(0xF000 | int(element.get("char", "0"), 16)), "\ufffd")
    return element.text or "" if element.tag == "t" else _SIGNS.get(element.tag, "")


def _is_layout(table: Element) -> bool:
    """Tell whether a table only lays out the page: most of its cells are those of tables within it."""
    own = sum(1 for row in _children(table, "tr") for _ in _children(row, "tc"))
    return sum(1 for _ in table.iter("tc")) > 2 * own


def _properties(element: Element, tag: str) -> dict[str, str]:
    return {each.tag: each.get("val", "") for group in element.findall(tag) for each in group}


def _children(parent: Element, tag: str) -> Iterator[Element]:
    """Yield an element's children with this tag, also those that a content control wraps."""
    for child in parent:
        if child.tag == tag:
            yield child
        elif child.tag in ("sdt", "sdtContent", "customXml"):
            yield from _children(child, tag)

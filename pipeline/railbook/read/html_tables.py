"""Finds HTML tables with row and column spans, within a page or within other text."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.grid import Grid
from railbook.read.html_styles import Look, Styles
from railbook.read.spans import SpanningCell, spread_grid
from railbook.read.styled_text import Piece, cell_text

_TABLE_TAG = re.compile(r"<(/?)table(?=[\s>])", re.IGNORECASE)
_HIDDEN = re.compile(r"<!--.*?(?:-->|\Z)|<(script|style)\b.*?(?:</\1>|\Z)", re.IGNORECASE | re.DOTALL)
_FIGURE_CELL = re.compile(r"<t[dh]\b[^<>]{0,300}>(?:\s|<(?!/?t[dhr])[^<>]{0,300}>){0,99}\d[\d.,]*\s*<", re.I)
_LEAST_OWN_FIGURES = 4
_LINE_BREAKS = frozenset({"br", "p", "div", "li"})
_CELL_TAGS = frozenset({"td", "th", "tr", "caption"})
_EMPTY_TAGS = frozenset({"br", "img", "hr", "input", "wbr", "col"})
_DEEPEST_STYLE = 30


def html_parts(text: str, name: str) -> Iterator[Grid | tuple[int, str]]:
    """Yield each table as a grid, and the text between tables after the number of its first line."""
    if not _TABLE_TAG.search(text):
        yield 1, text
        return
    limits.refuse_past(limits.HTML_TAGS, text.count("<"), "tags", name)
    styles, allowance = Styles(text), limits.Allowance()
    text = _HIDDEN.sub(lambda hidden: "\n" * hidden[0].count("\n"), text)
    is_page = re.search(r"(?i)<(?:html|body)[\s>]", text) is not None
    line, done = 1, 0
    for start, end in _data_tables(text, name):
        yield line, _between(text[done:start], is_page)
        line += text.count("\n", done, start)
        parser = _TableParser(line, styles)
        parser.feed(text[start:end])
        if grid := spread_grid(parser.rows, name, allowance):
            grid.captions = cell_text(parser.caption.pieces).text.splitlines()
            yield grid
        line, done = line + text.count("\n", start, end), end
    yield line, _between(text[done:], is_page)


def _data_tables(text: str, name: str) -> list[tuple[int, int]]:
    """Return the start and end offsets of the tables that hold data.

    A table that holds tables and no figures of its own only lays out a page.
    """
    tables: list[tuple[int, int]] = []
    starts: list[int] = []
    figures = [0]
    done = 0
    for tag in _TABLE_TAG.finditer(text):
        figures[-1] += len(_FIGURE_CELL.findall(text, done, tag.start() + 1))
        done = tag.end()
        if not tag[1]:
            starts.append(tag.start())
            figures.append(0)
        elif starts:
            start = starts.pop()
            if figures.pop() >= _LEAST_OWN_FIGURES or not tables or tables[-1][0] < start:
                while tables and tables[-1][0] > start:
                    tables.pop()
                tables.append((start, tag.end() + 1))
    limits.refuse_past(limits.TABLES, len(tables), "tables", name)
    if starts:
        is_last = not tables or tables[-1][0] < starts[-1]
        if (is_last and re.search(r"(?i)<t[dh][\s>]", text[starts[-1] :])) or any(figures[1:]):
            line = text.count("\n", 0, starts[-1]) + 1
            raise InputError(f"{name}, line {line}: this <table> never ends; the file may be cut short.")
    return tables


def _between(text: str, is_page: bool) -> str:
    """Strip the tags and indentation from the text between the tables of a web page.

    Other text stays as it is.
    """
    if not is_page:
        return text
    text = re.sub(r"<(?!/?su[bp]>)[^<>]*>", lambda tag: " " + "\n" * tag[0].count("\n"), text)
    lines = text.split("\n")
    return "\n".join(
        line if "\t" in line.strip() or "\t\t" in line.lstrip() else line.strip() for line in lines
    )


class _TableParser(HTMLParser):
    def __init__(self, first_line: int, styles: Styles) -> None:
        super().__init__()
        self.rows: list[tuple[int, list[SpanningCell]]] = []
        self.caption = SpanningCell()
        self._first_line, self._styles = first_line, styles
        self._cell: SpanningCell | None = None
        self._open: list[tuple[str, Look]] = []
        """The elements within the cell that have not ended."""
        self._depth = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._depth += tag == "table"
        if tag in _CELL_TAGS and self._depth == 1:
            self._begin(tag, dict(attrs))
        elif self._cell:
            self._divide(tag)
            if tag not in _EMPTY_TAGS and len(self._open) < _DEEPEST_STYLE:
                self._open.append((tag, self._styles.look(self._look, tag, dict(attrs))))

    def handle_endtag(self, tag: str) -> None:
        self._depth -= tag == "table"
        if tag in _CELL_TAGS and self._depth == 1:
            self._cell = None
        elif self._cell:
            self._divide(tag)
            if own := [index for index, (name, _) in enumerate(self._open) if name == tag]:
                del self._open[own[-1] :]

    def handle_data(self, data: str) -> None:
        look = self._look
        if self._cell and not look.is_hidden:
            self._cell.pieces.append(
                Piece(re.sub(r"[ \t\n]+", " ", data), look.script, look.marks, look.is_struck)
            )

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """Skip a `<![` as a browser does. The standard parser raises on one that it does not know."""
        return self.parse_bogus_comment(i)

    @property
    def _look(self) -> Look:
        return self._open[-1][1] if self._open else Look()

    def _begin(self, tag: str, attributes: dict[str, str | None]) -> None:
        self._open = []
        self._cell = self.caption if tag == "caption" else None
        if tag == "tr" or (tag != "caption" and not self.rows):
            self.rows.append((self._first_line + self.getpos()[0] - 1, []))
        if tag in ("td", "th"):
            self._cell = SpanningCell(_span(attributes.get("rowspan")), _span(attributes.get("colspan")))
            self.rows[-1][1].append(self._cell)

    def _divide(self, tag: str) -> None:
        """Add the line break or space that a tag makes in a cell.

        The rows of a table within it are its lines.
        """
        if self._cell and (tag in _LINE_BREAKS or tag in _CELL_TAGS):
            self._cell.pieces.append(Piece(" " if tag in ("td", "th") else "\n"))


def _span(attribute: str | None) -> int:
    digits = re.match(r"\s*(\d{1,9})", attribute or "")
    return max(int(digits[1]), 1) if digits else 1

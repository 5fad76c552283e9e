"""HTML tables with row and column spans, within a page or within other text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.parser import HTMLParser

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.grid import Grid

_TABLE_TAG = re.compile(r"<(/?)table(?=[\s>])", re.IGNORECASE)
_HIDDEN = re.compile(r"<!--.*?(?:-->|\Z)|<(script|style)\b.*?(?:</\1>|\Z)", re.IGNORECASE | re.DOTALL)
_LINE_BREAKS = frozenset({"br", "p", "div", "li"})


def html_parts(text: str, name: str) -> Iterator[Grid | tuple[int, str]]:
    """Each table, and the text between tables with the number of its first line."""
    if not _TABLE_TAG.search(text):
        yield 1, text
        return
    text = _HIDDEN.sub(lambda hidden: "\n" * hidden[0].count("\n"), text)
    is_page = re.search(r"(?i)<(?:html|body)[\s>]", text) is not None
    line, done, cells = 1, 0, 0
    for start, end in _innermost_tables(text, name):
        yield line, _between(text[done:start], is_page)
        line += text.count("\n", done, start)
        parser = _TableParser(name, line, cells)
        parser.feed(text[start:end])
        if (grid := parser.grid()).rows:
            yield grid
        line, done, cells = line + text.count("\n", start, end), end, parser.cells
    yield line, _between(text[done:], is_page)


def _innermost_tables(text: str, name: str) -> Iterator[tuple[int, int]]:
    """A table that holds tables lays out a page; the data are in the inner ones."""
    start = None
    for tag in _TABLE_TAG.finditer(text):
        if not tag[1]:
            start = tag.start()
        elif start is not None:
            yield start, tag.end() + 1
            start = None
    if start is not None and re.search(r"(?i)<t[dh][\s>]", text[start:]):
        line = text.count("\n", 0, start) + 1
        raise InputError(f"{name}, line {line}: this <table> never ends; the file may be cut short.")


def _between(text: str, is_page: bool) -> str:
    if not is_page:
        return text
    # In a page, tabs only indent, and tags are no part of a caption.
    return re.sub(r"<(?!/?su[bp]>)[^<>]*>|\t", lambda found: " " + "\n" * found[0].count("\n"), text)


@dataclass
class _Cell:
    rows: int
    columns: int
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        lines = (line.strip() for line in "".join(self.pieces).split("\n"))
        return "\n".join(line for line in lines if line)


class _TableParser(HTMLParser):
    def __init__(self, name: str, first_line: int, cells: int) -> None:
        super().__init__()
        self.cells = cells
        """Slots filled so far in the whole file: spans let a small file describe a huge table."""
        self._name, self._first_line = name, first_line
        self._rows: list[tuple[int, list[_Cell]]] = []
        self._caption = _Cell(1, 1)
        self._open: _Cell | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr" or (tag in ("td", "th") and not self._rows):
            self._rows.append((self._first_line + self.getpos()[0] - 1, []))
            self._open = None
        if tag in ("td", "th"):
            spans = dict(attrs)
            self._open = _Cell(_span(spans.get("rowspan")), _span(spans.get("colspan")))
            self._rows[-1][1].append(self._open)
        elif tag == "caption":
            self._open = self._caption
        else:
            self._mark(tag, f"<{tag}>")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "caption"):
            self._open = None
        else:
            self._mark(tag, f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if self._open:
            self._open.pieces.append(re.sub(r"[ \t\n]+", " ", data))

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """The standard parser raises on a `<![` that it does not know; a browser skips it."""
        return self.parse_bogus_comment(i)

    def _mark(self, tag: str, markup: str) -> None:
        if self._open and tag in _LINE_BREAKS:
            self._open.pieces.append("\n")
        elif self._open and tag in ("sub", "sup"):
            self._open.pieces.append(markup)

    def grid(self) -> Grid:
        slots: list[dict[int, str]] = [{} for _ in self._rows]
        for index, (line, cells) in enumerate(self._rows):
            column, place = 0, f"{self._name}, line {line}"
            for cell in cells:
                while column in slots[index]:
                    column += 1
                covered = slots[index : index + cell.rows]
                self.cells += len(covered) * cell.columns
                limits.refuse_past(limits.COLUMNS, column + cell.columns, "columns", place)
                limits.refuse_past(limits.CELLS, self.cells, "cells", place)
                spread = dict.fromkeys(range(column, column + cell.columns), cell.text)
                for row in covered:
                    row.update(spread)
        filled = [(line, row) for (line, _), row in zip(self._rows, slots, strict=True) if row]
        width = max((max(row) + 1 for _, row in filled), default=0)
        return Grid(
            [[row.get(column, "") for column in range(width)] for _, row in filled],
            self._caption.text.splitlines(),
            [line for line, _ in filled],
        )


def _span(attribute: str | None) -> int:
    digits = re.match(r"\s*(\d{1,9})", attribute or "")
    return max(int(digits[1]), 1) if digits else 1

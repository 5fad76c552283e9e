"""Finds the tables in a text file: tab-separated lines, Markdown and HTML tables, in any mixture."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, takewhile
from typing import Literal, NamedTuple

from railbook.read import limits
from railbook.read.grid import CAPTION_LINES, Grid, LeftOut
from railbook.read.html_tables import html_parts
from railbook.read.segments import TextRow, continues_labels, grid_of, split_tables, squared, without_trimming
from railbook.read.spelling import has_digit, is_figure

_PIPE = re.compile(r"(?<!\\)\|")
_DASHES = re.compile(r":?-+:?")
_LEAST_FIGURES_IN_ROW = 3


class _NumberedLine(NamedTuple):
    number: int
    text: str
    after_gap: bool
    kind: Literal["tabs", "pipes", "text"] = "text"


def text_grids(text: str, name: str) -> list[Grid]:
    """Return the tables of a text, each with its captions. `name` is the file's, for messages."""
    limits.refuse_past(limits.CELLS, text.count("\t") + text.count("|"), "cells", name)
    grids = with_captions(_parts(text, name), name)
    is_padded = "\t\n" in text or "\t" not in text
    return grids if is_padded else without_trimming(grids)


def with_captions(parts: Iterable[Grid | tuple[int, str]], name: str) -> list[Grid]:
    """Return the tables among the parts, each with the lines above it as its captions.

    A line of figures next to a table is noted as a row that it has lost.
    """
    grids: list[Grid] = []
    between: list[tuple[int, str]] = []
    for part in chain(parts, [None]):
        if isinstance(part, tuple):
            between += [part] * bool(part[1])
            continue
        lost = list(takewhile(_is_like_row, between)) if grids else []
        if lost:
            grids[-1].left_out += [LeftOut(f"line {number}", text) for number, text in lost]
        if part:
            above = takewhile(_is_like_row, reversed(between[len(lost) :]))
            part.left_out += [LeftOut(f"line {number}", text) for number, text in sorted(above)]
            part.captions = ([text for _, text in between] + part.captions)[-CAPTION_LINES:]
            grids.append(part)
            limits.refuse_past(limits.TABLES, len(grids), "tables", name)
        between = []
    return squared(grids, name)


def _is_like_row(line: tuple[int, str]) -> bool:
    words = line[1][: limits.CELL_CHARACTERS].replace("|", " ").split()
    figures = sum(is_figure(word) and has_digit(word) for word in words)
    return figures >= _LEAST_FIGURES_IN_ROW and 2 * figures > len(words)


def _parts(text: str, name: str) -> Iterator[Grid | tuple[int, str]]:
    """Yield the tables and the numbered lines between them, in reading order."""
    # An editor that trims lines takes the tabs of empty last cells, and with them the rows' equal widths.
    trimmed = "\t\n" not in text and "\t\t" in text
    for part in html_parts(text, name):
        if isinstance(part, Grid):
            yield part
            continue
        lines = _with_kinds(list(_lines(*part, name)), trimmed)
        for kind, run in groupby(lines, key=lambda line: line.kind):
            if kind == "tabs":
                rows = (_row(line, _tab_cells(line.text)) for line in run)
                yield from split_tables(rows, widths_tell=not trimmed)
            elif kind == "pipes":
                yield from _pipe_tables(list(run))
            else:
                yield from ((line.number, line.text.strip()) for line in run)


def _row(line: _NumberedLine, cells: list[str]) -> TextRow:
    return TextRow(line.number, cells, len(cells), line.after_gap)


def _lines(first_number: int, text: str, name: str) -> Iterator[_NumberedLine]:
    after_gap = False
    for number, line in enumerate(text.split("\n"), start=first_number):
        if len(line) > limits.COLUMNS:
            columns = max(line.rstrip().count("\t") + 1, line.count("|") - 1)
            limits.refuse_past(limits.COLUMNS, columns, "columns", f"{name}, line {number}")
        if line.strip() or "\t" in line:
            yield _NumberedLine(number, line, after_gap)
        after_gap = not line.strip() and "\t" not in line


def _with_kinds(lines: list[_NumberedLine], trimmed: bool) -> Iterator[_NumberedLine]:
    """Mark each line as a row of a Markdown table, a tab-separated row, or text."""
    in_pipes = in_tabs = False
    for index, line in enumerate(lines):
        after = lines[index + 1] if index + 1 < len(lines) else None
        in_pipes = "|" in line.text and (
            in_pipes or (after is not None and (_is_ruler(after.text) or _are_fenced(line, after)))
        )
        in_tabs = not in_pipes and (
            "\t" in line.text or (trimmed and in_tabs and _is_lone_cell(lines[index - 1], line, after))
        )
        if in_pipes:
            yield line._replace(kind="pipes")
        elif in_tabs:
            yield line._replace(kind="tabs")
        else:
            yield line


def _is_lone_cell(before: _NumberedLine, line: _NumberedLine, after: _NumberedLine | None) -> bool:
    is_inside = after is not None and not after.after_gap and "\t" in after.text
    is_label = continues_labels(before.text.partition("\t")[0], line.text.strip())
    return not line.after_gap and (is_inside or is_label or is_figure(line.text))


def _tab_cells(line: str) -> list[str]:
    cells = [cell.strip() for cell in line.split("\t")]
    # Spreadsheets quote a cell that holds a comma.
    return [
        cell[1:-1].replace('""', '"') if re.fullmatch(r'"(?:[^"]|"")*"', cell) else cell for cell in cells
    ]


def _pipe_tables(lines: list[_NumberedLine]) -> Iterator[Grid]:
    """Yield the Markdown tables in a run of lines.

    A ruler (`|---|---|`) under a row that follows a gap makes that row the header of a new table.
    """
    tables: list[list[TextRow]] = [[]]
    for line in lines:
        if not _is_ruler(line.text):
            tables[-1].append(_row(line, _pipe_cells(line.text)))
        elif len(tables[-1]) > 1 and tables[-1][-1].after_gap:
            tables.append([tables[-1].pop()])
    if any(_is_ruler(line.text) for line in lines):
        yield from (grid_of(table) for table in tables if table)
    else:
        yield from split_tables(tables[0], widths_tell=True)


def _pipe_cells(line: str) -> list[str]:
    cells = _PIPE.split(line.strip().removeprefix("|"))
    if len(cells) > 1 and not cells[-1]:
        cells.pop()
    return [cell.strip().replace("\\|", "|") for cell in cells]


def _is_ruler(line: str) -> bool:
    """Tell whether a line is a Markdown ruler such as `|---|---|`. Single dashes with spaces are values."""
    if "|" not in line or not re.search(r"--|:-|-:|\|-\|", line):
        return False
    return all(_DASHES.fullmatch(cell) for cell in _pipe_cells(line))


def _are_fenced(*lines: _NumberedLine) -> bool:
    texts = [line.text.strip() for line in lines]
    return all(text.startswith("|") and text.endswith("|") and text.count("|") > 2 for text in texts)

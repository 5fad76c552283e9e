"""Tables on a spreadsheet, where titles and notes are rows with a single cell."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.grid import CAPTION_LINES, Grid
from railbook.read.segments import (
    Row,
    continues_labels,
    grid_of,
    is_heading,
    starts_table,
    with_runs_of_words,
)
from railbook.read.spelling import is_figure

_DELIMITERS = "\t;|,"
_SAMPLE_CHARACTERS = 100_000


def csv_grids(text: str, name: str) -> list[Grid]:
    declared = re.match(r'"?sep=([^\n"])"?\n', text)
    if declared:
        text = "\n" + text[declared.end() :]
    return sheet_grids(_csv_rows(text, declared[1] if declared else _delimiter(text), name))


def sheet_grids(rows: Iterable[tuple[int, list[str]]]) -> list[Grid]:
    tables: list[tuple[list[str], list[Row]]] = []
    lone: list[Row] = []
    for row in with_runs_of_words(_filled(rows)):
        if _is_lone(row):
            lone.append(row)
            continue
        table = tables[-1][1] if tables else []
        _take_last_values(table, lone)
        if not table or _breaks(table, lone, row):
            tables.append(([max(title.cells) for title in lone][-CAPTION_LINES:], [row]))
        else:
            table += [*lone, row]
        lone = []
    if tables:
        _take_last_values(tables[-1][1], lone)
    grids = [grid_of(_without_margin(table)) for _, table in tables]
    for grid, (captions, _) in zip(grids, tables, strict=True):
        grid.captions = captions
    return grids


def _filled(rows: Iterable[tuple[int, list[str]]]) -> Iterator[Row]:
    after_gap = False
    for line, padded in rows:
        cells = [cell.strip() for cell in padded]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(line, cells, after_gap)
        after_gap = not cells


def _is_lone(row: Row) -> bool:
    """One text, which a merged title repeats in several slots."""
    texts = [text for text in row.cells if text]
    return len(texts) == 1 or (len(set(texts)) == 1 and not is_figure(texts[0]) and len(texts[0]) > 4)


def _take_last_values(table: list[Row], lone: list[Row]) -> None:
    """A model whose other cells are all merged upwards is a row, though it stands alone."""
    before = len(table)
    for row in lone:
        if not table or row.after_gap or not _continues_column(table[-1], row):
            break
        table.append(row)
    del lone[: len(table) - before]


def _continues_column(above: Row, row: Row) -> bool:
    text, column = row.cells[-1], len(row.cells) - 1
    if is_figure(text):
        return True
    return column < len(above.cells) and continues_labels(above.cells[column], text)


def _breaks(table: list[Row], lone: list[Row], row: Row) -> bool:
    titles = sum(title.after_gap and not is_figure(title.cells[-1]) for title in lone)
    if titles > 1 or (titles and (row.after_gap or not any(map(is_figure, row.cells)))):
        return True
    return (row.after_gap or bool(lone)) and (starts_table(row.cells, table) or is_heading(row, table))


def _without_margin(table: list[Row]) -> list[Row]:
    margin = min(next(column for column, text in enumerate(row.cells) if text) for row in table)
    return [row._replace(cells=row.cells[margin:]) for row in table]


def _csv_rows(text: str, delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            used = max((column for column, cell in enumerate(cells, start=1) if cell), default=0)
            limits.refuse_past(limits.COLUMNS, used, "columns", f"{name}, line {line}")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {line}: not valid CSV ({error}). Check the row's quotes.") from None


def _delimiter(text: str) -> str:
    """The sign that divides the most lines. Decimal commas are on most lines too, so a comma comes last."""
    lines = re.sub(r'"[^"]*"', "", text[:_SAMPLE_CHARACTERS]).split("\n")
    divided = Counter({sign: sum(sign in line for line in lines) for sign in _DELIMITERS})
    most = max(divided.values())
    return next(sign for sign in _DELIMITERS if divided[sign] >= 0.7 * most)

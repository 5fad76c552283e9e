"""Finds the tables in a CSV file, whichever sign divides its cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.grid import Grid
from railbook.read.segments import TextRow, squared, without_trimming
from railbook.read.spreadsheet import sheet_grids

_DELIMITERS = "\t;|,"
_SAMPLE_CHARACTERS = 100_000


def csv_grids(text: str, name: str) -> list[Grid]:
    """Return the tables of a CSV file's text. `name` is the file's, for messages."""
    declared = re.match(r'"?sep=([^\n"])"?\n', text)
    if declared:
        text = "\n" + text[declared.end() :]
    delimiter = declared[1] if declared else _delimiter(text)
    limits.refuse_past(limits.CELLS, text.count(delimiter), "cells", name)
    grids = sheet_grids(_rows(text, delimiter, name))
    return squared(grids if f"{delimiter}\n" in text else without_trimming(grids), name)


def has_quoted_lines(text: str) -> bool:
    """Tell whether it is a sheet saved with tabs, where quotes keep a cell of several lines together."""
    sample = text[:_SAMPLE_CHARACTERS]
    unquoted, count = re.subn(r'(?m)(?:^|(?<=\t))"(?:[^"]|"")*"(?=\t|$)', "", sample)
    is_stacked = count and unquoted.count("\n") < sample.count("\n")
    return (
        bool(is_stacked) and len({line.count("\t") for line in unquoted.split("\n")[:-1] if line} - {0}) == 1
    )


def is_delimited(text: str) -> bool:
    """Tell whether most lines have the same few commas or semicolons, as in a CSV file under another name."""
    lines = [line for line in re.sub(r'"[^"]*"', "", text[:_SAMPLE_CHARACTERS]).split("\n") if line.strip()]
    sign = _delimiter(text)
    usual = Counter(line.count(sign) for line in lines).most_common(1)
    return any(count > 1 and often > max(2, 0.7 * len(lines)) for count, often in usual)


def _rows(text: str, delimiter: str, name: str) -> Iterator[TextRow]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            used = max((column for column, cell in enumerate(cells, start=1) if cell), default=0)
            limits.refuse_past(limits.COLUMNS, used, "columns", f"{name}, line {line}")
            yield TextRow(line, cells, len(cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {line}: not valid CSV ({error}). Check the row's quotes.") from None


def _delimiter(text: str) -> str:
    """Guess the sign that divides the cells: the one on the most lines.

    Decimal commas are on most lines too, so a comma comes last.
    """
    lines = re.sub(r'"[^"]*"', "", text[:_SAMPLE_CHARACTERS]).split("\n")
    divided = Counter({sign: sum(sign in line for line in lines) for sign in _DELIMITERS})
    most = max(divided.values())
    return next(sign for sign in _DELIMITERS if divided[sign] >= 0.7 * most)

"""Matches words and ranges, as several of these kinds of table print them."""

import re
from collections.abc import Mapping, Sequence

from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell
from railbook.records import Key

RANGE = re.compile(r"([0-9.]+) ?(?:~|to) ?([0-9.]+)")


def has_any(text: str, words: Sequence[str]) -> bool:
    text = text.replace(" ", "").lower()
    return any(word.replace(" ", "").lower() in text for word in words)


def meaning(text: str, words: Mapping[str, Sequence[str]]) -> str:
    """Return the first of the meanings that has a word in the text; empty if none has."""
    return next((name for name, own in words.items() if has_any(text, own)), "")


def filled(row: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in row if cell.text]


def record_range(
    out: Reading, table: str, key: Key, fields: Sequence[str], cell: Cell, unit: str = ""
) -> None:
    """Record a range such as `1.2~1.5` in two fields, one for each end.

    A lone value or a dash goes to both.
    """
    found = RANGE.fullmatch(cell.text)
    for field, text in zip(fields, found.groups() if found else (cell.text, cell.text), strict=True):
        out.number(table, key, field, cell, unit, text)

"""Reads a header by the order of its words, since OCR sets them out of step with the body."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile

from railbook.normalize.sheet import Cell, Sheet

_VALUE = re.compile(r"-|-?[0-9.]+|M ?(?:[2-9]|[0-9]{2})")


def header_of(sheet: Sheet) -> list[list[Cell]]:
    """Return the rows above the first that holds a number, a dash or a thread."""
    return list(takewhile(lambda row: not any(_VALUE.fullmatch(cell.text) for cell in row), sheet.rows))


def left_to_right(header: Sequence[Sequence[Cell]]) -> list[Cell]:
    return sorted((cell for row in header for cell in row if cell.text), key=lambda cell: cell.column)


def meanings(sheet: Sheet, words: Mapping[str, str]) -> list[str]:
    """List what the header's cells mean, from left to right. The keys of `words` have no spaces or stars."""
    texts = ("".join(cell.text.replace("*", "").split()) for cell in left_to_right(header_of(sheet)))
    return [words[text] for text in texts if text in words]

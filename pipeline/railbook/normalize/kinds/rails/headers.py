"""What the columns of a small table mean."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from railbook.normalize.reading import UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

PRELOADS: Mapping[str, str] = words_beside(__file__)["preloads"]
GRADES: Mapping[str, str] = words_beside(__file__)["grades"]

_FIGURE = re.compile(r"[±+-]? ?[0-9][0-9.]*(?![0-9.]* ?(?:set|套))")

Rows = Sequence[Sequence[Cell]]


def says(pattern: str, text: str) -> bool:
    return _compiled(pattern).search(text.replace(" ", "")) is not None


def meaning(vocabulary: Mapping[str, str], texts: Iterable[str]) -> str:
    """The first entry of the vocabulary that one of the texts fits."""
    texts = [text for text in texts if text]
    return next((name for name, words in vocabulary.items() if any(says(words, text) for text in texts)), "")


def header_and_body(sheet: Sheet) -> tuple[Rows, Rows]:
    """The body starts with the first row that has a figure."""
    for index, row in enumerate(sheet.rows):
        if any(_FIGURE.match(cell.text) for cell in row):
            return sheet.rows[:index], sheet.rows[index:]
    raise UnreadableError("It holds no figures.")


def columns_of(header: Rows, vocabulary: Mapping[str, str]) -> dict[int, str]:
    """The meaning of each column whose header cells have one."""
    stacks = ([cell.text for cell in stack] for stack in zip(*header, strict=False))
    found = {column: meaning(vocabulary, [*texts, "".join(texts)]) for column, texts in enumerate(stacks)}
    return {column: name for column, name in found.items() if name}


def distinct(columns: dict[int, str]) -> dict[int, str]:
    if not columns or len(set(columns.values())) < len(columns):
        raise UnreadableError("Its header does not tell its columns apart.")
    return columns


def under(columns: Mapping[int, str], row: Sequence[Cell], shift: int = 0) -> list[tuple[str, Cell]]:
    """Each column's meaning and its cell, in a row that stands `shift` columns too far to the right."""
    return [(name, row[at + shift]) for at, name in columns.items() if 0 <= at + shift < len(row)]


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)

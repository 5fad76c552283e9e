"""Tells what the columns of a small table mean."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from railbook.normalize.reading import UnreadableError
from railbook.normalize.sheet import Cell, Sheet

_FIGURE = re.compile(r"[±+~-]? ?[0-9][0-9.]*(?![0-9.]* ?(?:set|套))")
_UNIT = re.compile(r"(?i)\bunit ?: ?(mm|μm)\b")

Rows = Sequence[Sequence[Cell]]


def says(pattern: str, text: str) -> bool:
    return _compiled(pattern).search("".join(text.split())) is not None


def meaning(vocabulary: Mapping[str, str], texts: Iterable[str]) -> str:
    """Return the first entry of the vocabulary that one of the texts fits."""
    texts = [text for text in texts if text]
    return next((name for name, words in vocabulary.items() if any(says(words, text) for text in texts)), "")


def preloads_of(sheet: Sheet) -> dict[str, str]:
    """Return the vendor's preload symbols, each with the pattern of its heading.

    The plainest comes last, since its words are in the others'.
    """
    return {symbol: one.printed for symbol, one in reversed(sheet.catalog.profile.vendor.preloads.items())}


def grades_of(sheet: Sheet) -> dict[str, str]:
    return dict(reversed(sheet.catalog.profile.vendor.grades.items()))


def extended(general: Mapping[str, str], own: Mapping[Any, str]) -> dict[str, str]:
    """Add a vendor's own patterns to a general vocabulary."""
    joined = {name: "|".join(filter(None, (general.get(name), own.get(name)))) for name in {**general, **own}}
    return {name: words for name, words in joined.items() if words}


def is_in_step(sheet: Sheet) -> bool:
    """Tell whether the source shows where each cell stands, so that no row can have slipped."""
    return bool(sheet.grid.boxes) or sheet.grid.shows_merges


def unit_of(sheet: Sheet) -> str:
    """Return the table's unit, or "".

    The first row is searched too, since a PDF's reader may take the line "Unit: mm" for a row.
    """
    texts = [*reversed(sheet.captions), *(cell.text for cell in sheet.rows[0])]
    return sheet.unit or next((found[1] for text in texts if (found := _UNIT.search(text))), "")


def panels_of(sheet: Sheet) -> Iterator[tuple[Rows, Rows]]:
    """Yield the header and body of each of the short tables that stand side by side under the same header."""
    header, body = header_and_body(sheet)
    top = [cell.text for cell in sheet.rows[0]]
    starts = [at for at, text in enumerate(top) if at == 0 or (text and text == top[0] != top[at - 1])]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        yield [row[start:end] for row in header], [row[start:end] for row in body]


def header_and_body(sheet: Sheet) -> tuple[Rows, Rows]:
    """Split a sheet into its header and its body, which starts with the first row that has a figure."""
    for index, row in enumerate(sheet.rows):
        if any(_FIGURE.match(cell.text) for cell in row):
            return sheet.rows[:index], sheet.rows[index:]
    raise UnreadableError("It holds no figures.")


def columns_of(header: Rows, vocabulary: Mapping[str, str]) -> dict[int, str]:
    """Return the meaning of each column whose header cells have one."""
    stacks = ([cell.text for cell in stack] for stack in zip(*header, strict=False))
    found = {column: meaning(vocabulary, [*texts, "".join(texts)]) for column, texts in enumerate(stacks)}
    return {column: name for column, name in found.items() if name}


def distinct(columns: dict[int, str]) -> dict[int, str]:
    if not columns or len(set(columns.values())) < len(columns):
        raise UnreadableError("Its header does not tell its columns apart.")
    return columns


def under(columns: Mapping[int, str], row: Sequence[Cell], shift: int = 0) -> list[tuple[str, Cell]]:
    """Pair each column's meaning with its cell, in a row that stands `shift` columns too far to the right."""
    return [(name, row[at + shift]) for at, name in columns.items() if 0 <= at + shift < len(row)]


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)

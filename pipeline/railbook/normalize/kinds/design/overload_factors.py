"""Reads the overload factor of a rack and pinion drive, by the driven load."""

from railbook.normalize.kinds.design.terms import filled, has_any, meaning
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside


def recognizes(sheet: Sheet) -> bool:
    return has_any(sheet.heading, words_beside(__file__)["heading"])


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    rows = [filled(row) for row in sheet.rows[1:]]
    if len(rows) != 2 or len(rows[1]) != len(rows[0]) + 1:
        raise UnreadableError("It is not one row of factors under a row of driven loads.")
    for heading, cell in zip(rows[0], rows[1][1:], strict=True):
        if not (load := meaning(heading.text, words_beside(__file__)["loads"])):
            raise UnreadableError(f"'{heading.text}' is no known kind of driven load.")
        out.number("overload_factors", (sheet.catalog.vendor, load), "overload_factor", cell, "")

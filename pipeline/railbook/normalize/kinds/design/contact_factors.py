"""Reads the contact factor, by the number of blocks in close contact."""

import re

from railbook.normalize.kinds.design.terms import filled, has_any
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside


def recognizes(sheet: Sheet) -> bool:
    header = filled(sheet.rows[0])
    return len(header) == 2 and has_any(header[1].text, words_beside(__file__)["heading"])


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    for cells in filter(None, map(filled, sheet.rows[1:])):
        count = re.match(r"[1-9][0-9]?", cells[0].text)
        if len(cells) != 2 or not (count or has_any(cells[0].text, words_beside(__file__)["apart"])):
            raise UnreadableError(f"The row '{cells[0].text}' is not a number of blocks and a factor.")
        out.use(cells[0])
        key = (sheet.catalog.vendor, int(count[0]) if count else 1)
        out.number("contact_factors", key, "contact_factor", cells[1], "")

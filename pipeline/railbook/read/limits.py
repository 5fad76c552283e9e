"""Sets the largest input that Railbook reads. Each limit is well above a 2,000-page general catalog."""

from railbook.errors import InputError

PDF_BYTES = 2_000_000_000
TEXT_BYTES = 100_000_000
PAGES = 10_000
PIXELS = 120_000_000
TABLES = 50_000
COLUMNS = 500
LINES = 500_000
CELLS = 2_000_000
CELL_CHARACTERS = 100_000
HTML_TAGS = 1_000_000
XML_TAGS = 2_000_000
STYLE_TAGS = 300_000


def refuse_past(limit: int, count: int, what: str, place: str) -> None:
    """Raise an InputError that names the place and the limit, if `count` is over that limit."""
    if count > limit:
        raise InputError(
            f"{place}: {count:,} {what}, and the limit is {limit:,}. "
            "If this is a catalog, save the part with the tables as a file of its own."
        )


class Allowance:
    """What one file has filled so far. Spans, repeats and padding let a small file describe a huge table."""

    def __init__(self) -> None:
        self._cells = self._characters = 0

    def spend(self, cells: int, characters: int, place: str) -> None:
        self._cells += cells
        self._characters += characters
        refuse_past(CELLS, self._cells, "cells", place)
        refuse_past(TEXT_BYTES, self._characters, "characters in cells", place)

"""The largest input that Railbook reads. Each limit is far above a 2,000-page general catalog."""

from railbook.errors import InputError

PDF_BYTES = 2_000_000_000
TEXT_BYTES = 100_000_000
PAGES = 10_000
COLUMNS = 500
CELLS = 10_000_000
CELL_CHARACTERS = 100_000


def refuse_past(limit: int, count: int, what: str, place: str) -> None:
    if count > limit:
        raise InputError(
            f"{place}: {count:,} {what}, and the limit is {limit:,}. "
            "If this is a catalog, save the part with the tables as a file of its own."
        )

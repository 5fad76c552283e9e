"""Two editions list the same standard lengths for a rail, unless one simply lists more.

A length is part of its row's key, so a misprinted one makes a row of its own instead of a conflict.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

from railbook.model_names import natural_order
from railbook.records import as_text
from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "standard_lengths"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    rails: defaultdict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        rails[row["vendor"], row["rail"]].append(row)
    for lengths in rails.values():
        listings = {row["catalogs"] for row in lengths}
        catalogs = (
            {catalog for listing in listings for catalog in listing.split()} if len(listings) > 2 else ()
        )
        for one, other in permutations(sorted(catalogs), 2):
            if instead := _only_in(other, one, lengths):
                listed = ", ".join(sorted((as_text(row["length_mm"]) for row in instead), key=natural_order))
                detail = f"{one} lists it and {other} does not, but lists {listed} mm, which {one} lacks."
                yield from (suspect(row, "length_mm", detail) for row in _only_in(one, other, lengths))


def _only_in(catalog: str, other: str, lengths: list[Row]) -> list[Row]:
    return [row for row in lengths if catalog in (listed := row["catalogs"].split()) and other not in listed]

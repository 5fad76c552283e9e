"""Within a series and type of block, ratings rise with size."""

from collections.abc import Iterator
from itertools import combinations
from operator import itemgetter

from railbook.validate.rules.blocks.relatives import RATINGS, SAME_LENGTH, both, grouped
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "blocks"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for same_type in grouped(rows, "suffix"):
        same_type.sort(key=itemgetter("size"))
        for field in RATINGS:
            values = [row[field] for row in same_type if row[field]]
            if values == sorted(set(values)):
                continue
            for small, large in combinations((row for row in same_type if row[field]), 2):
                if small[field] >= large[field] and _is_larger(large, small):
                    detail = f"{both(small, large, field)}, though the second is larger."
                    yield clash(detail, (small, field), (large, field))


def _is_larger(large: Row, small: Row) -> bool:
    """Tell whether a block has a larger size and is longer too.

    A series can change design at some size, and go on with shorter blocks.
    """
    is_no_longer = large["length_mm"] and large["length_mm"] <= (small["length_mm"] or 0) * SAME_LENGTH
    return bool(large["size"] > small["size"] and not is_no_longer)

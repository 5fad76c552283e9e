"""On one rail, a longer block is rated above a shorter one."""

from collections.abc import Iterator
from itertools import combinations, product

from railbook.validate.rules.blocks.relatives import RATINGS, both, by_length, grouped, length_field
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "blocks"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for rail in grouped(rows, "rail"):
        # A block can be longer for its seals alone, unless its body is known to be longer.
        may_be_equal = length_field(rail) == "length_mm"
        for shorter, longer in combinations(by_length(rail), 2):
            for field in RATINGS:
                lower = [row[field] for row in shorter if row[field]]
                if not lower or all(row[field] > max(lower) for row in longer if row[field]):
                    continue
                for short, long in product(shorter, longer):
                    low, high = short[field], long[field]
                    if low and high and (high < low or (high == low and not may_be_equal)):
                        detail = f"{both(short, long, field)}, though the second is longer."
                        yield clash(detail, (short, field), (long, field))

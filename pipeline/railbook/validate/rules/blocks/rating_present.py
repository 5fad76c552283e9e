"""A block has a load rating, and no rating is zero."""

from collections.abc import Iterator

from railbook.validate.rules.blocks.relatives import RATINGS
from railbook.validate.verdicts import Condition, Dataset, Row, Verdict, remark

TABLE = "blocks"

CONDITIONS = [
    Condition("suspect", (field,), lambda rating: rating != 0, lambda _: "A rating cannot be zero.")
    for field in RATINGS
]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        # Oil-free guides have a permissible load instead.
        for field in () if row["permissible_load_n"] else ("dynamic_load_n", "static_load_n"):
            if row[field] is None and not data.printed(data.address(TABLE, row, field)):
                yield remark(row, field, "The catalog's text gives no value for this block.")

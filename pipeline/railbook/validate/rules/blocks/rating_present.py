"""A block has a load rating, and no rating is zero."""

from collections.abc import Iterator

from railbook.validate.rules.blocks.relatives import RATINGS
from railbook.validate.verdicts import Dataset, Row, Verdict, remark, suspect

TABLE = "blocks"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        yield from (suspect(row, field, "A rating cannot be zero.") for field in RATINGS if row[field] == 0)
        # Oil-free guides have a permissible load instead.
        for field in () if row["permissible_load_n"] else ("dynamic_load_n", "static_load_n"):
            if row[field] is None and not data.printed(data.address(TABLE, row, field)):
                yield remark(row, field, "The catalog's text gives no value for this block.")

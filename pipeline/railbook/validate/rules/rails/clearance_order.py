"""A clearance's lower limit lies below its upper one, and both fall as the preload rises."""

from collections.abc import Iterator

from railbook.validate.rules.rails.ordering import PRELOADS_FROM_TIGHTEST, rising, runs_along, runs_by_size
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "clearances"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        if None not in (row["min_um"], row["max_um"]) and row["min_um"] >= row["max_um"]:
            yield clash("The lower limit is not below the upper one.", (row, "min_um"), (row, "max_um"))
    by_preload = runs_along(TABLE, rows, "preload", PRELOADS_FROM_TIGHTEST)
    yield from rising(TABLE, by_preload, ["min_um", "max_um"], "more preload means less clearance")
    from_largest = [run[::-1] for run in runs_by_size(TABLE, rows, data)]
    yield from rising(TABLE, from_largest, ["min_um"], "a larger size takes more preload")

"""A clearance's lower limit lies below its upper one, and both fall as the preload rises."""

from collections.abc import Iterator
from operator import lt

from railbook.validate.rules.rails.ordering import rising, runs_by_preload, runs_by_size
from railbook.validate.verdicts import Condition, Dataset, Row, Verdict

TABLE = "clearances"

CONDITIONS = [
    Condition("suspect", ("min_um", "max_um"), lt, lambda _: "The lower limit is not below the upper one.")
]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    by_preload = runs_by_preload(TABLE, rows, data)
    yield from rising(TABLE, by_preload, ["min_um", "max_um"], "more preload means less clearance")
    from_largest = [run[::-1] for run in runs_by_size(TABLE, rows, data)]
    yield from rising(TABLE, from_largest, ["min_um"], "a larger size takes more preload")

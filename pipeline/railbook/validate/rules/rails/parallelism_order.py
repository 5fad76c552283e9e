"""Running parallelism grows with the rail's length and a coarser grade, over bands that leave no gap."""

from collections.abc import Iterator
from itertools import pairwise

from railbook.validate.rules.rails.ordering import rising, runs_along, runs_by_grade
from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "running_parallelism"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    by_length, by_grade = (
        runs_along(TABLE, rows, "up_to_mm"),
        runs_by_grade(TABLE, rows, data),
    )
    yield from rising(TABLE, by_length, ["parallelism_um"], "a longer rail allows no less", leap=2.5)
    yield from rising(TABLE, by_grade, ["parallelism_um"], "a finer grade allows less")
    for run in by_length:
        for shorter, longer in pairwise(run):
            if longer["over_mm"] != shorter["up_to_mm"]:
                yield suspect(longer, "over_mm", "The band does not start where the one before it ends.")

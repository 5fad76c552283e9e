"""A larger size forgives a less flat mounting face."""

from collections.abc import Iterator

from railbook.validate.rules.rails.ordering import rising, runs_by_size
from railbook.validate.verdicts import Dataset, Row, Verdict

TABLE = "flatness"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    yield from rising(
        TABLE, runs_by_size(TABLE, rows, data), ["flatness_mm"], "a larger size forgives more", leap=3
    )

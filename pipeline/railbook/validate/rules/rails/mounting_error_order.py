"""A guide forgives more with less preload, and in a larger size."""

from collections.abc import Iterator

from railbook.validate.rules.rails.ordering import rising, runs_by_preload, runs_by_size
from railbook.validate.verdicts import Dataset, Row, Verdict

TABLE = "mounting_errors"

_FIELDS = ("parallelism_um", "level_um")


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    by_preload = runs_by_preload(TABLE, rows, data)
    yield from rising(TABLE, by_preload, _FIELDS, "more preload forgives less", leap=12)
    yield from rising(TABLE, runs_by_size(TABLE, rows, data), _FIELDS, "a larger size forgives more", leap=5)

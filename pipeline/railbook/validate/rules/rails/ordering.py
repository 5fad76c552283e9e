"""Checks that values never fall along a run of sizes, lengths, grades or preloads."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from railbook import registry
from railbook.records import as_text, subject_of
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

Run = list[Row]


def runs(rows: Iterable[Row], group: Callable[[Row], Hashable], order: Callable[[Row], float]) -> list[Run]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[group(row)].append(row)
    return [sorted(run, key=order) for run in grouped.values() if len(run) > 1]


def runs_along(table: str, rows: Iterable[Row], field: str, order: Sequence[str] = ()) -> list[Run]:
    """Group rows whose keys differ only in `field` into runs, sorted by `order` or by that field's value."""
    others = [name for name in registry.tables()[table].key if name != field]
    return runs(
        (row for row in rows if not order or row[field] in order),
        lambda row: tuple(map(row.get, others)),
        lambda row: order.index(row[field]) if order else row[field],
    )


def runs_by_grade(table: str, rows: Sequence[Row], data: Dataset) -> list[Run]:
    """Group rows that differ only in their accuracy grade into runs, from the finest grade."""
    return _runs_against_profile(table, rows, "grade", "grades", data)


def runs_by_preload(table: str, rows: Sequence[Row], data: Dataset) -> list[Run]:
    """Group rows that differ only in their preload into runs, from the heaviest preload."""
    return _runs_against_profile(table, rows, "preload", "preload_classes", data)


def _runs_against_profile(
    table: str, rows: Sequence[Row], field: str, listed: str, data: Dataset
) -> list[Run]:
    return [
        run
        for vendor, profile in data.profiles.items()
        if (order := list(profile.get(listed, ()))[::-1])
        for run in runs_along(table, (row for row in rows if row["vendor"] == vendor), field, order)
    ]


def runs_by_size(table: str, rows: Iterable[Row], data: Dataset) -> list[Run]:
    """Group the rows of rails whose names differ only in size into runs: SRS9W with SRS12W, but not SRS12."""
    others = [name for name in registry.tables()[table].key if name != "rail"]
    sizes = {(rail["vendor"], rail["rail"]): rail["size"] for rail in data.rows("rails")}

    def size(row: Row) -> int:
        return int(sizes.get((row["vendor"], row["rail"]), 0))

    return runs(rows, lambda row: (row["rail"].replace(str(size(row)), "#", 1), *map(row.get, others)), size)


def rising(
    table: str, found: Iterable[Run], fields: Iterable[str], why: str, *, leap: float = 0
) -> Iterator[Verdict]:
    """Yield a clash wherever a value falls along a run, or grows more than `leap` times in a step.

    Each value is held against the next two, so that a wrong one is in more clashes than its neighbours.
    """
    fields = list(fields)
    for run in found:
        for field in fields:
            printed = [row for row in run if row[field] is not None]
            for steps in (1, 2):
                for low, high in zip(printed, printed[steps:], strict=False):
                    if high[field] < low[field]:
                        yield _clash(table, low, high, field, f"though {why}")
                    elif leap and low[field] > 0 and high[field] > low[field] * leap**steps:
                        yield _clash(table, low, high, field, "which is too great a leap")


def _clash(table: str, low: Row, high: Row, field: str, why: str) -> Verdict:
    declared = registry.tables()[table]
    first, second = (
        f"{subject_of(tuple(row[name] for name in declared.key))} has {as_text(row[field])}"
        for row in (low, high)
    )
    return clash(f"{first} and {second} {declared.fields[field].unit}, {why}.", (low, field), (high, field))

"""Finds the blocks that a block can be compared with."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, product
from operator import itemgetter

from railbook import registry
from railbook.records import as_text
from railbook.validate.verdicts import Row

LOADS = ("dynamic_load_n", "static_load_n", "permissible_load_n", "static_load_curved_n")
MOMENTS = (
    "moment_pitch_n_m",
    "moment_pitch_double_n_m",
    "moment_yaw_n_m",
    "moment_yaw_double_n_m",
    "moment_roll_n_m",
    "moment_cross_n_m",
    "moment_pitch_curved_n_m",
    "moment_yaw_curved_n_m",
    "moment_roll_curved_n_m",
)
RATINGS = (*LOADS, *MOMENTS)

# End plates and seals vary by this much; the next length of block is at least 8% longer.
SAME_LENGTH = 1.05


def grouped(rows: Iterable[Row], *fields: str) -> list[list[Row]]:
    """Group rows by vendor, series and these further fields."""
    groups = defaultdict(list)
    key = itemgetter("vendor", "series", *fields)
    for row in rows:
        groups[key(row)].append(row)
    return list(groups.values())


def length_field(rows: list[Row]) -> str:
    """Name the field by which to compare these blocks' lengths.

    The steel body carries the load, so its length is the better measure where all the rows give it.
    """
    return "body_length_mm" if all(row["body_length_mm"] for row in rows) else "length_mm"


def by_length(on_one_rail: list[Row]) -> list[list[Row]]:
    """Group one rail's blocks into sets of equal length, shortest first.

    The blocks of a set are siblings: they differ only in their outer shape or material.
    """
    field = length_field(on_one_rail)
    sets: list[list[Row]] = []
    for row in sorted((row for row in on_one_rail if row[field]), key=itemgetter(field, "model")):
        if sets and row[field] <= sets[-1][0][field] * SAME_LENGTH:
            sets[-1].append(row)
        else:
            sets.append([row])
    return sets


def sibling_sets(rows: Iterable[Row]) -> list[list[Row]]:
    return [one for rail in grouped(rows, "rail") for one in by_length(rail) if len(one) > 1]


def differing(
    rows: Iterable[Row], value: Callable[[Row], float | None], ratio: float = 1.0, margin: float = 0.0
) -> Iterator[tuple[Row, Row]]:
    """Yield each pair of rows, the lower first, whose values differ by more than `ratio` and `margin`."""
    by_value = defaultdict(list)
    for row in rows:
        if (own := value(row)) is not None:
            by_value[own].append(row)
    for low, high in combinations(sorted(by_value), 2):
        if high > low * ratio + margin:
            yield from product(by_value[low], by_value[high])


def amount(row: Row, field: str) -> str:
    return f"{as_text(row[field])} {registry.tables()['blocks'].fields[field].unit}".strip()


def both(one: Row, other: Row, field: str) -> str:
    return f"{one['model']} has {amount(one, field)} and {other['model']} has {amount(other, field)}"

"""Tolerances are no wider in a finer grade or a smaller size, and their limits are in order."""

from collections.abc import Iterator
from itertools import combinations
from operator import lt

from railbook.validate.rules.rails.ordering import rising, runs_by_grade, runs_by_size
from railbook.validate.verdicts import Condition, Dataset, Row, Verdict, clash

TABLE = "accuracy"

_WIDENING = (
    "height_difference_mm",
    "height_difference_between_sets_mm",
    "width_difference_mm",
    "squareness_mm",
    "top_parallelism_mm",
    "side_parallelism_mm",
)
_DEVIATIONS = (("height_lower_mm", "height_upper_mm"), ("width_lower_mm", "width_upper_mm"))

CONDITIONS = [
    Condition("suspect", limits, lt, lambda _: "The lower deviation is not below the upper one.")
    for limits in _DEVIATIONS
]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    by_grade, why = runs_by_grade(TABLE, rows, data), "a finer grade allows less"
    yield from rising(TABLE, by_grade, [*_WIDENING, *(upper for _, upper in _DEVIATIONS)], why, leap=5)
    yield from rising(
        TABLE, runs_by_size(TABLE, rows, data), _WIDENING, "a smaller size allows no more", leap=5
    )
    for run in by_grade:
        for finer, coarser in combinations(run, 2):
            yield from _wider_bands(finer, coarser)


def _wider_bands(finer: Row, coarser: Row) -> Iterator[Verdict]:
    """Yield a clash where the finer grade has the wider tolerance.

    Widths are compared, since lower deviations alone are in no order: 0/-0.05 is finer than ±0.04.
    """
    for lower, upper in _DEVIATIONS:
        if None not in (finer[lower], finer[upper], coarser[lower], coarser[upper]) and (
            finer[upper] - finer[lower] > coarser[upper] - coarser[lower]
        ):
            detail = f"Grade {finer['grade']} has a wider tolerance than grade {coarser['grade']}."
            yield clash(detail, (finer, lower), (coarser, lower))

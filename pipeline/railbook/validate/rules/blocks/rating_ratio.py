"""A block's ratings stand in familiar ratios to each other."""

from collections.abc import Iterator
from typing import NamedTuple

from railbook.normalize.plausibility import published_bands
from railbook.validate.rules.blocks.proportions import outliers, ratios_of
from railbook.validate.rules.blocks.relatives import amount, grouped
from railbook.validate.verdicts import Condition, Dataset, Row, Verdict, clash

TABLE = "blocks"

_WITHIN_SERIES = 1.55


class Ratio(NamedTuple):
    above: str
    below: str
    lowest: float
    highest: float


_RATIOS = [
    Ratio(each.field, each.per[0], *band)
    for unit in ("_n", "_n_m")
    for each, band in published_bands(unit, unit)
]


def _within_limits(ratio: Ratio) -> Condition:
    return Condition(
        "suspect",
        (ratio.above, ratio.below),
        lambda above, below: (
            (above * below <= 0) | ((ratio.lowest * below <= above) & (above <= ratio.highest * below))
        ),
        lambda row: _detail(row, ratio, f"guides have from {ratio.lowest} to {ratio.highest}"),
    )


CONDITIONS = [_within_limits(ratio) for ratio in _RATIOS]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for series in grouped(rows):
        for ratio in _RATIOS:
            for row, own, usual in outliers(ratios_of(series, ratio.above, ratio.below), _WITHIN_SERIES):
                if ratio.lowest <= own <= ratio.highest:
                    detail = _detail(row, ratio, f"the rest of the series has about {usual:.3g}")
                    yield clash(detail, (row, ratio.above), (row, ratio.below))


def _detail(row: Row, ratio: Ratio, expected: str) -> str:
    above, below = (f"{field} ({amount(row, field)})" for field in (ratio.above, ratio.below))
    return f"{above} is {row[ratio.above] / row[ratio.below]:.3g} times {below}; {expected}."

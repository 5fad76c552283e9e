"""A block's ratings stand in familiar ratios to each other."""

from collections.abc import Iterator
from typing import NamedTuple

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


_RATIOS = (
    # Miniature and stainless guides do print a static rating below the dynamic one.
    Ratio("static_load_n", "dynamic_load_n", 0.5, 4.5),
    Ratio("moment_pitch_double_n_m", "moment_pitch_n_m", 2.0, 13),
    Ratio("moment_yaw_double_n_m", "moment_yaw_n_m", 2.0, 13),
    Ratio("static_load_curved_n", "static_load_n", 0.05, 1.2),
    Ratio("moment_pitch_curved_n_m", "moment_pitch_n_m", 0.2, 1.2),
    Ratio("moment_yaw_curved_n_m", "moment_yaw_n_m", 0.2, 1.2),
    Ratio("moment_roll_curved_n_m", "moment_roll_n_m", 0.05, 1.2),
)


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

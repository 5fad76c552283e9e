"""A moment divided by the static rating is a lever arm, a familiar share of the block's length or width."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from railbook.validate.rules.blocks.proportions import departures, outliers, ratios_of
from railbook.validate.rules.blocks.relatives import amount, grouped, length_field
from railbook.validate.verdicts import Dataset, Row, Verdict, clash, impossible, suspect

TABLE = "blocks"

_LOAD = "static_load_n"
_MM_PER_M = 1000
_PLAUSIBLE, _POSSIBLE = 4.5, 50
_WITHIN_SERIES = 1.45
_ALIKE = 1.25


class Arm(NamedTuple):
    moment: str
    share: float
    """Of the block's length, or of the rail's width if `across`: the median of all catalogs."""
    partner: str = ""
    """The moment in the same direction for the other number of blocks."""
    across: bool = False


_ARMS = (
    Arm("moment_pitch_n_m", 0.11, "moment_pitch_double_n_m"),
    Arm("moment_pitch_double_n_m", 0.58, "moment_pitch_n_m"),
    Arm("moment_yaw_n_m", 0.11, "moment_yaw_double_n_m"),
    Arm("moment_yaw_double_n_m", 0.58, "moment_yaw_n_m"),
    Arm("moment_roll_n_m", 0.44, across=True),
    Arm("moment_cross_n_m", 0.11),
)


class Oddity(NamedTuple):
    expected_mm: float
    whose: str


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    """Find the moments whose lever arms are far from what is usual, and yield a verdict on each block's."""
    for series in grouped(rows):
        odd: defaultdict[str, dict[Arm, Oddity]] = defaultdict(dict)
        for arm in _ARMS:
            for row, oddity in _oddities(series, arm):
                odd[row["model"]][arm] = oddity
        for row in series:
            if row["model"] in odd:
                yield from _verdicts(row, odd[row["model"]], series)


def _oddities(series: list[Row], arm: Arm) -> Iterator[tuple[Row, Oddity]]:
    for found in outliers(_shares(series, arm), _WITHIN_SERIES):
        expected = _arm_mm(found.row, arm) * found.usual / found.ratio
        yield found.row, Oddity(expected, "the rest of the series suggests")
    span = "rail_width_mm" if arm.across else "length_mm"
    for row, ratio in ratios_of(series, arm.moment, _LOAD, span):
        if not 1 / _PLAUSIBLE < ratio * _MM_PER_M / arm.share < _PLAUSIBLE:
            yield row, Oddity(arm.share * row[span], "a block of this size has about")


def _shares(series: list[Row], arm: Arm) -> list[tuple[Row, float]]:
    return ratios_of(series, arm.moment, _LOAD, "rail_width_mm" if arm.across else length_field(series))


def _verdicts(row: Row, odd: dict[Arm, Oddity], series: list[Row]) -> Iterator[Verdict]:
    """Judge a block's odd lever arms: as impossible, as the fault of its static rating, or as suspect."""
    # A wrong static rating would upset every arm.
    load_may_be_wrong = len(odd) > sum(bool(row[arm.moment]) for arm in _ARMS) * 0.7
    for arm, (expected, whose) in odd.items():
        detail = f"{_stated(row, arm)}; {whose} {expected:.3g} mm."
        factor = max(_arm_mm(row, arm) / expected, expected / _arm_mm(row, arm))
        if factor > _POSSIBLE:
            is_vouched_for = row["dynamic_load_n"] and 0.1 < row[_LOAD] / row["dynamic_load_n"] < 10
            yield impossible(
                row, arm.moment, f"{detail} Is a unit wrong?", *(() if is_vouched_for else (_LOAD,))
            )
        elif load_may_be_wrong:
            yield clash(detail, (row, arm.moment), (row, _LOAD))
        elif factor > _PLAUSIBLE or not _is_by_design(row, arm, series):
            yield suspect(row, arm.moment, detail)


def _is_by_design(row: Row, arm: Arm, series: list[Row]) -> bool:
    """Tell whether a lever arm departs from its series alike with one block and with two.

    That is so for a size with another contact angle, and is no misprint.
    """
    shifts = [
        found.ratio / found.usual
        for other in _ARMS
        if other.moment in (arm.moment, arm.partner)
        for found in departures(_shares(series, other))
        if found.row is row
    ]
    return len(shifts) > 1 and max(shifts) / min(shifts) < _ALIKE


def _arm_mm(row: Row, arm: Arm) -> float:
    return float(row[arm.moment] / row[_LOAD] * _MM_PER_M)


def _stated(row: Row, arm: Arm) -> str:
    return f"{amount(row, arm.moment)} over {amount(row, _LOAD)} is a lever arm of {_arm_mm(row, arm):.3g} mm"

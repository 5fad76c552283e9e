"""A block's ratings stand in familiar ratios to each other."""

from collections.abc import Iterator
from typing import NamedTuple

from railbook.validate.rules.blocks.proportions import outliers, ratios_of
from railbook.validate.rules.blocks.relatives import amount, grouped
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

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


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for series in grouped(rows):
        for above, below, lowest, highest in _RATIOS:
            ratios = ratios_of(series, above, below)
            unusual = {one.row["model"]: one.usual for one in outliers(ratios, _WITHIN_SERIES)}
            for row, ratio in ratios:
                if not lowest <= ratio <= highest:
                    expected = f"guides have from {lowest} to {highest}"
                elif row["model"] in unusual:
                    expected = f"the rest of the series has about {unusual[row['model']]:.3g}"
                else:
                    continue
                stated = f"{above} ({amount(row, above)}) is {ratio:.3g} times {below} ({amount(row, below)})"
                yield clash(f"{stated}; {expected}.", (row, above), (row, below))

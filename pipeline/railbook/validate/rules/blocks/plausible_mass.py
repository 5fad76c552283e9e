"""A mass over its envelope is a density, of the order of steel's and like that of its series.

Each mass is judged alone, so a changed one never flags its neighbours.
"""

from collections.abc import Iterator
from math import prod
from typing import Any

from railbook.validate.rules.blocks.proportions import outliers, ratios_of
from railbook.validate.rules.blocks.relatives import amount, grouped
from railbook.validate.verdicts import Condition, Dataset, Row, Verdict, suspect

TABLE = "blocks"

# A mass, the dimensions of its envelope, and the factor that gives g/cm³.
_ENVELOPES = (
    ("block_mass_kg", ("length_mm", "width_mm", "height_mm"), 1e6),
    ("rail_mass_kg_per_m", ("rail_width_mm", "rail_height_mm"), 1e3),
)
_LIGHTEST, _HEAVIEST = 0.5, 10
_WITHIN_SERIES = 2.2


def _like_steel(mass: str, dimensions: tuple[str, ...], factor: float) -> Condition:
    def holds(kilograms: Any, *sides: Any) -> Any:
        scaled, volume = kilograms * factor, prod(sides)
        return (scaled * volume <= 0) | ((_LIGHTEST * volume <= scaled) & (scaled <= _HEAVIEST * volume))

    def detail(row: Row) -> str:
        return _detail(
            row, mass, row[mass] * factor / prod(map(row.__getitem__, dimensions)), "steel has 7.85"
        )

    return Condition("suspect", (mass, *dimensions), holds, detail, blames=(mass,))


CONDITIONS = [_like_steel(*envelope) for envelope in _ENVELOPES]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for series in grouped(rows):
        for mass, dimensions, factor in _ENVELOPES:
            for row, ratio, usual in outliers(ratios_of(series, mass, *dimensions), _WITHIN_SERIES):
                if _LIGHTEST <= ratio * factor <= _HEAVIEST:
                    expected = f"the rest of the series has about {usual * factor:.2g}"
                    yield suspect(row, mass, _detail(row, mass, ratio * factor, expected))


def _detail(row: Row, mass: str, density: float, expected: str) -> str:
    return f"{amount(row, mass)} is {density:.2g} g/cm³ of its envelope; {expected}."

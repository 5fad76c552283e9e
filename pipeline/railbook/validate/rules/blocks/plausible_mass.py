"""A mass over its envelope is a density, of the order of steel's and like that of its series.

Each mass is judged alone, so a changed one never flags its neighbours.
"""

from collections.abc import Iterator
from math import prod
from typing import Any

from railbook.normalize.plausibility import Band, published_bands
from railbook.validate.rules.blocks.proportions import outliers, ratios_of
from railbook.validate.rules.blocks.relatives import amount, grouped
from railbook.validate.verdicts import Condition, Dataset, Row, Verdict, suspect

TABLE = "blocks"

# A mass, the dimensions of its envelope, the factor that gives g/cm³, and the limits of their ratio.
_ENVELOPES = [
    (each.field, each.per, factor, band)
    for factor, units in ((1e6, ("_kg", "_mm", "_mm", "_mm")), (1e3, ("_kg_per_m", "_mm", "_mm")))
    for each, band in published_bands(*units)
]
_WITHIN_SERIES = 2.2


def _like_steel(mass: str, dimensions: tuple[str, ...], factor: float, band: Band) -> Condition:
    def holds(kilograms: Any, *sides: Any) -> Any:
        volume = prod(sides)
        return (kilograms * volume <= 0) | ((band[0] * volume <= kilograms) & (kilograms <= band[1] * volume))

    def detail(row: Row) -> str:
        return _detail(
            row, mass, row[mass] * factor / prod(map(row.__getitem__, dimensions)), "steel has 7.85"
        )

    return Condition("suspect", (mass, *dimensions), holds, detail, blames=(mass,))


CONDITIONS = [_like_steel(*envelope) for envelope in _ENVELOPES]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for series in grouped(rows):
        for mass, dimensions, factor, (least, most) in _ENVELOPES:
            for row, ratio, usual in outliers(ratios_of(series, mass, *dimensions), _WITHIN_SERIES):
                if least <= ratio <= most:
                    expected = f"the rest of the series has about {usual * factor:.2g}"
                    yield suspect(row, mass, _detail(row, mass, ratio * factor, expected))


def _detail(row: Row, mass: str, density: float, expected: str) -> str:
    return f"{amount(row, mass)} is {density:.2g} g/cm³ of its envelope; {expected}."

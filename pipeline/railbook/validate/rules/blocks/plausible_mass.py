"""A mass over its envelope is a density, of the order of steel's and like that of its series.

Each mass is judged alone, so a changed one never flags its neighbours.
"""

from collections.abc import Iterator

from railbook.validate.rules.blocks.proportions import outliers, ratios_of
from railbook.validate.rules.blocks.relatives import amount, grouped
from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "blocks"

# A mass, the dimensions of its envelope, and the factor that gives g/cm³.
_ENVELOPES = (
    ("block_mass_kg", ("length_mm", "width_mm", "height_mm"), 1e6),
    ("rail_mass_kg_per_m", ("rail_width_mm", "rail_height_mm"), 1e3),
)
_LIGHTEST, _HEAVIEST = 0.5, 10
_WITHIN_SERIES = 2.2


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for series in grouped(rows):
        for mass, dimensions, factor in _ENVELOPES:
            ratios = ratios_of(series, mass, *dimensions)
            unusual = {one.row["model"]: one.usual * factor for one in outliers(ratios, _WITHIN_SERIES)}
            for row, ratio in ratios:
                if not _LIGHTEST <= ratio * factor <= _HEAVIEST:
                    expected = "steel has 7.85"
                elif row["model"] in unusual:
                    expected = f"the rest of the series has about {unusual[row['model']]:.2g}"
                else:
                    continue
                detail = f"{amount(row, mass)} is {ratio * factor:.2g} g/cm³ of its envelope; {expected}."
                yield suspect(row, mass, detail)

"""Every block that runs on a rail prints the same figures for it."""

from collections.abc import Iterator
from operator import itemgetter

from railbook.validate.rules.blocks.relatives import both, differing, grouped
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "blocks"

_MAY_DIFFER_BY = {
    "rail_width_mm": 1.0,
    "rail_height_mm": 1.0,
    "rail_pitch_mm": 1.0,
    "rail_mass_kg_per_m": 1.04,
    "rail_hole_mm": 1.0,
    "rail_counterbore_mm": 1.0,
    "rail_counterbore_depth_mm": 1.0,
    "rail_hole_rows_mm": 1.0,
    "rail_end_distance_mm": 1.0,
    "rail_max_length_mm": 1.0,
}


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for rail in grouped(rows, "rail"):
        for field, ratio in _MAY_DIFFER_BY.items():
            if len(set(map(itemgetter(field), rail))) > 1:
                for one, other in differing(rail, itemgetter(field), ratio):
                    detail = f"{both(one, other, field)}, though they run on the same rail."
                    yield clash(detail, (one, field), (other, field))

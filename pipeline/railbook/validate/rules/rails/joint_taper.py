"""A joint rail narrows by its taper depth, which is less for a wider curve."""

from collections.abc import Iterator

from railbook.validate.rules.rails.both_tables import block_values
from railbook.validate.rules.rails.ordering import rising, runs_along
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "joint_rails"

_SLACK_MM = 0.011


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    yield from rising(
        TABLE, runs_along(TABLE, rows, "radius_mm"), ["narrow_width_mm"], "a wider curve needs less taper"
    )
    for row in rows:
        widths, narrow, depth = (
            block_values(row, "rail_width_mm", data),
            row["narrow_width_mm"],
            row["taper_depth_mm"],
        )
        if widths and narrow and depth and all(abs(narrow + depth - width) > _SLACK_MM for width in widths):
            detail = "The narrow width and the taper depth do not add up to the rail's width."
            yield clash(detail, (row, "narrow_width_mm"), (row, "taper_depth_mm"))

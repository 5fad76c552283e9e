"""The side greasing hole is in the end plate, so it is equally far above the rail in low and tall blocks."""

from collections.abc import Iterator

from railbook.validate.rules.blocks.relatives import differing, grouped
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "blocks"

_DROP = "side_hole_drop_mm"
_TOLERANCE_MM = 0.11


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    drilled = (row for row in rows if row[_DROP] and row["height_mm"])
    # Blocks with another gap under them have another end plate.
    for blocks in grouped(drilled, "rail", "ground_clearance_mm"):
        for low, high in differing(blocks, _level, margin=_TOLERANCE_MM):
            detail = (
                f"The side hole is {_level(low):g} mm above the rail's base in {low['model']}, "
                f"and {_level(high):g} mm in {high['model']}."
            )
            yield clash(detail, (low, _DROP), (high, _DROP))


def _level(row: Row) -> float:
    return float(round(row["height_mm"] - row[_DROP], 3))

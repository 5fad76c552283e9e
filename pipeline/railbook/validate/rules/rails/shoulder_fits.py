"""A rail's shoulder stays below the block and above its corner, and the gap is that of the block tables."""

from collections.abc import Iterator
from operator import lt

from railbook.records import as_text
from railbook.validate.verdicts import Condition, Dataset, Row, Verdict, suspect

TABLE = "shoulders"

_TOUCHES = "The shoulder would touch the block."
_ROUNDED_OFF = "The corner radius is as great as the shoulder is high."

CONDITIONS = [
    Condition("suspect", ("rail_shoulder_mm", "ground_clearance_mm"), lt, lambda _: _TOUCHES),
    Condition("suspect", ("rail_radius_mm", "rail_shoulder_mm"), lt, lambda _: _ROUNDED_OFF),
    Condition("suspect", ("block_radius_mm", "block_shoulder_mm"), lt, lambda _: _ROUNDED_OFF),
]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        gaps = _block_gaps(row, data)
        if row["ground_clearance_mm"] and gaps and row["ground_clearance_mm"] not in gaps:
            printed = " or ".join(map(as_text, gaps))
            detail = (
                f"This table has {as_text(row['ground_clearance_mm'])} mm, the block tables {printed} mm."
            )
            yield suspect(row, "ground_clearance_mm", detail)
        if row["rail_shoulder_mm"] and gaps and row["rail_shoulder_mm"] >= gaps[-1]:
            detail = f"The block tables leave only {as_text(gaps[-1])} mm under the block."
            yield suspect(row, "rail_shoulder_mm", detail)


def _block_gaps(row: Row, data: Dataset) -> list[float]:
    """List the ground clearances of the blocks that a row of `shoulders` is for.

    A variant that is an accessory changes the gap, and has no such blocks.
    """
    prefix = "" if row["variant"] == "standard" else row["variant"]
    blocks = data.where("blocks", vendor=row["vendor"], rail=row["rail"])
    return sorted(
        {one["ground_clearance_mm"] for one in blocks if (one["suffix"] or "").startswith(prefix)} - {None}
    )

"""A rail's shoulder stays below the block and above its corner, and the gap is that of the block tables."""

from collections.abc import Iterator

from railbook.records import as_text
from railbook.validate.verdicts import Dataset, Row, Verdict, clash, suspect

TABLE = "shoulders"

_LOWER_THAN = (
    ("rail_shoulder_mm", "ground_clearance_mm", "The shoulder would touch the block."),
    ("rail_radius_mm", "rail_shoulder_mm", "The corner radius is as great as the shoulder is high."),
    ("block_radius_mm", "block_shoulder_mm", "The corner radius is as great as the shoulder is high."),
)


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        for low, high, detail in _LOWER_THAN:
            if None not in (row[low], row[high]) and row[low] >= row[high]:
                yield clash(detail, (row, low), (row, high))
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
    """None for a variant that is an accessory, which changes the gap."""
    prefix = "" if row["variant"] == "standard" else row["variant"]
    blocks = data.where("blocks", vendor=row["vendor"], rail=row["rail"])
    return sorted(
        {one["ground_clearance_mm"] for one in blocks if (one["suffix"] or "").startswith(prefix)} - {None}
    )

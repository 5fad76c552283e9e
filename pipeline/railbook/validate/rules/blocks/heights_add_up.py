"""The block's own height and the gap under it make the total height."""

from collections.abc import Iterator

from railbook.normalize.plausibility import STACKED
from railbook.validate.rules.blocks.relatives import amount, grouped
from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "blocks"

_PARTS = ("body_height_mm", "ground_clearance_mm")


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for same_height in grouped(rows, "rail", "height_mm"):
        for row in same_height:
            body, gap, height = row[_PARTS[0]], row[_PARTS[1]], row["height_mm"]
            if body and gap and height and abs(body + gap - height) > STACKED.published:
                parts = f"A block of {amount(row, _PARTS[0])} over a gap of {amount(row, _PARTS[1])}"
                # Another block of this height on the rail vouches for the total.
                fields = _PARTS if len(same_height) > 1 else (*_PARTS, "height_mm")
                yield clash(
                    f"{parts} is not {amount(row, 'height_mm')} high.", *((row, one) for one in fields)
                )

"""Rail width + 2·W2 = block width. This also proves that the two halves of a table were joined rightly."""

from collections.abc import Iterator

from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Dataset, Row, Verdict, impossible

TABLE = "blocks"

# An offset rounded to 0.1 mm counts twice, and vendors also round the widths.
_TOLERANCE_MM = 0.35


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        rail, offset, width = row["rail_width_mm"], row["rail_offset_mm"], row["width_mm"]
        if None not in (rail, offset, width) and abs(rail + 2 * offset - width) > _TOLERANCE_MM:
            detail = (
                f"A rail of {amount(row, 'rail_width_mm')} and {amount(row, 'rail_offset_mm')} on each side "
                f"make {rail + 2 * offset:g} mm, but the block is {amount(row, 'width_mm')} wide."
            )
            yield impossible(row, "width_mm", detail, "rail_width_mm", "rail_offset_mm")

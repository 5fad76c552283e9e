"""Rail width + 2·W2 = block width. This also proves that the two halves of a table were joined rightly."""

from railbook.normalize.plausibility import CENTRED
from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Condition, Row

TABLE = "blocks"


def _detail(row: Row) -> str:
    total = row["rail_width_mm"] + 2 * row["rail_offset_mm"]
    return (
        f"A rail of {amount(row, 'rail_width_mm')} and {amount(row, 'rail_offset_mm')} on each side "
        f"make {total:g} mm, but the block is {amount(row, 'width_mm')} wide."
    )


CONDITIONS = [
    Condition(
        "impossible",
        ("width_mm", "rail_width_mm", "rail_offset_mm"),
        lambda width, rail, offset: abs(rail + 2 * offset - width) <= CENTRED.published,
        _detail,
    )
]

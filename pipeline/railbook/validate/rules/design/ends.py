"""Finds the ends of an overview range, and the blocks that they speak of."""

from collections.abc import Iterator
from typing import NamedTuple

from railbook.validate.verdicts import Dataset, Row

OVERVIEW = "overview_ranges"
_QUANTITIES = (("dynamic_load", "n"), ("static_load", "n"), ("height", "mm"), ("width", "mm"))


class End(NamedTuple):
    field: str
    block_field: str
    sign: int
    """1 for the greatest value, -1 for the least."""
    blocks: list[Row]

    @property
    def holder(self) -> Row | None:
        """Return the block with the most extreme value."""
        known = [block for block in self.blocks if block[self.block_field] is not None]
        return max(known, key=lambda block: self.sign * block[self.block_field], default=None)


def ends(row: Row, data: Dataset) -> Iterator[End]:
    blocks = [
        block for name in (row["models"] or "").split() if (block := data.get("blocks", row["vendor"], name))
    ]
    for quantity, unit in _QUANTITIES:
        for end, sign in (("min", -1), ("max", 1)):
            if blocks and row[f"{quantity}_{end}_{unit}"] is not None:
                yield End(f"{quantity}_{end}_{unit}", f"{quantity}_{unit}", sign, blocks)

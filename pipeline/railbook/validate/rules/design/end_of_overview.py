"""A value lost from the smallest or largest block of a type is the end of that type's overview range."""

from collections.abc import Iterator

from railbook.validate.rules.design.ends import OVERVIEW, End, ends
from railbook.validate.verdicts import Dataset, Row, Verdict, inferred

TABLE = "blocks"


def infer(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in data.rows(OVERVIEW):
        for end in ends(row, data):
            lost, holder = _lost(end), end.holder
            if lost and holder and end.sign * (row[end.field] - holder[end.block_field]) > 0:
                which = "largest" if end.sign > 0 else "smallest"
                detail = (
                    f"It is the {which} {row['block_type']}, and the overview's range ends at this value."
                )
                yield from (inferred(block, end.block_field, row[end.field], detail) for block in lost)


def _lost(end: End) -> list[Row]:
    """Return the blocks of the smallest or largest size, if they are of one shape and all lack the value."""
    size = end.sign * max(end.sign * block["size"] for block in end.blocks)
    outermost = [block for block in end.blocks if block["size"] == size]
    of_one_material = [block for block in outermost if not block["stainless"]] or outermost
    shapes = {(block["suffix"] or "").partition("+")[0] for block in of_one_material}
    return (
        outermost if len(shapes) == 1 and all(block[end.block_field] is None for block in outermost) else []
    )

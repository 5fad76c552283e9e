"""A rating lost from the smallest or largest block of a type is the end of that type's overview range."""

from collections.abc import Iterator

from railbook.validate.rules.design.ends import OVERVIEW, ends
from railbook.validate.verdicts import Dataset, Row, Verdict, inferred

TABLE = "blocks"


def infer(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in data.rows(OVERVIEW):
        for end in ends(row, data):
            size = end.sign * max(end.sign * block["size"] for block in end.blocks)
            outermost = [block for block in end.blocks if block["size"] == size]
            if len(outermost) > 1 or outermost[0][end.block_field] is not None or not (holder := end.holder):
                continue
            if end.sign * (row[end.field] - holder[end.block_field]) > 0:
                which = "largest" if end.sign > 0 else "smallest"
                detail = (
                    f"It is the {which} {row['block_type']}, and the overview's range ends at this value."
                )
                yield inferred(outermost[0], end.block_field, row[end.field], detail)

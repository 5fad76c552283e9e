"""An overview range runs from the least to the greatest value in the block tables."""

from collections.abc import Iterator

from railbook.validate.rules.design.ends import OVERVIEW, ends
from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = OVERVIEW


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        for end in ends(row, data):
            holder = end.holder
            if holder is None or holder[end.block_field] == row[end.field]:
                continue
            value = holder[end.block_field]
            step = max(data.step(TABLE, row, end.field), data.step("blocks", holder, end.block_field))
            if abs(value - row[end.field]) > step / 2:
                detail = (
                    f"The overview gives {row[end.field]:g}, the block tables {value:g} ({holder['model']})."
                )
                yield suspect(row, end.field, detail)

"""A moment equivalent factor is the static rating divided by the moment; this flags the factor's side."""

from collections.abc import Iterator

from railbook.validate.rules.design.equivalence import FACTORS, doubles_out_of_order, mismatches
from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = FACTORS


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        for field in doubles_out_of_order(row):
            yield suspect(row, field, "The factor for two blocks is not below the factor for one.")
        if block := data.get("blocks", row["vendor"], row["model"]):
            for found in mismatches(row, block, data):
                if found.blames_factor:
                    yield suspect(row, found.factor, found.detail)

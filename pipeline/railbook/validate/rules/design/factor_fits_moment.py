"""A moment equivalent factor is the static rating divided by the moment; this flags the factor's side."""

from collections.abc import Iterator

from railbook.validate.rules.design.equivalence import FACTORS, RELATIONS, doubles_out_of_order, mismatches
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
                    yield from _repeated(found.factor, row, block)


def _repeated(factor: str, row: Row, block: Row) -> Iterator[Verdict]:
    """Flag the factors that come from the same figure as a suspect one, and have no moment to check them."""
    unchecked = [other for other, (moment, _) in RELATIONS.items() if block[moment] is None and row[other]]
    alike = [other for other in unchecked if row[other] == row[factor]]
    for other in alike:
        yield suspect(row, other, f"It repeats {factor}, which the block's moment contradicts.")
    for single in (factor, *alike):
        if (double := single.replace("_per_mm", "_double_per_mm")) in unchecked:
            yield suspect(
                row, double, f"It is worked out from the same figures as {single}, which is suspect."
            )

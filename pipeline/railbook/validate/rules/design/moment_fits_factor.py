"""A moment equivalent factor is the static rating divided by the moment; this flags the block's side."""

from collections.abc import Iterator
from statistics import median

from railbook.validate.rules.design.equivalence import FACTORS, mismatches, rating_field, relations
from railbook.validate.verdicts import Dataset, Row, Verdict, inferred, suspect

TABLE = "blocks"
_AGREEING_MOMENTS = 3
_SPREAD = 0.005


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        if factors := data.get(FACTORS, row["vendor"], row["model"]):
            details = {found.blames_in_block: found.detail for found in mismatches(factors, row, data)}
            yield from (suspect(row, field, detail) for field, detail in details.items() if field)


def infer(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    """Fill a lost static rating where several moments and their factors give the same one."""
    for row in rows:
        if row[rating_field(row)] is None and (factors := data.get(FACTORS, row["vendor"], row["model"])):
            implied = {one.moment: one.rating for one in relations(factors, row, data)}
            middle = median(implied.values()) if implied else 0.0
            agreeing = [
                moment for moment, rating in implied.items() if abs(rating - middle) <= _SPREAD * middle
            ]
            if len(agreeing) >= _AGREEING_MOMENTS:
                detail = (
                    f"{len(agreeing)} moments times their equivalent factors give it, within {_SPREAD:.1%}."
                )
                yield inferred(row, "static_load_n", float(f"{middle:.3g}"), detail)

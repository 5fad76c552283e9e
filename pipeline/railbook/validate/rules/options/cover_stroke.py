"""A telescopic cover's stroke is its extended length less its closed one."""

from collections.abc import Iterator

from railbook.validate.verdicts import Dataset, Row, Verdict, clash

TABLE = "cover_strokes"

_FIELDS = ("closed_length_mm", "extended_length_mm", "stroke_mm")


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        closed, extended, stroke = (row[field] for field in _FIELDS)
        if extended and stroke and abs(extended - closed - stroke) > 0.5:
            detail = f"From {closed:g} to {extended:g} mm is not a stroke of {stroke:g} mm."
            yield clash(detail, *((row, field) for field in _FIELDS))

"""A rail's pitch and end distances fit each other, and most of its lengths."""

from collections.abc import Iterator

from railbook.validate.rules.rails.hole_spacing import misfit
from railbook.validate.verdicts import Dataset, Row, Verdict, clash, suspect

TABLE = "rails"

_STOCK = ("stock_length_mm", "stock_end_distance_mm", "stock_far_end_distance_mm")


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        pitch, end, least = row["pitch_mm"], row["end_distance_mm"], row["min_end_distance_mm"]
        if pitch and end and end >= pitch:
            yield suspect(row, "end_distance_mm", "The end distance is not less than the pitch.")
        if least and end and least > end:
            yield suspect(row, "min_end_distance_mm", "The least end distance exceeds the standard one.")
        length, *ends = (row[field] for field in _STOCK)
        if length and (detail := misfit(length, pitch, *ends)):
            yield clash(detail, *((row, field) for field in _STOCK))
        lengths = data.where("standard_lengths", vendor=row["vendor"], rail=row["rail"])
        if 2 * sum(bool(misfit(one["length_mm"], pitch, end, end)) for one in lengths) > len(lengths):
            detail = "Most of the rail's standard lengths do not fit this pitch and end distance."
            yield clash(detail, (row, "pitch_mm"), (row, "end_distance_mm"))

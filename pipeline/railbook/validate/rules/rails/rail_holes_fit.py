"""A rail's pitch and end distances fit each other, and most of its lengths."""

from collections.abc import Iterator
from operator import le, lt

from railbook.validate.rules.rails.hole_spacing import misfit
from railbook.validate.verdicts import Condition, Dataset, Row, Verdict, clash

TABLE = "rails"

_STOCK = ("stock_length_mm", "stock_end_distance_mm", "stock_far_end_distance_mm")

CONDITIONS = [
    Condition(
        "suspect",
        ("end_distance_mm", "pitch_mm"),
        lt,
        lambda _: "The end distance is not less than the pitch.",
        blames=("end_distance_mm",),
    ),
    Condition(
        "suspect",
        ("min_end_distance_mm", "end_distance_mm"),
        le,
        lambda _: "The least end distance exceeds the standard one.",
        blames=("min_end_distance_mm",),
    ),
]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        pitch, end = row["pitch_mm"], row["end_distance_mm"]
        length, *ends = (row[field] for field in _STOCK)
        if length and (detail := misfit(length, pitch, *ends)):
            yield clash(detail, *((row, field) for field in _STOCK))
        lengths = data.where("standard_lengths", vendor=row["vendor"], rail=row["rail"])
        if 2 * sum(bool(misfit(one["length_mm"], pitch, end, end)) for one in lengths) > len(lengths):
            detail = "Most of the rail's standard lengths do not fit this pitch and end distance."
            yield clash(detail, (row, "pitch_mm"), (row, "end_distance_mm"))

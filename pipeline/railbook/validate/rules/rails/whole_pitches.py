"""A standard length is a whole number of pitches plus both end distances, and no longer than the maximum."""

from collections.abc import Iterator

from railbook.records import as_text
from railbook.validate.rules.rails.hole_spacing import misfit
from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "standard_lengths"


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        rail, length = data.get("rails", row["vendor"], row["rail"]), row["length_mm"]
        if rail is None:
            continue
        end = row["end_distance_mm"] or rail["end_distance_mm"]
        longest = rail["max_length_mm"] or rail["max_length_stainless_mm"]
        if detail := misfit(length, rail["pitch_mm"], end, end):
            yield suspect(row, "length_mm", detail)
        elif longest and length > longest:
            yield suspect(row, "length_mm", f"It exceeds the rail's maximum length of {as_text(longest)} mm.")

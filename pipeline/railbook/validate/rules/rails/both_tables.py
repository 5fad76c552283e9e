"""Pairs the fields that both a rail's own table and its blocks' tables print about it."""

from railbook.validate.verdicts import Dataset, Row

BLOCK_FIELDS = {
    "pitch_mm": "rail_pitch_mm",
    "end_distance_mm": "rail_end_distance_mm",
    "max_length_mm": "rail_max_length_mm",
    "max_length_stainless_mm": "rail_max_length_stainless_mm",
}
"""By field of `rails`."""


def block_values(row: Row, field: str, data: Dataset) -> list[float]:
    """Return the different values that the blocks on a row's rail have for a field of `blocks`."""
    blocks = data.where("blocks", vendor=row["vendor"], rail=row["rail"])
    return sorted({block[field] for block in blocks} - {None})

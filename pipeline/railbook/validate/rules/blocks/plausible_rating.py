"""A load rating suits the block's cross-section. A misread decimal mark or unit is far from doing so."""

from collections.abc import Iterator

from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Dataset, Row, Verdict, suspect

TABLE = "blocks"

# In N/mm²: wide enough for any design, and narrow enough for an error of a thousand.
_LEAST, _MOST = 0.2, 300


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        if section := (row["height_mm"] or 0) * (row["width_mm"] or 0):
            for field in ("dynamic_load_n", "static_load_n"):
                if row[field] and not _LEAST <= row[field] / section <= _MOST:
                    detail = f"{amount(row, field)} does not suit a cross-section of {section:g} mm²."
                    yield suspect(row, field, f"{detail} Check its unit and decimal mark.")

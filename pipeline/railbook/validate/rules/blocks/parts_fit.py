"""A part is no larger than what holds it."""

from collections.abc import Iterator

from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Dataset, Row, Verdict, impossible

TABLE = "blocks"

_INSIDE = (
    ("hole_pitch_across_mm", "width_mm"),
    ("hole_pitch_along_mm", "length_mm"),
    ("body_length_mm", "length_mm"),
    ("rail_height_mm", "height_mm"),
    ("rail_hole_mm", "rail_counterbore_mm"),
    ("rail_counterbore_depth_mm", "rail_height_mm"),
)


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for part, whole in _INSIDE:
        for row in rows:
            if row[part] and row[whole] and row[part] > row[whole]:
                detail = f"{part} ({amount(row, part)}) exceeds {whole} ({amount(row, whole)})."
                yield impossible(row, part, detail, whole)

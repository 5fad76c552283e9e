"""A part is no larger than what holds it."""

from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Condition

TABLE = "blocks"

_INSIDE = (
    ("hole_pitch_across_mm", "width_mm"),
    ("hole_pitch_along_mm", "length_mm"),
    ("body_length_mm", "length_mm"),
    ("rail_height_mm", "height_mm"),
    ("rail_hole_mm", "rail_counterbore_mm"),
    ("rail_counterbore_depth_mm", "rail_height_mm"),
)


def _fits(part: str, whole: str) -> Condition:
    return Condition(
        "impossible",
        (part, whole),
        lambda inner, outer: (inner <= outer) | (outer == 0),
        lambda row: f"{part} ({amount(row, part)}) exceeds {whole} ({amount(row, whole)}).",
    )


CONDITIONS = [_fits(part, whole) for part, whole in _INSIDE]

"""Works out how long the rail of an axis must be, and how long it can be in one piece."""

import math

from railbook.sizing.application import Application, groups_per_rail
from railbook.sizing.guides import Guide


def needed_length_mm(application: Application, block_length_mm: float) -> float:
    """Add the span of a rail's blocks to the stroke, with no overrun and no rounding to the rail's holes."""
    layout = application["layout"]
    between = (groups_per_rail(layout) - 1) * (layout["block_spacing_mm"] or 0)
    return application["motion"]["stroke_mm"] + between + layout["blocks_in_contact"] * block_length_mm


def longest_piece_field(guide: Guide) -> str:
    """Name the column of the guide's longest rail. A series of one material prints only one maximum."""
    fields = ["max_length_mm", "max_length_stainless_mm"]
    if guide.values.get("stainless"):
        fields.reverse()
    return next((field for field in fields if field in guide.values or field in guide.lost), fields[0])


def longest_piece_mm(guide: Guide) -> float | None:
    return guide.values.get(longest_piece_field(guide))


def pieces(guide: Guide, length_mm: float | None) -> int | None:
    longest = longest_piece_mm(guide)
    return math.ceil(length_mm / longest - 1e-9) if length_mm and longest else None

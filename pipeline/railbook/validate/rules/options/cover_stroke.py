"""A telescopic cover's stroke is its extended length less its closed one."""

from railbook.validate.verdicts import Condition

TABLE = "cover_strokes"

_DETAIL = "From {closed_length_mm:g} to {extended_length_mm:g} mm is not a stroke of {stroke_mm:g} mm."

CONDITIONS = [
    Condition(
        "suspect",
        ("closed_length_mm", "extended_length_mm", "stroke_mm"),
        lambda closed, extended, stroke: abs(extended - closed - stroke) <= 0.5,
        _DETAIL.format_map,
    )
]

"""A curved rail's holes span its arc, and its edges lie evenly about its radius."""

from collections.abc import Iterator

from railbook.validate.verdicts import Condition, Dataset, Row, Verdict, clash, inferred, suspect

TABLE = "curved_rails"

_TOLERANCE = 0.11
_HOLES = ("arc_hole_count", "end_angle_deg", "hole_angle_deg")
_NOT_MIDWAY = "{radius_mm:g} mm is not midway between {inner_radius_mm:g} and {outer_radius_mm:g} mm."

CONDITIONS = [
    Condition(
        "suspect",
        ("outer_radius_mm", "inner_radius_mm", "radius_mm"),
        lambda outer, inner, radius: abs((outer + inner) / 2 - radius) <= _TOLERANCE,
        _NOT_MIDWAY.format_map,
        blames=("outer_radius_mm", "inner_radius_mm"),
    )
]


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        arc = _arc_of_holes(row)
        if arc and row["arc_deg"] is not None and abs(arc - row["arc_deg"]) > _TOLERANCE:
            detail = f"The holes and both ends span {arc:g}°, but the arc is {row['arc_deg']:g}°."
            # The model's name gives the arc too: HCR15A+60/400R.
            if f"+{arc:g}/" in row["model"]:
                yield suspect(row, "arc_deg", detail)
            else:
                yield clash(detail, *((row, field) for field in ("arc_deg", *_HOLES)))


def infer(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    for row in rows:
        if arc := _arc_of_holes(row):
            detail = "The table gives no arc. Its holes and both ends span it."
            yield inferred(row, "arc_deg", arc, detail, *((TABLE, row, field) for field in _HOLES))


def _arc_of_holes(row: Row) -> float | None:
    holes, end, between = row["arc_hole_count"], row["end_angle_deg"], row["hole_angle_deg"]
    return round(2 * end + (holes - 1) * between, 6) if holes and end and between else None

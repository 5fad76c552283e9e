"""What is compared of a block: how it mounts, and how much it carries in each direction."""

from typing import Any, NamedTuple

from railbook.lookup import basis
from railbook.order_codes.bolts import bolt_through, rail_bolt
from railbook.package import Package, Row
from railbook.package.other_names import INTERFACE, MOUNTING
from railbook.sizing.classes import guide_class
from railbook.sizing.guides import guides_of

DIMENSIONS = (
    *INTERFACE,
    *("design", "thread", "through_hole_mm", "hole_count", "rail_width_mm", "rail_offset_mm"),
    *("datum_distance_mm", "rail_pitch_mm", "rail_hole_rows_mm", "rail_hole_mm", "rail_counterbore_mm"),
    *("length_mm", "hole_pitch_centre_mm", "thread_depth_mm", "rail_height_mm", "rail_counterbore_depth_mm"),
    *("rolling_element", "stainless", "load_type"),
)
RADIAL = (basis.FIELD, "static_load_n")
MOMENTS = ("moment_pitch_n_m", "moment_yaw_n_m", "moment_roll_n_m")
SIDEWAYS = ("reverse_dynamic_n", "reverse_static_n", "lateral_dynamic_n", "lateral_static_n")
RATINGS = (*RADIAL, *SIDEWAYS, *MOMENTS)
LISTED = (*DIMENSIONS, *RADIAL, *MOMENTS)
"""The columns whose differences are reported."""
_ALWAYS_THERE = ("height_mm", "width_mm", "length_mm", "rail_width_mm", "rail_pitch_mm", *RADIAL, *SIDEWAYS)


class Traits(NamedTuple):
    values: dict[str, Any]
    """None where the block has no such thing. A field that nobody stated is left out."""
    unknown: list[str]
    """The fields that the block has, but whose values are lost."""


def traits_of(package: Package, blocks: list[Row]) -> list[Traits]:
    found = []
    for block, guide in zip(blocks, guides_of(package, blocks), strict=True):
        key = {"vendor": block["vendor"], "series": block["series"]}
        rows = [
            block,
            *package.where("load_directions", **key, size=block["size"]),
            *package.where("series", **key),
        ]
        values = {field: next((row[field] for row in rows if field in row), None) for field in LISTED}
        values[basis.FIELD] = basis.dynamic_load_100km_n(block)
        for field, radial in zip(SIDEWAYS, RADIAL * 2, strict=True):
            share = guide.values.get(field.removesuffix("_n") + "_ratio")
            values[field] = round(values[radial] * share) if values[radial] and share else None
        unknown = [
            field
            for field, value in values.items()
            if value is None
            and (
                field in _ALWAYS_THERE
                or (field in block and package.empty_reason("blocks", block, field) == "lost")
            )
        ]
        values |= {"class": guide_class(guide), "dropped": bool(block.get("dropped_by"))}
        values |= {"bolt": bolt_through(block["through_hole_mm"]), "rail_bolt": rail_bolt(block)}
        found.append(Traits(values, unknown))
    return found


def traits_of_name(row: Row) -> Traits:
    """One of the other names, of which only the mounting dimensions are known."""
    values = {field: row[field] for field in MOUNTING} | {"rail_bolt": bolt_through(row["rail_hole_mm"])}
    return Traits(values, [])

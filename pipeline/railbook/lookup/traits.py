"""Gathers what is compared of a block: how it mounts, and how much it carries in each direction."""

from typing import Any, NamedTuple

from railbook.order_codes.bolts import bolt_through
from railbook.order_codes.rail_forms import RailHoles
from railbook.package import Package, Row
from railbook.package.other_names import INTERFACE
from railbook.sizing import basis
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
_ALWAYS_THERE = ("height_mm", "width_mm", "length_mm", "rail_width_mm", *RADIAL, *SIDEWAYS)
OF_RAIL = {
    **{f"rail_{key}": key for key in ("pitch_mm", "hole_rows_mm", "hole_mm", "counterbore_mm")},
    **{f"rail_{key}": key for key in ("counterbore_depth_mm", "bolt", "fixing", "variant")},
}
"""The traits that depend on the form of the rail, and their keys in it."""
UNKNOWN_OF_RAIL = {"pitch_mm": "rail_pitch_mm", "hole_rows": "rail_hole_rows_mm", "bolt": "rail_hole_mm"}
NEEDED = (*INTERFACE, "thread", "rail_width_mm", "rail_pitch_mm", "rail_hole_mm")
"""What must be known of a block that the package does not list, before anything is said to fit."""


class Traits(NamedTuple):
    values: dict[str, Any]
    """None where the block has no such thing. A field that nobody stated is left out."""
    unknown: list[str]
    """The fields that the block has, but whose values are lost."""


def traits_of(package: Package, blocks: list[Row]) -> list[Traits]:
    """Collect each block's own traits. `on_rail` adds those of its rail's holes."""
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
        values |= {"bolt": bolt_through(block["through_hole_mm"])}
        if not (values["thread"] or values["bolt"] or "thread" in unknown):
            unknown.append("thread")
        found.append(Traits(values, unknown))
    return found


def on_rail(traits: Traits, rail: RailHoles) -> Traits:
    """Return a block's traits on this form of its rail."""
    unknown = [field for field in traits.unknown if field not in OF_RAIL]
    values = traits.values | {field: rail.get(key) for field, key in OF_RAIL.items()}
    return Traits(values, unknown + [UNKNOWN_OF_RAIL[key] for key in rail["unknown"]])


def stated_traits(stated: dict[str, Any]) -> Traits:
    """Make the traits of a block that was measured, or of which a rule gives the mounting dimensions.

    `stated` has None for a feature that the block lacks. Whatever is `NEEDED` and left out is unknown.
    """
    values = {"thread": None} | stated if stated.get("through_hole_mm") else dict(stated)
    unknown = [field for field in NEEDED if field not in values]
    if "thread" in values and not values["thread"] and not values.get("through_hole_mm"):
        unknown.append("through_hole_mm")
    thread = values.pop("rail_thread", None)
    values["bolt"] = bolt_through(values.get("through_hole_mm"))
    values["rail_bolt"] = thread if isinstance(thread, str) else bolt_through(values.get("rail_hole_mm"))
    values["rail_fixing"] = "below" if thread else "above" if values["rail_bolt"] else None
    if isinstance(thread, str):
        unknown = [field for field in unknown if field != "rail_hole_mm"]
        values["rail_hole_mm"] = None
    return Traits(dict.fromkeys(unknown) | values, unknown)

"""Builds the geometry of a model, with the figures that its drawings show."""

from railbook.cad.block import block_of, is_cross
from railbook.cad.parts import Figure, GuideGeometry, Notes
from railbook.cad.rail import rail_hole_notes, rail_of
from railbook.cad.values import ModelValues
from railbook.order_codes.rail_forms import RailForm, standard_form
from railbook.package import Package
from railbook.records import Row

_LENGTHS = (
    *("height", "width", "length", "body_length", "body_height", "ground_clearance", "through_hole"),
    *("hole_pitch_across", "hole_pitch_along", "hole_pitch_centre", "nipple_drop", "nipple_protrusion"),
    *("rail_offset", "datum_distance", "total_width", "rail_width", "rail_height", "rail_pitch"),
    *("rail_hole_rows", "rail_end_distance", "radius"),
)
_ANGLES = ("arc_deg", "end_angle_deg", "hole_angle_deg")
_ROLES = ("first_hole", "rail_hole_from_near_side", "rail_hole_from_far_side", "end_width")
_CALLOUTS = {
    "block_holes": ("thread", "thread_depth_mm"),
    "rail_holes": ("rail_hole_mm", "rail_counterbore_mm", "rail_counterbore_depth_mm"),
    "rail_thread": ("rail_tapped_thread", "rail_tapped_depth_mm"),
}


def guide_of(package: Package, block_row: Row, form: RailForm | None = None) -> GuideGeometry | None:
    """Build one block on a short rail of this `form`, or else of the standard one.

    It returns None if the package lacks the block's height, width or length.
    """
    values, form = ModelValues(package, block_row), form or standard_form(package, block_row)
    values.include_rail(form)
    notes: Notes = {}
    block = block_of(values, notes)
    if block is None:
        return None
    rail = rail_of(values, form, block, notes)
    if rail and rail.radius is None:
        notes["sample_rail"] = {}
    if rail:
        notes |= rail_hole_notes(rail)
    if any(values.role(role) for role in _ROLES[:3]):
        notes["from_datum"] = {}
    if values.drawing.get("mirrored") and not block.holes_in_side:
        notes["second_rail"] = {}
    return GuideGeometry(
        name=f"{block_row['vendor']} {block_row['model']}",
        source="; ".join(source.label("en") for source in package.sources_of(block_row)),
        vendor=block_row["vendor"],
        model=block_row["model"],
        order_code="",
        block=block,
        places=((rail.length if rail else block.length) / 2,),
        rail=rail,
        upper_rail=rail if is_cross(values) else None,
        figures=_figures(values),
        notes=notes,
        rail_in_block=bool(values.drawing.get("rail_in_block")),
        mirrored=bool(values.drawing.get("mirrored")),
    )


def _figures(values: ModelValues) -> dict[str, Figure]:
    wanted: dict[str, tuple[str, ...]] = {name: (f"{name}_mm",) for name in _LENGTHS}
    wanted |= {name: (name,) for name in _ANGLES} | _CALLOUTS
    wanted |= {role: (values.drawing.get(role, ""),) for role in _ROLES}
    return {name: figure for name, fields in wanted.items() if (figure := values.figure(*fields))}

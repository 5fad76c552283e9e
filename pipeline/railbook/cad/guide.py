"""The geometry of a model."""

from railbook.cad.block import block_of, is_cross
from railbook.cad.parts import Figure, Guide
from railbook.cad.rail import HOLE_FIELDS, rail_of
from railbook.cad.values import Values
from railbook.errors import InputError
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
    "rail_holes": HOLE_FIELDS,
}


def guide_of(package: Package, block_row: Row) -> Guide | None:
    """One block on a short rail. None if the package lacks the block's height, width or length."""
    values = Values(package, block_row)
    notes: list[str] = []
    block = block_of(values, notes)
    if block is None:
        return None
    rail = rail_of(values, block, notes)
    if rail and rail.radius is None:
        notes.append("sample_rail")
    if rail and not (rail.holes_along and rail.hole_rows):
        notes.append("no_rail_holes")
    if any(values.role(role) for role in _ROLES[:3]):
        notes.append("from_datum")
    figures = _figures(values)
    return Guide(
        name=f"{block_row['vendor']} {block_row['model']}",
        source="; ".join(source.label("en") for source in package.sources_of(block_row)),
        block=block,
        places=((rail.length if rail else block.length) / 2,),
        rail=rail,
        upper_rail=rail if is_cross(values) else None,
        figures=figures,
        notes=tuple(notes),
        rail_in_block=bool(values.drawing.get("rail_in_block")),
    )


def _figures(values: Values) -> dict[str, Figure]:
    wanted: dict[str, tuple[str, ...]] = {name: (f"{name}_mm",) for name in _LENGTHS}
    wanted |= {name: (name,) for name in _ANGLES} | _CALLOUTS
    wanted |= {role: (values.drawing.get(role, ""),) for role in _ROLES}
    return {name: figure for name, fields in wanted.items() if (figure := values.figure(*fields))}


def no_outline(name: str) -> InputError:
    return InputError(f"{name}: the package lacks its height, width or length, so it cannot be drawn.")

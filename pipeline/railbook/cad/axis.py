"""Prepares the drawing of an axis: one model's parts, and where a design puts them.

The browser gets each model's `AxisParts` as JSON. scripts/drawing/axis.js has a port of the rest.
"""

from itertools import accumulate
from typing import NamedTuple, TypedDict

from railbook.cad.drilling import Drilling, base_drilling, table_drilling
from railbook.cad.parts import GuideGeometry, Notes, Point, Seat
from railbook.cad.texts import flag_notes, say
from railbook.order_codes.design.results import Configuration
from railbook.sizing.application import Layout

OF_ONE_GUIDE = ("sample_rail", "second_rail", "one_of_several", "spread")
"""The notes that do not hold for a whole axis."""


class AxisParts(TypedDict):
    """A model's block and rail, whatever the rail's length. Sizes across are from the block's middle."""

    source: str
    width: float
    top: float
    body_length: float | None
    end_width: float
    section: list[Point]
    holes: list[Point]
    """(along, across) of each hole in the block's top."""
    hole_sizes: list[float]
    rail_sides: tuple[float, float]
    rail_height: float
    rail_rows: list[float]
    rail_hole_sizes: list[float]
    tapped: bool
    mirrored: bool
    base: Drilling
    table: Drilling | None
    notes: list[str]


class AxisPlacement(NamedTuple):
    """Where the parts of a design lie. The first rail's centre line is the X axis."""

    holes: list[float]
    """`along` of a rail's holes."""
    joints: list[float]
    places: list[float]
    """`along` of the middle of each block on a rail, at the start of the stroke."""
    stroke: float
    spacing: float
    seats: list[Seat]


def axis_parts(guide: GuideGeometry, language: str) -> AxisParts | None:
    """Take from a model's guide what an axis's sheet shows of it. None unless it has one straight rail."""
    block, rail = guide.block, guide.rail
    if rail is None or rail.radius or guide.upper_rail:
        return None
    notes: Notes = {"axis": {}}
    holes = () if block.holes_in_side else block.holes
    base = base_drilling(rail, notes, language)
    table = table_drilling(holes[0], block.thread_depth, notes, language) if holes else None
    if any(hole.thread and not hole.depth for hole in holes):
        notes["unknown_reach"] = {}
    if block.holes_in_side:
        notes["side_holes"] = {}
    if guide.mirrored:
        notes["mirrored"] = {}
    notes |= {key: values for key, values in guide.notes.items() if key not in OF_ONE_GUIDE}
    notes |= flag_notes(guide)
    return {
        "source": guide.source,
        "width": block.width,
        "top": block.top,
        "body_length": block.body_length,
        "end_width": block.end_width or block.width,
        "section": guide.section(),
        "holes": [(hole.along, hole.offset) for hole in holes],
        "hole_sizes": [size for hole in holes[:1] for size in (hole.thread, hole.bore) if size],
        "rail_sides": (rail.near_side, rail.far_side),
        "rail_height": rail.height,
        "rail_rows": list(rail.hole_rows),
        "rail_hole_sizes": rail.diameters,
        "tapped": bool(rail.thread),
        "mirrored": guide.mirrored,
        "base": base,
        "table": table,
        "notes": [say(key, language, **values) for key, values in notes.items()],
    }


def axis_of(parts: AxisParts, design: Configuration, layout: Layout) -> AxisPlacement:
    """Place a design's rails, holes, joints and blocks, with the spare travel shared between the two ends."""
    first, pitch = design["end_distance_mm"] or 0, design["pitch_mm"] or 0
    stroke, each = design["stroke_mm"] or design["travel_mm"], design["block_length_mm"]
    start = (design["travel_mm"] - stroke + each) / 2
    groups = (divmod(index, layout["blocks_in_contact"]) for index in range(layout["blocks_per_rail"]))
    spacing, centre = layout["rail_spacing_mm"] or 0, sum(parts["rail_sides"]) / 2
    signs = [-1 if parts["mirrored"] and index % 2 == 0 else 1 for index in range(layout["rails"])]
    return AxisPlacement(
        holes=[first + index * pitch for index in range(design["hole_count"] or 0)],
        joints=list(accumulate(design["piece_lengths_mm"][:-1])),
        places=[
            start + group * (layout["block_spacing_mm"] or 0) + within * each for group, within in groups
        ],
        stroke=stroke,
        spacing=spacing,
        seats=[Seat(index * spacing - sign * centre, sign) for index, sign in enumerate(signs)],
    )


def least_spacing(parts: AxisParts) -> float:
    """Return the rail spacing below which the blocks of neighbouring rails would overlap."""
    off_centre = abs(sum(parts["rail_sides"])) if parts["mirrored"] else 0
    return round(parts["width"] + off_centre, 3)

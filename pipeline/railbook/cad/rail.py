"""Works out a rail's shape and its place under the block."""

from dataclasses import replace
from math import ceil, radians

from railbook.cad.parts import Block, Notes, RailGeometry
from railbook.cad.values import ModelValues, nominal_diameter
from railbook.order_codes.rail_forms import RailHoles

_CURVE_FIELDS = ("radius_mm", "arc_deg", "arc_hole_count", "end_angle_deg", "hole_angle_deg")
_FIT_MM = 0.6
_MOST_SAMPLE_PITCHES = 40


def rail_of(values: ModelValues, form: RailHoles, block: Block, notes: Notes) -> RailGeometry | None:
    """Build a curved rail's whole arc, or a straight rail that is just long enough to show its holes."""
    width, height = values.mm("rail_width"), values.mm("rail_height")
    near_side = _near_side(values, block.width, width, notes) if width else None
    if not (width and height and height < block.top) or near_side is None:
        notes["no_rail"] = {}
        return None
    hole, counterbore, depth = form["hole_mm"], form["counterbore_mm"], form["counterbore_depth_mm"]
    thread_depth = form["thread_depth_mm"]
    fits = hole and counterbore and depth and hole < counterbore < width and depth < height
    rail = RailGeometry(
        near_side,
        width,
        height,
        length=1.5 * block.length,
        hole_rows=tuple(near_side + offset for offset in _hole_rows(values, form, width)),
        hole=hole if hole and hole < width else None,
        counterbore=counterbore if fits else None,
        counterbore_depth=depth if fits else None,
        thread=nominal_diameter(form["thread"]),
        thread_depth=thread_depth if thread_depth and thread_depth < height else None,
    )
    curves = values.rows("curved_rails", model=values.row["model"])
    if len(curves) == 1 and not values.mm("rail_pitch"):
        values.include(curves[0], _CURVE_FIELDS)
        return _curved(rail, values, notes)
    if curves:
        notes["straight_part"] = {}
    return _sample(rail, values, block)


def rail_hole_notes(rail: RailGeometry) -> Notes:
    """Return the note that says why a rail is drawn without holes, or without their sizes, if it is."""
    if not rail.holes_along:
        return {"no_rail_holes": {}}
    if not rail.hole_rows:
        return {"rail_rows_unknown": {}}
    return {} if rail.diameters else {"rail_holes_unsized": {}}


def drilled(rail: RailGeometry, length: float, first: float, pitch: float, count: int) -> RailGeometry:
    return replace(rail, length=length, holes_along=tuple(first + index * pitch for index in range(count)))


def _near_side(values: ModelValues, block_width: float, width: float, notes: Notes) -> float | None:
    """Return `across` of the rail's datum side, or None if the figures put it outside the block."""
    offset, datum, total = map(values.mm, ("rail_offset", "datum_distance", "total_width"))
    if total:
        from_datum = total - width
    elif datum:
        from_datum = datum - width
    elif offset:
        from_datum = offset
    else:
        from_datum = (block_width - width) / 2
        notes["centred"] = {}
    # Catalogs round W2, and a block that is centred within that is drawn centred.
    if not (total or datum) and abs(2 * from_datum + width - block_width) <= _FIT_MM:
        return -width / 2
    return from_datum - block_width / 2 if from_datum > 0 or values.drawing.get("rail_in_block") else None


def _hole_rows(values: ModelValues, form: RailHoles, width: float) -> list[float]:
    """List the distance of each row of holes from the rail's near side. It is empty if they are unknown."""
    near, far = values.role("rail_hole_from_near_side"), values.role("rail_hole_from_far_side")
    rows = form["hole_rows_mm"]
    if near or far:
        offsets = [near or width - (far or 0)]
    elif rows:
        offsets = [(width - rows) / 2, (width + rows) / 2]
    elif values.mm("total_width") or form["hole_rows"] != 1:
        offsets = []
    else:
        offsets = [width / 2]
    return offsets if all(0 < offset < width for offset in offsets) else []


def _curved(rail: RailGeometry, values: ModelValues, notes: Notes) -> RailGeometry:
    radius, arc, count, first, step = map(values.number, _CURVE_FIELDS)
    if not radius:
        notes["straight_part"] = {}
        return rail
    rail = replace(rail, radius=radius, length=radius * radians(arc) if arc else rail.length)
    if arc and count and first and step and first + (count - 1) * step < arc:
        return drilled(rail, rail.length, radius * radians(first), radius * radians(step), int(count))
    return rail


def _sample(rail: RailGeometry, values: ModelValues, block: Block) -> RailGeometry:
    pitch = values.mm("rail_pitch")
    if not pitch:
        return rail
    end = values.mm("rail_end_distance") or pitch / 2
    clear = block.length + max(rail.counterbore or 0, 2 * (block.nipple_length or 0))
    pitches = min(ceil(clear / pitch), _MOST_SAMPLE_PITCHES)
    listed = [row["length_mm"] for row in values.rows("standard_lengths", rail=values.row["rail"])]
    if listed and (longest := max(listed)) > max(block.length, 2 * end + pitch):
        pitches = min(pitches, int((longest - 2 * end) / pitch))
    return drilled(rail, max(2 * end + pitches * pitch, block.length), end, pitch, pitches + 1)

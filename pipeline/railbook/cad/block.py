"""Works out a block's shape from its numbers. What they leave open is left out, and named in a note."""

from collections.abc import Iterator
from typing import Literal

from railbook.cad.parts import Block, Flange, Hole, Notes
from railbook.cad.values import ModelValues, nominal_diameter
from railbook.order_codes.bolts import stated_hole_count
from railbook.package import Package
from railbook.records import Row


def block_of(values: ModelValues, notes: Notes) -> Block | None:
    """Work out a block's outline and holes, adding to `notes` what is left open. None without an outline."""
    top, width, length = (values.mm(name) for name in ("height", "width", "length"))
    if not (top and width and length):
        return None
    bottom = _bottom(values, top)
    if bottom is None:
        notes["underside"] = {}
    flange = _flange(values, top - (bottom or 0))
    if flange:
        notes["flange"] = {}
    if values.drawing.get("inclined_top"):
        notes["inclined_top"] = {}
    body_length = width if is_cross(values) else values.mm("body_length")
    drop = values.mm("nipple_drop")
    return Block(
        width,
        length,
        top,
        bottom or 0,
        body_length=body_length if body_length and body_length < length else None,
        end_width=flange.body_width if flange else values.role("end_width"),
        flange=flange,
        holes=_holes(values, flange, notes),
        holes_in_side=values.drawing.get("holes", "") == "side",
        nipple_up=top - drop if drop and drop < top and not is_cross(values) else None,
        nipple_length=values.mm("nipple_protrusion"),
        grease_hole=values.mm("grease_hole"),
        thread_depth=values.mm("thread_depth"),
    )


def body_style(package: Package, block_row: Row) -> Literal["flange", "square"] | None:
    """Tell a flanged block from a square one. None if it is off its rail's centre, or lacks a hole pitch."""
    values = ModelValues(package, block_row)
    if not (values.mm("hole_pitch_across") and values.mm("width")) or _is_off_centre(values):
        return None
    # A bolt can only come from below where there is a flange.
    return "flange" if _body_width(values) or values.mm("through_hole") else "square"


def _is_off_centre(values: ModelValues) -> bool:
    return bool(values.mm("datum_distance") or values.mm("total_width"))


def is_cross(values: ModelValues) -> bool:
    return values.series_row.get("design") == "cross"


def _bottom(values: ModelValues, top: float) -> float | None:
    body = values.mm("body_height")
    gap = values.mm("ground_clearance") or (top - body if body else None)
    return gap if gap and 0 < gap < top else None


def _flange(values: ModelValues, block_height: float) -> Flange | None:
    thickness = max(
        (values.number(field) or 0 for field in values.drawing.get("flange_thickness", [])), default=0
    )
    body_width = _body_width(values)
    return Flange(body_width, thickness) if body_width and 0 < thickness < block_height else None


def _body_width(values: ModelValues) -> float | None:
    """Return the width under a block's flange, or None if it has no flange.

    It has one if its holes lie outside the narrowest block of its size on a like rail, whose width is used.
    """
    across, rail_width = values.mm("hole_pitch_across"), values.mm("rail_width")
    if not (across and rail_width) or _is_off_centre(values):
        return None
    alike = values.rows("blocks", size=values.row["size"], rail_width_mm=values.row["rail_width_mm"])
    narrower = [row for row in alike if 0 < (row["width_mm"] or 0) < across and not row["datum_distance_mm"]]
    same_rail = [row for row in narrower if row["rail"] == values.row["rail"]]
    return min((row["width_mm"] for row in same_rail or narrower), default=None)


def _holes(values: ModelValues, flange: Flange | None, notes: Notes) -> tuple[Hole, ...]:
    """Place a block's mounting holes, each with its size and depth.

    There are none if the pitches do not fit.
    """
    corners = [] if is_cross(values) else list(_corners(values))
    if not corners or not _lie_within(values, corners):
        notes["no_holes"] = {}
        return ()
    thread, bore = nominal_diameter(values.row.get("thread")), values.mm("through_hole")
    depth = values.mm("thread_depth")
    if flange and (bore or not depth or depth > flange.thickness):
        depth = flange.thickness
    elif bore and not depth:
        depth = values.mm("body_height")
    holes = [Hole(along, offset, thread, bore, depth) for along, offset in corners]
    if centre := values.mm("hole_pitch_centre"):
        holes += [Hole(along, 0, thread, bore, None) for along in (-centre / 2, centre / 2)]
    _note_missing_features(values, len(holes), notes)
    return tuple(holes)


def _note_missing_features(values: ModelValues, drawn: int, notes: Notes) -> None:
    """Say how many of the block's holes are drawn, unless all are, and whether they have counterbores."""
    count, source = stated_hole_count(values.package, values.row)
    if count and count > drawn:
        notes["some_holes"] = {"drawn": drawn, "count": count, "source": f" ({source})" if source else ""}
    elif count != drawn:
        notes["more_holes"] = {}
    diameter, depth = map(values.number, values.drawing.get("counterbore", ("", "")))
    if diameter and depth:
        notes["counterbore"] = {"diameter": diameter, "depth": depth}


def _corners(values: ModelValues) -> Iterator[tuple[float, float]]:
    alongs = _pair(values, "hole_pitch_along")
    offsets = _pair(values, "hole_pitch_across")
    if first := values.role("first_hole"):
        if values.drawing.get("holes") == "side":
            offsets = [values.row["height_mm"] - first - offset + offsets[0] for offset in offsets]
        else:
            offsets = [first - values.row["width_mm"] / 2 + offset - offsets[0] for offset in offsets]
    elif _is_off_centre(values):
        return
    if len(alongs) + len(offsets) > 2:
        yield from ((along, offset) for along in alongs for offset in offsets)


def _pair(values: ModelValues, pitch_name: str) -> list[float]:
    """Place the holes that a pitch separates: two, one in the middle, or none if the pitch was lost."""
    if pitch := values.mm(pitch_name):
        return [-pitch / 2, pitch / 2]
    field = f"{pitch_name}_mm"
    is_one_row = (
        values.row.get("hole_count") == 2
        or values.drawing.get("no_pitch") == field
        or values.package.empty_reason("blocks", values.row, field) == "dash"
    )
    return [0.0] if is_one_row else []


def _lie_within(values: ModelValues, corners: list[tuple[float, float]]) -> bool:
    row, in_side = values.row, values.drawing.get("holes") == "side"
    low, high = (0, row["height_mm"]) if in_side else (-row["width_mm"] / 2, row["width_mm"] / 2)
    return all(abs(along) < row["length_mm"] / 2 and low < offset < high for along, offset in corners)

"""A block's shape from its numbers. What they leave open is left out, and named in a note."""

import re
from collections.abc import Iterator
from typing import Literal

from railbook.cad.parts import Block, Flange, Hole
from railbook.cad.values import Values
from railbook.package import Package
from railbook.records import Row

_METRIC_THREAD = re.compile(r"M(\d+(?:\.\d+)?)")


def block_of(values: Values, notes: list[str]) -> Block | None:
    top, width, length = (values.mm(name) for name in ("height", "width", "length"))
    if not (top and width and length):
        return None
    bottom = _bottom(values, top)
    if bottom is None:
        notes.append("underside")
    flange = _flange(values, top - (bottom or 0))
    if flange:
        notes.append("flange")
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
    )


def body_style(package: Package, block_row: Row) -> Literal["flange", "square"] | None:
    """None unless the block is centred on its rail and its hole pitch is known."""
    values = Values(package, block_row)
    if not (values.mm("hole_pitch_across") and values.mm("width")) or _is_off_centre(values):
        return None
    # A bolt can only come from below where there is a flange.
    return "flange" if _body_width(values) or values.mm("through_hole") else "square"


def _is_off_centre(values: Values) -> bool:
    return bool(values.mm("datum_distance") or values.mm("total_width"))


def is_cross(values: Values) -> bool:
    return values.series_row.get("design") == "cross"


def _bottom(values: Values, top: float) -> float | None:
    body = values.mm("body_height")
    gap = values.mm("ground_clearance") or (top - body if body else None)
    return gap if gap and 0 < gap < top else None


def _flange(values: Values, block_height: float) -> Flange | None:
    thickness = max(
        (values.number(field) or 0 for field in values.drawing.get("flange_thickness", [])), default=0
    )
    body_width = _body_width(values)
    return Flange(body_width, thickness) if body_width and 0 < thickness < block_height else None


def _body_width(values: Values) -> float | None:
    """A block has a flange if its holes lie outside the narrowest block of its size on a like rail."""
    across, rail_width = values.mm("hole_pitch_across"), values.mm("rail_width")
    if not (across and rail_width) or _is_off_centre(values):
        return None
    alike = values.rows("blocks", size=values.row["size"], rail_width_mm=values.row["rail_width_mm"])
    narrower = [row for row in alike if 0 < (row["width_mm"] or 0) < across and not row["datum_distance_mm"]]
    same_rail = [row for row in narrower if row["rail"] == values.row["rail"]]
    return min((row["width_mm"] for row in same_rail or narrower), default=None)


def _holes(values: Values, flange: Flange | None, notes: list[str]) -> tuple[Hole, ...]:
    corners = [] if is_cross(values) else list(_corners(values))
    if not corners or not _lie_within(values, corners):
        notes.append("no_holes")
        return ()
    found = _METRIC_THREAD.match(values.row.get("thread") or "")
    thread, bore = float(found[1]) if found else None, values.mm("through_hole")
    depth = values.mm("thread_depth")
    if flange and (bore or not depth or depth > flange.thickness):
        depth = flange.thickness
    elif bore and not depth:
        depth = values.mm("body_height")
    holes = [Hole(along, offset, thread, bore, depth) for along, offset in corners]
    if centre := values.mm("hole_pitch_centre"):
        holes += [Hole(along, 0, thread, bore, None) for along in (-centre / 2, centre / 2)]
    if values.row.get("hole_count") != len(holes):
        notes.append("more_holes")
    return tuple(holes)


def _corners(values: Values) -> Iterator[tuple[float, float]]:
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


def _pair(values: Values, pitch_name: str) -> list[float]:
    """Two places, or the middle where the catalog shows one row. A pitch that was lost gives none."""
    if pitch := values.mm(pitch_name):
        return [-pitch / 2, pitch / 2]
    field = f"{pitch_name}_mm"
    is_one_row = (
        values.row.get("hole_count") == 2
        or values.drawing.get("no_pitch") == field
        or values.package.empty_reason("blocks", values.row, field) == "dash"
    )
    return [0.0] if is_one_row else []


def _lie_within(values: Values, corners: list[tuple[float, float]]) -> bool:
    row, in_side = values.row, values.drawing.get("holes") == "side"
    low, high = (0, row["height_mm"]) if in_side else (-row["width_mm"] / 2, row["width_mm"] / 2)
    return all(abs(along) < row["length_mm"] / 2 and low < offset < high for along, offset in corners)

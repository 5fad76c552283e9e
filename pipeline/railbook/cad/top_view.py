"""Draws the guide from above, with the datum side below: the hole patterns to drill from."""

from collections.abc import Callable
from math import atan2, ceil, cos, degrees, sin

from railbook.cad.holes import hole_from_above
from railbook.cad.parts import GuideGeometry, Point, RailGeometry
from railbook.cad.shapes import Layer, Outline, View

_ARC_STEP_DEG = 0.5


def top_view(guide: GuideGeometry, whole_arc: bool) -> View:
    """Draw the rail and blocks from above.

    Without `whole_arc`, a curved rail is cut short beside its block.
    """
    view = View()
    if guide.rail:
        _rail(view, guide, guide.rail, whole_arc)
    for place in guide.places:
        _block(view, guide, placement(guide.rail, place))
    if guide.upper_rail:
        _upper_rail(view, guide.upper_rail, guide.places[0])
    if guide.places and (len(guide.places) == 1 or not (guide.rail and guide.rail.radius)):
        _block_dimensions(view, guide, guide.places[-1])
    return view


def shown_stretch(guide: GuideGeometry, rail: RailGeometry, whole: bool) -> tuple[float, float]:
    """Return where the drawn part of a rail starts and ends. A whole arc would dwarf the block."""
    half = rail.length / 2 if whole or rail.radius is None else min(rail.length / 2, guide.block.length)
    return rail.length / 2 - half, rail.length / 2 + half


def heading(rail: RailGeometry | None, place: float) -> float:
    """Return the angle in radians by which a block at `place` is turned."""
    if rail is None or rail.radius is None:
        return 0.0
    (x, y), (outer_x, outer_y) = rail.in_plan(place, 0), rail.in_plan(place, 1)
    return -atan2(outer_x - x, outer_y - y)


def placement(rail: RailGeometry | None, place: float) -> Callable[[float, float], Point]:
    """Return a function that takes a block's own (along, across) to its place in the plan."""
    (x, y), angle = rail.in_plan(place, 0) if rail else (place, 0.0), heading(rail, place)
    c, s = cos(angle), sin(angle)
    return lambda along, across: (x + along * c - across * s, y + along * s + across * c)


def _rail(view: View, guide: GuideGeometry, rail: RailGeometry, whole_arc: bool) -> None:
    figure = guide.figures.get
    start, end = shown_stretch(guide, rail, whole_arc)
    steps = ceil(degrees((end - start) / rail.radius) / _ARC_STEP_DEG) if rail.radius else 1
    stations = [start + (end - start) * step / steps for step in range(steps + 1)]
    near = [rail.in_plan(along, rail.near_side) for along in stations]
    far = [rail.in_plan(along, rail.far_side) for along in reversed(stations)]
    view.shapes.append(Outline("rail", near + far, True))
    margin = (rail.counterbore or 0) / 2 if start else 0
    holes = [along for along in rail.holes_along if start + margin < along < end - margin]
    for along in holes:
        covered = any(abs(along - place) < guide.block.length / 2 for place in guide.places)
        for across in rail.hole_rows:
            at = rail.in_plan(along, across)
            hidden = (covered and abs(across) < guide.block.width / 2) or bool(rail.thread)
            hole_from_above(view, "rail-holes", at, rail.diameters, hidden)
    for along in rail.joints:
        view.line("joints", (along, rail.near_side), (along, rail.far_side))
    if holes and rail.hole_rows:
        view.measure(figure("rail_holes"), "below", rail.in_plan(holes[0], rail.hole_rows[0]))
    if rail.radius:
        for name in ("radius", "arc_deg", "end_angle_deg", "hole_angle_deg"):
            view.measure(figure(name), "below", near[-1])


def _upper_rail(view: View, rail: RailGeometry, place: float) -> None:
    view.box("rail", place + rail.near_side, -rail.length / 2, place + rail.far_side, rail.length / 2)
    for along in rail.holes_along:
        for across in rail.hole_rows:
            hole_from_above(view, "rail-holes", (place + across, along - rail.length / 2), rail.diameters[:1])


def _block(view: View, guide: GuideGeometry, at: Callable[[float, float], Point]) -> None:
    block = guide.block

    def box(layer: Layer, length: float, width: float) -> None:
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
        view.shapes.append(Outline(layer, [at(x * length / 2, y * width / 2) for x, y in corners], True))

    if block.body_length:
        box("ends", block.length, block.end_width or block.width)
    if guide.upper_rail:
        box("ends", block.end_width or block.width, block.length)
    box("block", block.body_length or block.length, block.width)
    if not block.holes_in_side:
        for hole in block.holes:
            hole_from_above(view, "block-holes", at(hole.along, hole.offset), [hole.thread, hole.bore])


def _block_dimensions(view: View, guide: GuideGeometry, place: float) -> None:
    block, figure = guide.block, guide.figures.get
    if guide.upper_rail and block.end_width:
        end, half = place + block.length / 2, block.end_width / 2
        view.measure(figure("end_width"), "right", (end, -half), (end, half))
    if block.holes_in_side or not block.holes:
        return
    points = [(place + hole.along, hole.offset) for hole in block.holes]
    corners, centres = (points[:-2], points[-2:]) if figure("hole_pitch_centre") else (points, [])
    (first, near), (last, far) = min(corners), max(corners)
    view.measure(figure("hole_pitch_along"), "above", (first, far), (last, far))
    view.measure(figure("hole_pitch_across"), "right", (last, near), (last, far))
    if centres:
        view.measure(figure("hole_pitch_centre"), "above", *centres)
    view.measure(figure("block_holes"), "above", (last, far))
    view.measure(figure("through_hole"), "above", (last, far))

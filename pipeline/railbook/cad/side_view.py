"""Draws the guide from its datum side."""

from itertools import pairwise

from railbook.cad.holes import block_hole_in_section, hole_from_above, rail_hole_in_section
from railbook.cad.parts import Figure, GuideGeometry, RailGeometry
from railbook.cad.shapes import View
from railbook.cad.top_view import shown_stretch
from railbook.records import as_text


def side_view(guide: GuideGeometry) -> View:
    view = View()
    if guide.rail:
        _rail(view, guide, guide.rail)
    # On a curve, only a block in the middle would be seen square on.
    is_curved = guide.rail is not None and guide.rail.radius is not None
    places = (guide.rail.length / 2,) if guide.rail and is_curved and guide.places else guide.places
    for place in places:
        _block(view, guide, place)
    if places:
        _block_dimensions(view, guide, places[0])
    return view


def _rail(view: View, guide: GuideGeometry, rail: RailGeometry) -> None:
    figure = guide.figures.get
    if rail.radius is not None:
        start, end = shown_stretch(guide, rail, whole=False)
        view.box("rail", start, 0, end, rail.height, dashed=True)
        return
    view.box("rail", 0, 0, rail.length, rail.height)
    holes = rail.holes_along
    for along in holes:
        rail_hole_in_section(view, rail, along)
    for along in rail.joints:
        view.line("joints", (along, 0), (along, rail.height))
    if rail.joints:
        for start, end in pairwise((0, *rail.joints, rail.length)):
            view.measure(Figure("", "", as_text(round(end - start, 3))), "below", (start, 0), (end, 0))
    view.measure(figure("rail_length"), "below", (0, 0), (rail.length, 0))
    if holes:
        view.measure(figure("rail_end_distance"), "below", (0, 0), (holes[0], 0))
        view.measure(figure("far_end"), "below", (holes[-1], 0), (rail.length, 0))
    if len(holes) > 1:
        view.measure(figure("rail_pitch"), "below", (holes[0], 0), (holes[1], 0))


def _block(view: View, guide: GuideGeometry, place: float) -> None:
    block, upper = guide.block, guide.upper_rail
    end, body = block.length / 2, (block.body_length or block.length) / 2
    top, dashed = block.top - block.bottom if upper else block.top, "underside" in guide.notes
    if block.body_length:
        view.box("ends", place - end, block.bottom, place + end, block.top / 2 if upper else top, dashed)
    view.box("block", place - body, block.bottom, place + body, top, dashed)
    if upper:
        view.box("rail", place + upper.near_side, block.top - upper.height, place + upper.far_side, block.top)
    if block.flange:
        underside = top - block.flange.thickness
        view.line("block", (place - body, underside), (place + body, underside), dashed=True)
    if block.holes_in_side:
        for hole in block.holes:
            hole_from_above(view, "block-holes", (place + hole.along, hole.offset), [hole.thread, hole.bore])
    else:
        for hole in {hole.along: hole for hole in reversed(block.holes)}.values():
            block_hole_in_section(view, block, hole, place + hole.along)
    if block.nipple_up and block.nipple_length:
        radius = min(top - block.nipple_up, block.nipple_length) / 2
        tip = place + end + block.nipple_length
        view.box("nipple", place + end, block.nipple_up - radius, tip, block.nipple_up + radius, dashed=True)


def _block_dimensions(view: View, guide: GuideGeometry, place: float) -> None:
    block, figure = guide.block, guide.figures.get
    end, top = block.length / 2, block.top / 2 if guide.upper_rail else block.top
    view.measure(figure("length"), "above", (place - end, top), (place + end, top))
    if block.body_length:
        body = block.body_length / 2
        view.measure(figure("body_length"), "above", (place - body, top), (place + body, top))
    if block.nipple_up and block.nipple_length:
        tip = (place + end + block.nipple_length, block.nipple_up)
        view.measure(figure("nipple_protrusion"), "above", (place + end, top), tip)
    if block.holes_in_side and block.holes:
        first, last = block.holes[0], block.holes[-1]
        start = (place + first.along, first.offset)
        view.measure(figure("hole_pitch_along"), "above", start, (place + last.along, first.offset))
        view.measure(figure("block_holes"), "below", (place + last.along, last.offset))

"""Draws the guide from the nipple's end, with the datum side on the left."""

from railbook.cad.holes import block_hole_in_section, rail_hole_in_section
from railbook.cad.parts import GuideGeometry, RailGeometry
from railbook.cad.shapes import Circle, Outline, View


def front_view(guide: GuideGeometry) -> View:
    view = View()
    if guide.rail:
        _rail(view, guide, guide.rail)
    if guide.places:
        if guide.upper_rail:
            _cross_block(view, guide, guide.upper_rail)
        else:
            _block(view, guide)
        _block_dimensions(view, guide)
    return view


def _rail(view: View, guide: GuideGeometry, rail: RailGeometry) -> None:
    figure = guide.figures.get
    view.box("rail", rail.near_side, 0, rail.far_side, rail.height)
    rows = rail.hole_rows if rail.holes_along else ()
    for across in rows:
        rail_hole_in_section(view, rail, across)
    view.measure(figure("rail_width"), "below", (rail.near_side, 0), (rail.far_side, 0))
    view.measure(figure("rail_height"), "right", (rail.far_side, 0), (rail.far_side, rail.height))
    if rows:
        view.measure(figure("rail_hole_rows"), "below", (rows[0], 0), (rows[-1], 0))
        view.measure(figure("rail_hole_from_near_side"), "below", (rail.near_side, 0), (rows[0], 0))
        view.measure(figure("rail_hole_from_far_side"), "below", (rows[0], 0), (rail.far_side, 0))
    if not guide.places:
        return
    corner = (-guide.block.width / 2, guide.section()[-2][1])
    to_far_side = figure("total_width") or figure("datum_distance")
    view.measure(to_far_side, "below", corner, (rail.far_side, 0))
    to_near_side = figure("datum_distance") if figure("total_width") else figure("rail_offset")
    view.measure(to_near_side, "below", corner, (rail.near_side, 0))
    if figure("rail_offset"):
        view.datums.append((rail.near_side, guide.block.bottom / 2))


def _block(view: View, guide: GuideGeometry) -> None:
    block, figure = guide.block, guide.figures.get
    side, top = block.width / 2, block.top
    outline = guide.section()
    view.shapes.append(Outline("block", outline, True, "underside" in guide.notes))
    if "centred" not in guide.notes:
        view.datums.append((-side, (top + outline[-2][1]) / 2))
    holes = {hole.offset: hole for hole in block.holes}
    for hole in holes.values():
        block_hole_in_section(view, block, hole, hole.offset)
    if holes:
        low, high = min(holes), max(holes)
        if block.holes_in_side:
            view.measure(figure("hole_pitch_across"), "left", (-side, low), (-side, high))
            view.measure(figure("first_hole"), "left", (-side, high), (-side, top))
        else:
            view.measure(figure("hole_pitch_across"), "above", (low, top), (high, top))
            view.measure(figure("first_hole"), "above", (-side, top), (low, top))
    # Only on a block that is centred on its rail is it plain where the nipple stands across.
    if block.nipple_up and figure("rail_offset"):
        size = block.top - block.nipple_up
        view.shapes.append(
            Circle(
                "nipple",
                (0, block.nipple_up),
                block.grease_hole or min(size, side / 4),
                not block.grease_hole,
            )
        )
        view.measure(figure("nipple_drop"), "right", (0, block.nipple_up), (side, top))


def _cross_block(view: View, guide: GuideGeometry, upper: RailGeometry) -> None:
    block = guide.block
    view.box("rail", -upper.length / 2, block.top - upper.height, upper.length / 2, block.top)
    view.box("ends", -block.length / 2, block.top / 2, block.length / 2, block.top - block.bottom)
    outline = [(across, min(up, block.top - block.bottom)) for across, up in guide.section()]
    view.shapes.append(Outline("block", outline, True))


def _block_dimensions(view: View, guide: GuideGeometry) -> None:
    block, figure = guide.block, guide.figures.get
    side, top = block.width / 2, block.top
    near = guide.rail.near_side if guide.rail else -side
    lowest = (block.flange.body_width / 2 if block.flange else side, block.bottom)
    face = top - block.bottom if guide.upper_rail else top
    view.measure(figure("width"), "above", (-side, face), (side, face))
    view.measure(figure("height"), "left", (near, 0), (-side, top))
    if "underside" not in guide.notes:
        view.measure(figure("ground_clearance"), "right", (lowest[0], 0), lowest)
        view.measure(figure("body_height"), "left", (-lowest[0], block.bottom), (-side, top))

"""Draws holes as the views show them."""

from collections.abc import Sequence

from railbook.cad.parts import Block, Hole, Point, RailGeometry
from railbook.cad.shapes import Circle, Layer, View


def hole_from_above(
    view: View, layer: Layer, at: Point, diameters: Sequence[float | None], hidden: bool = False
) -> None:
    """Draw a hole as a circle for each known diameter, with a cross at its centre."""
    known = [diameter for diameter in diameters if diameter]
    view.shapes += [Circle(layer, at, diameter, hidden) for diameter in known]
    (x, y), arm = at, 0.7 * max(known, default=2)
    view.line("centre", (x - arm, y), (x + arm, y))
    view.line("centre", (x, y - arm), (x, y + arm))


def rail_hole_in_section(view: View, rail: RailGeometry, at: float) -> None:
    """Draw a rail's hole from the side: counterbored from above, or tapped from below."""
    view.line("centre", (at, 0), (at, rail.height))
    if rail.thread and rail.thread_depth:
        left, right, depth = at - rail.thread / 2, at + rail.thread / 2, rail.thread_depth
        view.line("rail-holes", (left, 0), (left, depth), (right, depth), (right, 0), dashed=True)
    if rail.hole:
        seat = rail.height - (rail.counterbore_depth or 0)
        for sign in (-1, 1):
            bore, head = at + sign * rail.hole / 2, at + sign * (rail.counterbore or rail.hole) / 2
            view.line("rail-holes", (bore, 0), (bore, seat), (head, seat), (head, rail.height), dashed=True)


def block_hole_in_section(view: View, block: Block, hole: Hole, at: float) -> None:
    """Draw a block's hole from the side. One of unknown depth is only a centre line."""
    diameter = hole.diameter

    def point(offset: float, depth: float) -> Point:
        return (
            (depth - block.width / 2, at + offset)
            if block.holes_in_side
            else (at + offset, block.top - depth)
        )

    view.line("centre", point(0, 0), point(0, hole.depth or diameter or 1))
    if diameter and hole.depth:
        corners = [
            (-diameter / 2, 0),
            (-diameter / 2, hole.depth),
            (diameter / 2, hole.depth),
            (diameter / 2, 0),
        ]
        view.line("block-holes", *(point(*corner) for corner in corners), dashed=True)

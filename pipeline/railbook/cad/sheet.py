"""The three views on one sheet at full size, in third-angle projection, with a title and notes."""

from textwrap import wrap
from typing import NamedTuple

from railbook.cad.dimensioning import Drawn, dimensioned
from railbook.cad.front_view import front_view
from railbook.cad.notes import notes_of
from railbook.cad.parts import Guide, Point
from railbook.cad.shapes import Bounds, bounds_of
from railbook.cad.side_view import side_view
from railbook.cad.top_view import top_view

_NOTE_CHARACTERS = 100
_LINE_SPACING = 1.5


class Sheet(NamedTuple):
    views: list[tuple[Drawn, Point]]
    """Each with the place of its origin. The top view's is the sheet's: the start of the rail."""
    lines: list[tuple[str, Point]]
    text_height: float
    bounds: Bounds


def sheet_of(guide: Guide, language: str) -> Sheet:
    unit = round(max(guide.block.width, guide.block.length) / 24, 1) or 0.1
    top, side, front = (
        dimensioned(view, unit) for view in (top_view(guide, True), side_view(guide), front_view(guide))
    )
    level = top.bounds.bottom - 2 * unit - max(side.bounds.top, front.bounds.top)
    views = [
        (top, (0.0, 0.0)),
        (side, (0.0, level)),
        (front, (side.bounds.right + 2 * unit - front.bounds.left, level)),
    ]
    corners = [
        (x + left, y + low) for view, (x, y) in views for left, low in (view.bounds[:2], view.bounds[2:])
    ]
    left, bottom, right, highest = bounds_of(corners)
    # A Chinese character is as wide as two Latin ones.
    width = _NOTE_CHARACTERS if language == "en" else _NOTE_CHARACTERS // 2
    texts = [guide.name, guide.source, *notes_of(guide, language)]
    wrapped = [line for text in texts for line in wrap(text, width)]
    lines = [(line, (left, bottom - unit * _LINE_SPACING * row)) for row, line in enumerate(wrapped, 2)]
    right = max(right, left + 0.56 * unit * _NOTE_CHARACTERS)
    return Sheet(
        views, lines, unit, Bounds(left - unit, lines[-1][1][1] - unit, right + unit, highest + unit)
    )

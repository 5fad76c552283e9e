"""Lays out a sheet at full size: views, then notes, then a title block, inside a frame."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from railbook.cad.dimensioning import Drawn, dimensioned
from railbook.cad.front_view import front_view
from railbook.cad.parts import Figure, GuideGeometry, Point, strongest
from railbook.cad.shapes import Bounds, Layer, View, bounds_of
from railbook.cad.side_view import side_view
from railbook.cad.texts import block_callout, notes_of, rail_callout, say
from railbook.cad.top_view import top_view

_NOTE_CHARACTERS, _TITLE_CHARACTERS = 110, 80
_WORD = re.compile(r"(?:[^ \u2e80-\uffff]+|.)[，。、；：）]* ?")
# In text heights.
_LINE, _NOTES_WIDTH, _TITLE_WIDTH, _HEADING_WIDTH, _BORDER = 1.5, 68, 58, 8, 2


class SheetText(NamedTuple):
    text: str
    at: Point
    """The start of its baseline."""
    layer: Layer


class DrawingSheet(NamedTuple):
    name: str
    views: list[tuple[Drawn, Point]]
    """Each with the place of its origin. The first one's is the sheet's: the start of the rail."""
    texts: list[SheetText]
    text_height: float
    bounds: Bounds


def sheet_of(guide: GuideGeometry, language: str) -> DrawingSheet:
    """Lay out a guide's top, side and front views in third-angle projection, with its notes and title."""
    size = max(guide.block.width, guide.block.length)
    length = guide.rail.length if guide.rail else 0
    unit = round(min(max(size / 24, length / 150), size / 12), 1) or 0.1
    called_out = replace(guide, figures=_with_callouts(guide, language))
    top, side, front = (
        dimensioned(view, unit)
        for view in (top_view(called_out, True), side_view(called_out), front_view(guide))
    )
    level = top.bounds.bottom - 2 * unit - max(side.bounds.top, front.bounds.top)
    views = [
        (top, (0.0, 0.0)),
        (side, (0.0, level)),
        (front, (side.bounds.right + 2 * unit - front.bounds.left, level)),
    ]
    title = {
        "title_order_code" if guide.order_code else "title_model": guide.title,
        "title_catalog": guide.source,
        "title_scale": say("third_angle", language),
    }
    return framed(
        DrawingSheet(guide.title, views, [], unit, top.bounds), notes_of(guide, language), title, language
    )


def _with_callouts(guide: GuideGeometry, language: str) -> dict[str, Figure]:
    """Return the guide's figures with its holes counted and in words, where a page shows their letters."""
    figures, rail = dict(guide.figures), guide.rail

    def call_out(text: str, name: str, *others: str) -> None:
        replaced = [figures.pop(one) for one in (name, *others) if one in figures]
        figures[name] = Figure("", "", text, strongest(figure.mark for figure in replaced))

    if guide.block.holes:
        count = len(guide.block.holes) * len(guide.places)
        call_out(f"{count}× {block_callout(guide.block, language)}", "block_holes", "through_hole")
    if rail:
        count = len(rail.holes_along) * len(rail.hole_rows)
        call_out(f"{count}× {rail_callout(rail, language)}", "rail_holes", "rail_thread")
    return figures


def framed(
    sheet: DrawingSheet, notes: Sequence[str], title: Mapping[str, str], language: str
) -> DrawingSheet:
    """Add notes and a title block under a sheet's views, and a frame around it all.

    `title` holds the title block's rows, by the keys of their headings in texts.toml.
    """
    unit, texts, frame = sheet.text_height, list(sheet.texts), View()
    corners = [
        (x + across, y + up)
        for view, (x, y) in sheet.views
        for across, up in (view.bounds[:2], view.bounds[2:])
    ]
    left, level, right, top = bounds_of(corners + [(at[0], at[1] + unit) for _, at, _ in texts])
    left, top = left - _BORDER * unit, top + _BORDER * unit
    right = max(right + _BORDER * unit, left + _NOTES_WIDTH * unit)
    level -= unit
    for number, note in enumerate(notes, 1):
        for line in _wrapped(f"{number}) {note}", _NOTE_CHARACTERS):
            level -= _LINE * unit
            texts.append(SheetText(line, (left + _BORDER * unit, level), "notes"))
    level -= _LINE * unit
    start, divide = right - _TITLE_WIDTH * unit, right - (_TITLE_WIDTH - _HEADING_WIDTH) * unit
    for heading, value in title.items():
        above = level
        texts.append(SheetText(say(heading, language), (start + unit / 2, level - _LINE * unit), "title"))
        for line in _wrapped(value, _TITLE_CHARACTERS):
            level -= _LINE * unit
            texts.append(SheetText(line, (divide + unit / 2, level), "title"))
        level -= 0.7 * unit
        frame.line("title", (start, level), (start, above), (right, above))
        frame.line("title", (divide, level), (divide, above))
    frame.box("title", left, level, right, top)
    bounds = Bounds(left - unit, level - unit, right + unit, top + unit)
    return DrawingSheet(
        sheet.name, [*sheet.views, (Drawn(frame.shapes, [], bounds), (0, 0))], texts, unit, bounds
    )


def _wrapped(text: str, characters: int) -> list[str]:
    """Break a text into lines, between words or between Chinese characters, which count twice."""
    lines, room = [""], characters
    for word in _WORD.findall(" ".join(text.split())):
        width = len(word) + (0 if word.isascii() else sum(sign >= "\u2e80" for sign in word))
        if width - word.endswith(" ") > room and lines[-1]:
            lines, room = [*lines, ""], characters
        lines[-1] += word
        room -= width
    return [line.rstrip() for line in lines]

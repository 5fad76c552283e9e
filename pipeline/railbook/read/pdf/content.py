"""Collects what a page shows: the glyphs, strokes and shaded areas inside its crop box."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from pdfminer.layout import LTChar, LTContainer, LTCurve, LTImage
from pdfplumber.page import Page

from railbook.read.pdf.geometry import Phrase, Rect
from railbook.read.pdf.lightening import lighten
from railbook.read.pdf.results import Doubt
from railbook.read.pdf.unmapped import GlyphNamer, is_unmapped
from railbook.read.spelling import without_radicals

_ASCENT, _DESCENT = 0.8, 0.2
_THICKEST_RULE_POINTS = 2.6
_LARGEST_DOT_POINTS = 1.5
_STRAIGHT_POINTS = 0.5
_MOST_UNMAPPED_SHARE = 0.4


@dataclass
class Content:
    glyphs: dict[int, list[Phrase]] = field(default_factory=dict)
    """By the clockwise quarter turns that make them upright, with their boxes so turned."""
    strokes: list[Rect] = field(default_factory=list)
    shades: list[Rect] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    height: float = 0
    is_scan: bool = False


def content_of(page: Page, namer: GlyphNamer) -> Content | None:
    """Collect what a page shows. Return None if its fonts do not say which characters they draw."""
    lighten(page)
    visible = visible_area(page)
    frame = Rect(0, 0, visible.right - visible.left, visible.bottom - visible.top)
    shift = (visible.left, page.layout.height - visible.top)
    content, characters = Content(height=frame.bottom), []
    for item in _flattened(page.layout):
        if isinstance(item, LTChar):
            if frame.holds(box := _placed(item.bbox, shift)):
                characters.append((item, box))
        elif isinstance(item, LTCurve):
            _take_path(item, shift, content)
        elif isinstance(item, LTImage) and min(item.width, item.height) <= _THICKEST_RULE_POINTS:
            content.strokes.append(_placed(item.bbox, shift))
    unmapped = sum(is_unmapped(character.get_text()) for character, _ in characters)
    if unmapped > _MOST_UNMAPPED_SHARE * len(characters):
        return None
    for character, box in characters:
        _take_glyph(character, box, shift, namer, content)
    return content


def visible_area(page: Page) -> Rect:
    """Return the crop box, measured from the media box's top left corner as the page is shown."""
    media, crop = (_ordered(box) for box in (page.page_obj.mediabox, page.page_obj.cropbox))
    margins = [
        crop.left - media.left,
        media.bottom - crop.bottom,
        media.right - crop.right,
        crop.top - media.top,
    ]
    quarters = page.page_obj.rotate // 90 % 4
    left, top, right, bottom = (max(margins[(side - quarters) % 4], 0) for side in range(4))
    return Rect(left, top, page.layout.width - right, page.layout.height - bottom)


def _ordered(box: Any) -> Rect:
    (left, right), (low, high) = sorted(box[0::2]), sorted(box[1::2])
    return Rect(left, low, right, high)


def _flattened(container: Any) -> Iterator[Any]:
    # The layout objects, since turning them into pdfplumber's dictionaries doubles a page's cost.
    for item in container:
        if isinstance(item, LTContainer):
            yield from _flattened(item)
        else:
            yield item


def _placed(bbox: tuple[float, float, float, float], shift: tuple[float, float]) -> Rect:
    left, low, right, high = bbox
    return Rect(left - shift[0], shift[1] - high, right - shift[0], shift[1] - low)


def _take_glyph(
    character: LTChar, box: Rect, shift: tuple[float, float], namer: GlyphNamer, content: Content
) -> None:
    """Add a character to the content under its direction, with a box that is set by its baseline."""
    run, rise, _, _, x, y = character.matrix
    angle = math.degrees(math.atan2(rise, run))
    quarters = round(angle / 90)
    if abs(angle - 90 * quarters) > 5:
        return  # A watermark, or a label along a slanted line.
    box = box.turned(quarters)
    size = box.bottom - box.top
    baseline = _placed((x, y, x, y), shift).turned(quarters).top
    # Fonts disagree on their descent, so the baseline places a glyph; but it leaves out a text rise.
    if not -0.05 * size <= box.bottom - baseline <= 0.4 * size:
        baseline = box.bottom - _DESCENT * size
    box = Rect(box.left, baseline - _ASCENT * size, box.right, baseline + _DESCENT * size)
    text = character.get_text()
    if is_unmapped(text):
        text = namer.name(character.fontname, text, box.turned(-quarters), quarters)
    if size > 0 and text:
        glyph = Phrase(text if text.isascii() else without_radicals(text), box, size)
        content.glyphs.setdefault(quarters % 4, []).append(glyph)


def _take_path(path: LTCurve, shift: tuple[float, float], content: Content) -> None:
    """Add a drawn path to the content: as strokes if thin or outlined, or as a shade if filled."""
    box = _placed(path.bbox, shift)
    if min(path.width, path.height) <= _THICKEST_RULE_POINTS:
        if max(path.width, path.height) > 2 * min(path.width, path.height):
            content.strokes.append(box)
        elif path.fill and max(path.width, path.height) <= _LARGEST_DOT_POINTS:
            # A dot may be part of a rule in either direction.
            content.strokes += [box._replace(top=box.y, bottom=box.y), box._replace(left=box.x, right=box.x)]
        return
    sides = [
        _placed((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)), shift)
        for (x0, y0), (x1, y1) in pairwise([*path.pts, path.pts[0]] if len(path.pts) == 4 else path.pts)
        if min(abs(x1 - x0), abs(y1 - y0)) <= _STRAIGHT_POINTS
    ]
    if path.stroke:
        content.strokes += sides
    elif path.fill and len(sides) >= 4 and len(path.pts) <= 5:
        content.shades.append(box)

"""Finds the digits that a page holds and does not show: white, transparent, clipped or painted over.

There are too many ways to hide text to look for each, so the page is rendered, and each digit must leave ink.
"""

from collections.abc import Iterator
from itertools import pairwise

import pypdfium2
from pypdfium2 import raw

from railbook.read.pdf.content import Content
from railbook.read.pdf.geometry import Phrase, Rect, around
from railbook.read.pdf.results import Doubt
from railbook.read.pdf.survey import has_large_picture

_PIXELS_PER_POINT = 1.5
_MOST_PIXELS_ACROSS = 4000
_LEAST_CONTRAST = 12
_SAMPLES = 7
_UNSEEN = "The PDF holds a digit here that the page does not show."
_OVERPRINTED = "Two numbers are printed on top of each other here."


def drop_hidden_digits(content: Content, page: pypdfium2.PdfPage) -> None:
    """Remove the hidden digits from a page's content, or doubt them if they may be visible."""
    digits = {
        glyph: glyph.box.turned(-quarters)
        for quarters, glyphs in content.glyphs.items()
        for glyph in glyphs
        if glyph.text.isdigit()
    }
    if not digits or _is_ocr_layer(page):
        return
    hidden = set(_without_ink(digits, page))
    # A font that this machine lacks leaves no ink either, and the text under a scan may lie a little off.
    if hidden and (2 * len(hidden) > len(digits) or has_large_picture(page)):
        content.doubts += [Doubt(digits[glyph], glyph.text, _UNSEEN) for glyph in hidden]
    elif hidden:
        content.glyphs = {
            quarters: [glyph for glyph in glyphs if glyph not in hidden]
            for quarters, glyphs in content.glyphs.items()
        }
    shown = [glyph for glyph in digits if glyph not in hidden]
    content.doubts += [Doubt(digits[glyph], glyph.text, _OVERPRINTED) for glyph in _overprinted(shown)]


def _is_ocr_layer(page: pypdfium2.PdfPage) -> bool:
    """Tell whether most of the text is invisible on purpose, as over a scan."""
    text_page = page.get_textpage()
    count = text_page.count_chars()
    objects = (
        raw.FPDFText_GetTextObject(text_page, index) for index in range(0, count, count // _SAMPLES + 1)
    )
    modes = [raw.FPDFTextObj_GetTextRenderMode(each) for each in objects if each]
    return 2 * modes.count(raw.FPDF_TEXTRENDERMODE_INVISIBLE) > len(modes)


def _without_ink(digits: dict[Phrase, Rect], page: pypdfium2.PdfPage) -> Iterator[Phrase]:
    """Render the page, and yield each digit whose box is of one even shade."""
    width, height = page.get_size()
    scale = min(_PIXELS_PER_POINT, _MOST_PIXELS_ACROSS / max(width, height))
    area = around(digits.values())
    left, top = (int(max(edge, 0) * scale) for edge in area[:2])
    margins = (left / scale, max(height - area.bottom, 0), max(width - area.right, 0), top / scale)
    bitmap = page.render(scale=scale, crop=margins, grayscale=True, may_draw_forms=False)
    pixels, stride = bytes(bitmap.buffer), bitmap.stride
    for glyph, box in digits.items():
        # The middle of the box, clear of its neighbours and of rules.
        across, down = (box.right - box.left) / 5, (box.bottom - box.top) / 5
        first, last = round((box.left + across) * scale) - left, round((box.right - across) * scale) - left
        rows = range(round((box.top + down) * scale) - top, round((box.bottom - down) * scale) - top)
        shades = b"".join(pixels[row * stride + first : row * stride + last] for row in rows)
        if last - first > 1 < len(rows) and shades and max(shades) - min(shades) < _LEAST_CONTRAST:
            yield glyph


def _overprinted(digits: list[Phrase]) -> Iterator[Phrase]:
    """Yield each digit that is printed on top of another, as a correction typed over a white patch is."""
    for offset in 0, 2:
        ordered = sorted(digits, key=lambda glyph: ((glyph.box.y + offset) // 4, glyph.box.left))
        for one, other in pairwise(ordered):
            if one.text != other.text and abs(one.box.x - other.box.x) < 0.3 * one.size:
                is_level = abs(one.box.y - other.box.y) < 0.3 * one.size
                yield from [other] * (is_level and one.box.overlap(other.box) > 0.2 * one.size)

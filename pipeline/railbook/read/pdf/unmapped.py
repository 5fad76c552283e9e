"""Names the glyphs that their font does not. The few that carry meaning in a table are known by shape."""

from collections import Counter

import pypdfium2

from railbook.read.pdf.geometry import Rect
from railbook.read.spelling import SYMBOL_FONT

UNKNOWN = "\ufffd"
_PIXELS_PER_EM = 40
_LEAST_CONTRAST = 70
_MOST_SHAPES_PER_PAGE = 400


def is_unmapped(text: str) -> bool:
    if len(text) != 1:
        return text.startswith("(cid:")
    return (
        (text < " " and text != "\t")
        or "\x7f" <= text <= "\x9f"
        or "\ue000" <= text <= "\uf8ff"
        or text == UNKNOWN
    )


class GlyphNamer:
    """Names one page's unnamed glyphs by their shape, and remembers each answer."""

    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self._page = page
        self._names: dict[tuple[str, str], str] = {}

    def name(self, font: str, code: str, box: Rect, quarters: int) -> str:
        if code in SYMBOL_FONT:
            return SYMBOL_FONT[code]
        if (font, code) not in self._names and len(self._names) < _MOST_SHAPES_PER_PAGE:
            self._names[font, code] = self._look_at(box, quarters)
        return self._names.get((font, code), UNKNOWN)

    def _look_at(self, box: Rect, quarters: int) -> str:
        """Render one glyph, and name it by the shape of its ink."""
        width, height = self._page.get_size()
        upright = box.turned(quarters)
        em = upright.bottom - upright.top
        if em < 1 or upright.right - upright.left < em / 10:
            return UNKNOWN
        # The inset keeps out a rule that touches the glyph's box.
        inset = em / 12
        sight = Rect(upright.left, upright.top + inset, upright.right, upright.bottom - inset).turned(
            -quarters
        )
        margins = (sight.left, height - sight.bottom, width - sight.right, sight.top)
        crop = tuple(max(margins[(side + quarters) % 4], 0) for side in range(4))
        bitmap = self._page.render(
            scale=_PIXELS_PER_EM / em, rotation=90 * (quarters % 4), crop=crop, grayscale=True
        )
        pixels = bytes(bitmap.buffer)
        shades = {
            (x, y): pixels[y * bitmap.stride + x] for x in range(bitmap.width) for y in range(bitmap.height)
        }
        [(paper, _)] = Counter(shades.values()).most_common(1)
        return shape_name([point for point, shade in shades.items() if abs(shade - paper) > _LEAST_CONTRAST])


def shape_name(ink: list[tuple[int, int]]) -> str:
    """Name a glyph's inked pixels as a space, a dash, a raised dot or a cross. Anything else is `UNKNOWN`."""
    if not ink:
        return " "
    xs, ys = zip(*ink, strict=True)
    left, top = min(xs), min(ys)
    width, height = max(xs) - left + 1, max(ys) - top + 1
    solid = len(ink) > 0.6 * width * height
    raised = 0.2 < (top + height / 2) / _PIXELS_PER_EM < 0.6
    if solid and raised and height < 0.2 * _PIXELS_PER_EM and width >= 2.2 * height:
        return "-"
    if solid and raised and max(width, height) < 0.33 * _PIXELS_PER_EM:
        return "·"
    offsets = [((x - left + 0.5) / width - 0.5, (y - top + 0.5) / height - 0.5) for x, y in ink]
    on_diagonals = sum(abs(abs(x) - abs(y)) < 0.22 for x, y in offsets) > 0.92 * len(ink)
    corners = {(x > 0, y > 0) for x, y in offsets if min(abs(x), abs(y)) > 0.3}
    return "×" if on_diagonals and len(corners) == 4 and 0.7 < width / height < 1.4 else UNKNOWN

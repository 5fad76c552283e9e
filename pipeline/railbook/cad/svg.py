"""Writes drawings as SVG. Lines take the colour of the text around them."""

from collections.abc import Iterable
from html import escape
from itertools import groupby

from railbook.cad.dimensioning import Drawn, dimensioned, written
from railbook.cad.front_view import front_view
from railbook.cad.parts import GuideGeometry, Point
from railbook.cad.shapes import Bounds, Circle, DimensionLabel, Layer, Outline, View
from railbook.cad.sheet import DrawingSheet
from railbook.cad.side_view import side_view
from railbook.cad.top_view import top_view

# Coordinates are whole half pixels, which keeps thousands of pages small.
_PER_PIXEL = 2
_TEXT_HEIGHT = 24
# The most room that a view on a page takes, without its dimensions.
_FRONT_ROOM = (400, 260)
_SIDE_ROOM = (600, 380)
_PAPER = 'class="rb-paper" fill="#fff" stroke="none"'
_STYLES: dict[Layer, str] = {
    "block": ' class="rb-block" fill="#e4e4e4" stroke-width="2.6"',
    "ends": ' class="rb-ends" fill="#f6f6f6" stroke-width="2"',
    "rail": ' class="rb-rail" fill="#ccc" stroke-width="2.6"',
    "block-holes": ' stroke-width="1.8"',
    "rail-holes": ' stroke-width="1.8"',
    "nipple": ' stroke-width="1.8"',
    "datum": ' fill="currentColor"',
    "joints": ' stroke="#c00" stroke-width="2.6"',
    "seats": ' stroke="#888"',
    "travel": ' stroke="#888"',
    "base-holes": ' stroke-width="1.8"',
    "table-holes": ' stroke-width="1.8"',
}


def view_svgs(guide: GuideGeometry, dimensions: bool = True) -> dict[str, str]:
    """Draw the front, side and top views, each as an element for a page. The last two share a scale."""
    views = {"front": front_view(guide), "side": side_view(guide), "top": top_view(guide, whole_arc=False)}
    front, along = (
        _scale(views["front"], _SIDE_ROOM if guide.upper_rail else _FRONT_ROOM),
        _scale(views["top"], _SIDE_ROOM),
    )
    elements = {}
    for name, view in views.items():
        scale = front if name == "front" else along
        drawn = dimensioned(view if dimensions else View(view.shapes), _TEXT_HEIGHT / scale, in_file=False)
        elements[name] = _element(drawn.bounds, scale, _Pen(drawn.bounds, scale, (0, 0)).view(drawn))
    return elements


def sheet_svg(sheet: DrawingSheet) -> str:
    """Write a whole sheet as an SVG file."""
    scale = _TEXT_HEIGHT / sheet.text_height
    pen = _Pen(sheet.bounds, scale, (0, 0))
    content = [f"<title>{escape(sheet.name)}</title>", f'<rect width="100%" height="100%" {_PAPER}/>']
    content += [_Pen(sheet.bounds, scale, origin).view(drawn) for drawn, origin in sheet.views]
    content += [_as_text(pen.text(at, line, ' text-anchor="start"') for line, at, _ in sheet.texts)]
    return _element(sheet.bounds, scale, "".join(content), ' xmlns="http://www.w3.org/2000/svg"') + "\n"


def _scale(view: View, room: tuple[int, int]) -> float:
    left, bottom, right, top = view.bounds()
    return min(room[0] / (right - left), room[1] / (top - bottom))


def _element(bounds: Bounds, scale: float, content: str, namespace: str = "") -> str:
    width, height = round((bounds.right - bounds.left) * scale), round((bounds.top - bounds.bottom) * scale)
    return (
        f'<svg{namespace} viewBox="0 0 {width} {height}" width="{width // _PER_PIXEL}" '
        f'height="{height // _PER_PIXEL}" fill="none" '
        f'stroke="currentColor" font-size="{_TEXT_HEIGHT}" font-family="sans-serif" text-anchor="middle">'
        f"{content}</svg>"
    )


class _Pen:
    def __init__(self, bounds: Bounds, scale: float, origin: Point) -> None:
        self.left, self.top, self.scale = bounds.left - origin[0], bounds.top - origin[1], scale

    def view(self, drawn: Drawn) -> str:
        """Write a view's shapes, dimension lines and labels as SVG elements."""
        # A part covers what was drawn before it. All other lines go on top, one path for each style.
        solids = [shape for shape in drawn.shapes if _is_solid(shape)]
        lines = [shape for shape in drawn.shapes if not _is_solid(shape)]
        lines += [Outline("dimensions", line) for measure in drawn.measures for line in measure.lines]
        paths = []
        for shape in solids:
            outline = self._path(shape)
            paths.append(f'<path d="{outline}" {_PAPER}/><path d="{outline}"{_style(shape)}/>')
        for style, shapes in groupby(sorted(lines, key=_style), key=_style):
            paths.append(f'<path d="{"".join(map(self._path, shapes))}"{style}/>')
        return "".join(paths) + _as_text(self._label(measure.label) for measure in drawn.measures)

    def _placed(self, point: Point) -> tuple[int, int]:
        return round((point[0] - self.left) * self.scale), round((self.top - point[1]) * self.scale)

    def _path(self, shape: Outline | Circle) -> str:
        if isinstance(shape, Circle):
            (x, y), radius = self._placed(shape.centre), round(shape.diameter * self.scale / 2)
            arc = f"a{radius} {radius} 0 1 0 "
            return f"M{x - radius} {y}{arc}{2 * radius} 0{arc}{-2 * radius} 0"
        (x, y), *rest = map(self._placed, shape.points)
        path = f"M{x} {y}"
        for to_x, to_y in rest:
            path += f"H{to_x}" if to_y == y else f"V{to_y}" if to_x == x else f"l{to_x - x} {to_y - y}"
            x, y = to_x, to_y
        return path + "Z" * shape.closed

    def _label(self, label: DimensionLabel) -> str:
        attributes = ' class="rb-doubt" font-weight="bold"' * label.figure.in_doubt
        if label.upright:
            attributes += ' transform="rotate(-90 {} {})"'.format(*self._placed(label.at))
        return self.text(label.at, written(label.figure), attributes)

    def text(self, at: Point, text: str, attributes: str) -> str:
        x, y = self._placed(at)
        return f'<text x="{x}" y="{y}"{attributes}>{escape(text)}</text>'


def _as_text(elements: Iterable[str]) -> str:
    return f'<g fill="currentColor" stroke="none">{"".join(elements)}</g>'


def _is_solid(shape: Outline | Circle) -> bool:
    return isinstance(shape, Outline) and shape.closed and shape.layer in ("block", "ends", "rail")


def _style(shape: Outline | Circle) -> str:
    is_edge = shape.layer == "block" and not _is_solid(shape)
    return ("" if is_edge else _STYLES.get(shape.layer, "")) + ' stroke-dasharray="6 4"' * shape.dashed

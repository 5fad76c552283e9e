"""Drawings as DXF R12, which every CAD program opens and which ezdxf can write quickly enough for a site."""

import re
from functools import cache
from io import StringIO

from ezdxf.addons.r12writer import R12FastStreamWriter
from ezdxf.document import Drawing
from ezdxf.lldxf.tagwriter import TagWriter

from railbook.cad.dimensioning import Drawn, written
from railbook.cad.parts import Guide, Point
from railbook.cad.shapes import Circle
from railbook.cad.sheet import Sheet, sheet_of

_MILLIMETRES = 4
_RED, _BLUE, _PLAIN, _GREY = 1, 5, 7, 8
_LAYERS = {
    **dict.fromkeys(("BLOCK", "ENDS", "RAIL", "NIPPLE", "DATUM", "NOTES"), _PLAIN),
    **{"BLOCK_HOLES": _BLUE, "RAIL_HOLES": _BLUE, "CENTRE": _GREY, "DIMENSIONS": _PLAIN, "FLAGGED": _RED},
}
# A DXF text's height is that of its capitals.
_CAPITALS = 0.7


def dxf_of(guide: Guide) -> bytes:
    """Its notes are English: an R12 file names no font that has Chinese characters."""
    sheet, stream = sheet_of(guide, "en"), StringIO()
    _write_header(TagWriter(stream), sheet)
    stream.write(_tables())
    writer = R12FastStreamWriter(stream)
    height = _CAPITALS * sheet.text_height
    for drawn, origin in sheet.views:
        _write_view(writer, drawn, origin, height)
    for line, at in sheet.lines:
        writer.add_text(_literal(line), at, height=height, layer="NOTES")
    writer.close()
    return stream.getvalue().encode("ascii")


def _write_header(tags: TagWriter, sheet: Sheet) -> None:
    """ezdxf leaves the unit out of an R12 file, and a CAD program would then have to guess it."""
    left, bottom, right, top = sheet.bounds
    variables: dict[str, dict[int, str | float]] = {
        "$ACADVER": {1: "AC1009"},
        "$INSUNITS": {70: _MILLIMETRES},
        "$MEASUREMENT": {70: 1},
        "$LTSCALE": {40: sheet.text_height / 2},
        "$EXTMIN": {10: round(left, 3), 20: round(bottom, 3), 30: 0},
        "$EXTMAX": {10: round(right, 3), 20: round(top, 3), 30: 0},
    }
    tags.write_tag2(0, "SECTION")
    tags.write_tag2(2, "HEADER")
    for name, values in variables.items():
        for code, value in {9: name, **values}.items():
            tags.write_tag2(code, value)
    tags.write_tag2(0, "ENDSEC")


@cache
def _tables() -> str:
    document, stream = Drawing.new("R12"), StringIO()
    document.linetypes.add("DASHED", [1.5, 1.0, -0.5])
    for name, colour in _LAYERS.items():
        document.layers.add(name, color=colour)
    document.tables.export_dxf(TagWriter(stream, dxfversion=document.dxfversion, write_handles=False))
    return stream.getvalue()


def _write_view(writer: R12FastStreamWriter, drawn: Drawn, origin: Point, text_height: float) -> None:
    x, y = origin
    for shape in drawn.shapes:
        layer = shape.layer.upper().replace("-", "_")
        line_type = "DASHED" if shape.dashed else None
        if isinstance(shape, Circle):
            centre = (x + shape.centre[0], y + shape.centre[1])
            writer.add_circle(centre, shape.diameter / 2, layer, linetype=line_type)
            continue
        points = [(round(x + across, 6), round(y + up, 6)) for across, up in shape.points]
        if len(points) == 2:
            writer.add_line(points[0], points[1], layer, linetype=line_type)
        else:
            writer.add_polyline_2d(points, closed=shape.closed, layer=layer, linetype=line_type)
    for figure, at, upright in drawn.labels:
        writer.add_text(
            _literal(written(figure)),
            (x + at[0], y + at[1]),
            height=text_height,
            align="CENTER",
            rotation=90 * upright,
            layer="FLAGGED" if figure.flagged else "DIMENSIONS",
        )


def _literal(text: str) -> str:
    """Escapes all but plain ASCII, and the signs that begin a control code."""
    return re.sub(r"[^ -~]|[\\%^]", _escaped, text)


def _escaped(found: re.Match[str]) -> str:
    # Not every program reads the general escape, so the common signs do without it.
    return {"×": "x", "°": "%%d"}.get(found[0]) or f"\\U+{min(ord(found[0]), 0xFFFD):04X}"

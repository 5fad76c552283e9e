"""Writes a sheet as DXF R12 for the site's downloads, with dimensions as lines and text.

An R12 entity is a few tags that refer to nothing else, so they are formatted directly. Building a document
with ezdxf, as dxf.py does, would take minutes for a thousand models.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from io import StringIO

from ezdxf.document import Drawing
from ezdxf.lldxf.tagwriter import TagWriter

from railbook.cad.dimensioning import Drawn, written
from railbook.cad.dxf_style import CAPITALS, DASHED, MILLIMETRES, add_layers, layer_name, literal
from railbook.cad.parts import Point
from railbook.cad.shapes import Circle
from railbook.cad.sheet import DrawingSheet


def sheet_r12(sheet: DrawingSheet) -> bytes:
    """Write a sheet as a DXF R12 file."""
    stream = StringIO()
    _write_header(TagWriter(stream), sheet)
    stream.write(_tables())
    height = round(CAPITALS * sheet.text_height, 3)
    stream.write("0\nSECTION\n2\nENTITIES\n")
    for drawn, origin in sheet.views:
        stream.writelines(_entities(drawn, origin, height))
    stream.writelines(_text(text, at, height, layer_name(layer)) for text, at, layer in sheet.texts)
    stream.write("0\nENDSEC\n0\nEOF\n")
    return stream.getvalue().encode("ascii")


def _write_header(tags: TagWriter, sheet: DrawingSheet) -> None:
    """Write the sheet's extent and its unit, which ezdxf leaves out of an R12 file."""
    left, bottom, right, top = sheet.bounds
    variables: dict[str, dict[int, str | float]] = {
        "$ACADVER": {1: "AC1009"},
        "$INSUNITS": {70: MILLIMETRES},
        "$MEASUREMENT": {70: 1},
        "$LTSCALE": {40: sheet.text_height},
        "$VIEWCTR": {10: round((left + right) / 2, 3), 20: round((bottom + top) / 2, 3)},
        "$VIEWSIZE": {40: round(max(top - bottom, right - left), 3)},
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
    add_layers(document)
    # Without a viewport, a program is left to take the view from the header.
    document.viewports.delete_config("*Active")
    document.tables.export_dxf(TagWriter(stream, dxfversion=document.dxfversion, write_handles=False))
    return stream.getvalue()


def _entities(drawn: Drawn, origin: Point, text_height: float) -> Iterator[str]:
    """Yield the DXF text of each of a view's shapes, dimension lines and labels."""
    x, y = origin
    for shape in drawn.shapes:
        look = f"8\n{layer_name(shape.layer)}\n" + f"6\n{DASHED}\n" * shape.dashed
        if isinstance(shape, Circle):
            across, up = shape.centre
            yield f"0\nCIRCLE\n{look}10\n{x + across:.4f}\n20\n{y + up:.4f}\n40\n{shape.diameter / 2:.4f}\n"
        else:
            yield _line(shape.points, origin, look, shape.closed)
    for measure in drawn.measures:
        (figure, (across, up), upright), layer = measure.label, layer_name(measure.layer)
        for line in measure.lines:
            yield _line(line, origin, f"8\n{layer}\n")
        centred = f"50\n{90 * upright}\n72\n1\n11\n{x + across:.4f}\n21\n{y + up:.4f}\n"
        yield _text(written(figure), (x + across, y + up), text_height, layer) + centred


def _line(points: Sequence[Point], origin: Point, look: str, closed: bool = False) -> str:
    """Format a LINE, or a POLYLINE for more than two points. `look` is the tags of its layer and dashes."""
    x, y = origin
    if len(points) == 2:
        (x1, y1), (x2, y2) = points
        return f"0\nLINE\n{look}10\n{x + x1:.4f}\n20\n{y + y1:.4f}\n11\n{x + x2:.4f}\n21\n{y + y2:.4f}\n"
    corners = [f"0\nVERTEX\n{look}10\n{x + across:.4f}\n20\n{y + up:.4f}\n" for across, up in points]
    return f"0\nPOLYLINE\n{look}66\n1\n70\n{closed:d}\n{''.join(corners)}0\nSEQEND\n"


def _text(text: str, at: Point, height: float, layer: str) -> str:
    return f"0\nTEXT\n8\n{layer}\n10\n{at[0]:.4f}\n20\n{at[1]:.4f}\n40\n{height}\n1\n{literal(text)}\n"

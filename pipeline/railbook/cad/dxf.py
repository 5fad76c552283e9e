"""Writes a sheet as DXF R2010, with dimensions that a CAD program can measure and edit."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO
from math import isclose

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts.layout import Modelspace
from ezdxf.math import Vec2

from railbook.cad.dimensioning import Measure, written
from railbook.cad.dxf_style import CAPITALS, DASHED, MILLIMETRES, add_layers, layer_name, literal
from railbook.cad.shapes import Bounds, Circle, Outline
from railbook.cad.sheet import DrawingSheet

_STYLE = "Standard"
_DIMENSION_SETTINGS = {
    # Sizes, in text heights: the text, its gap, the ticks, and the extension lines' two ends.
    **{"dimtxt": CAPITALS, "dimgap": 0.3, "dimtsz": 0.22, "dimasz": 0.3, "dimexe": 0.22, "dimexo": 0.1},
    # Text stands on its line, with a decimal point and up to three decimals.
    **{
        "dimtad": 1,
        "dimtmove": 2,
        "dimtih": 0,
        "dimtoh": 0,
        "dimdsep": ord("."),
        "dimdec": 3,
        "dimzin": 8,
        "dimlfac": 1,
    },
}


def sheet_dxf(sheet: DrawingSheet) -> bytes:
    """Write a sheet into a DXF file's model space. The same sheet always gives the same bytes."""
    with _without_clock():
        document = _new_document(sheet.text_height)
        space, height = document.modelspace(), CAPITALS * sheet.text_height
        for drawn, origin in sheet.views:
            for shape in drawn.shapes:
                _add_shape(space, shape, Vec2(origin))
            for measure in drawn.measures:
                (_add_callout if measure.is_callout else _add_dimension)(space, measure, Vec2(origin), height)
        for text, at, layer in sheet.texts:
            space.add_text(
                literal(text), height=height, dxfattribs={"layer": layer_name(layer), "insert": at}
            )
        _open_on(document, sheet.bounds)
        return _text_of(document).encode()


def empty_dxf() -> str:
    """Return a file with the layers and styles and nothing drawn, for the browser to fill in."""
    with _without_clock():
        return _text_of(_new_document(1))


@contextmanager
def _without_clock() -> Iterator[None]:
    """Make ezdxf write fixed dates and identifiers. It has only this global switch for that."""
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _new_document(text_height: float) -> Drawing:
    document = Drawing.new("R2010")
    document.units = MILLIMETRES
    add_layers(document)
    document.header["$LTSCALE"] = text_height
    style = document.dimstyles.get(_STYLE)
    # LibreCAD reads the header's settings, and other programs the style's.
    for name, value in (_DIMENSION_SETTINGS | {"dimscale": text_height}).items():
        style.dxf.set(name, value)
        document.header[f"${name.upper()}"] = value
    document.header["$DIMSTYLE"] = _STYLE
    return document


def _open_on(document: Drawing, bounds: Bounds) -> None:
    """Make the file open with the whole sheet in view."""
    left, bottom, right, top = bounds
    document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
    # The view's middle is its target plus its centre. LibreCAD takes twice the centre as its top right.
    view = document.set_modelspace_vport(max(top - bottom, right - left), (right / 2, top / 2))
    view.dxf.target, view.dxf.aspect_ratio = (left / 2, bottom / 2, 0), 1


def _text_of(document: Drawing) -> str:
    # ezdxf would add these in the order of a set, which differs from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = StringIO()
    document.write(stream)
    return stream.getvalue()


def _add_shape(space: Modelspace, shape: Outline | Circle, origin: Vec2) -> None:
    look = {"layer": layer_name(shape.layer), "linetype": DASHED if shape.dashed else "BYLAYER"}
    if isinstance(shape, Circle):
        space.add_circle(origin + Vec2(shape.centre), shape.diameter / 2, look)
        return
    points = [(origin + Vec2(point)).round(6) for point in shape.points]
    if len(points) == 2:
        space.add_line(points[0], points[1], look)
    else:
        space.add_lwpolyline(points, "xy", close=shape.closed, dxfattribs=look)


def _add_callout(space: Modelspace, measure: Measure, origin: Vec2, height: float) -> None:
    for line in measure.lines:
        _add_shape(space, Outline(measure.layer, line), origin)
    figure, at, upright = measure.label
    look = {"layer": layer_name(measure.layer)}
    text = space.add_text(literal(written(figure)), height=height, rotation=90 * upright, dxfattribs=look)
    text.set_placement(origin + Vec2(at), align=TextEntityAlignment.CENTER)


def _add_dimension(space: Modelspace, measure: Measure, origin: Vec2, height: float) -> None:
    """Add a measure as a DIMENSION entity, whose text follows the measured distance where the two agree."""
    figure, at, upright = measure.label
    start, end = (origin + Vec2(point) for point in (measure.dimension.start, measure.dimension.end))
    text, distance = literal(written(figure)), abs(end.y - start.y if upright else end.x - start.x)
    # `<>` stands for the measured distance. A figure that the catalog has rounded is written out.
    if isclose(float(figure.value), distance, abs_tol=1e-4):
        text = text.removesuffix(figure.value) + "<>"
    dimension = space.add_linear_dim(
        origin + Vec2(measure.lines[0][0]),
        start,
        end,
        text=text,
        angle=90 * upright,
        dimstyle=_STYLE,
        dxfattribs={"layer": layer_name(measure.layer)},
    )
    dimension.set_location(origin + Vec2(at) + (Vec2(-height / 2, 0) if upright else Vec2(0, height / 2)))
    dimension.render()

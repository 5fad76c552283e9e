"""Reads a DXF document back, as a machinist would."""

import io

import ezdxf


def read(content):
    return ezdxf.read(io.StringIO(content.decode("ascii")))


def outlines(document, layer):
    """The (left, bottom, right, top) of each closed outline, the top view's first."""
    found = []
    for line in document.modelspace().query(f'POLYLINE LWPOLYLINE[layer=="{layer}"]'):
        if line.is_closed:
            points = line.points() if line.dxftype() == "POLYLINE" else line.vertices_in_wcs()
            xs, ys, _ = zip(*points, strict=True)
            found.append((min(xs), min(ys), max(xs), max(ys)))
    return found


def holes(document, layer):
    """The diameters at each centre."""
    found = {}
    for circle in document.modelspace().query(f'CIRCLE[layer=="{layer}"]'):
        centre = tuple(round(value, 3) for value in circle.dxf.center.vec2)
        found.setdefault(centre, []).append(round(2 * circle.dxf.radius, 3))
    return found


def texts(document, layer=None):
    found = document.modelspace().query("TEXT")
    return [text.plain_text() for text in found if layer in (None, text.dxf.layer)]


def dimensions(document):
    """The text of each dimension, with the distance that a CAD program measures for it."""
    return [
        one.dxf.text.replace("<>", f"{round(abs(one.get_measurement()), 3):g}")
        for one in document.modelspace().query("DIMENSION")
    ]

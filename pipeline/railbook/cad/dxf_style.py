"""Defines what all DXF files share: their layers, their unit, and how text is written."""

import re

from ezdxf.document import Drawing

from railbook.cad.shapes import Layer

MILLIMETRES = 4
CAPITALS = 0.7
"""A DXF text's height is that of its capitals, which is this part of a sheet's text height."""

DASHED = "DASHEDTINY"
"""LibreCAD takes the length of the dashes from this name, and not from the file."""

_RED, _GREEN, _MAGENTA, _PLAIN, _GREY, _BLUE = 1, 3, 6, 7, 8, 150
_COLOURS: dict[Layer, int] = {
    "block": _PLAIN,
    "ends": _PLAIN,
    "rail": _PLAIN,
    "nipple": _PLAIN,
    "block-holes": _BLUE,
    "rail-holes": _BLUE,
    "base-holes": _GREEN,
    "table-holes": _GREEN,
    "joints": _MAGENTA,
    "datum": _PLAIN,
    "centre": _GREY,
    "seats": _GREY,
    "travel": _GREY,
    "dimensions": _PLAIN,
    "callouts": _PLAIN,
    "flagged": _RED,
    "notes": _PLAIN,
    "title": _PLAIN,
}
# Not every program reads the general escape, so the common signs do without it.
SIGNS = {"×": "x", "°": "%%d", "Ø": "%%c", "µ": "u"}
_NOT_PLAIN = re.compile(r"[^ -~]|[\\%^{}]|<(?=>)")


def layer_name(layer: Layer) -> str:
    return layer.upper().replace("-", "_")


def add_layers(document: Drawing) -> None:
    """Define the layers and the dashed line in a new document."""
    document.linetypes.add(DASHED, [0.75, 0.5, -0.25])
    for layer, colour in _COLOURS.items():
        document.layers.add(layer_name(layer), color=colour)


def literal(text: str) -> str:
    """Write a text in plain ASCII, so that nothing in it acts as a control code."""
    return _NOT_PLAIN.sub(lambda found: SIGNS.get(found[0]) or f"\\U+{min(ord(found[0]), 0xFFFD):04X}", text)

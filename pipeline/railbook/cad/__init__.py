"""Draws guides and axes, and builds their solids.

A block's row, an ordered guide or a design goes in, and SVG, DXF or STEP comes out. Start at `files.py`.
`guide.py` and `ordered.py` turn the package's numbers into one geometry (`parts.py`). The views draw it,
`sheet.py` and `axis_sheet.py` lay the views out, and each format has a module that writes them.
"""

from railbook.cad.block import body_style
from railbook.cad.files import can_write_step, dxf_of, step_of, svg_of
from railbook.cad.guide import guide_of
from railbook.cad.parts import GuideGeometry
from railbook.cad.svg import view_svgs
from railbook.cad.texts import notes_of

__all__ = [
    "GuideGeometry",
    "body_style",
    "can_write_step",
    "dxf_of",
    "guide_of",
    "notes_of",
    "step_of",
    "svg_of",
    "view_svgs",
]

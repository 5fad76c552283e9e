"""Camelot's view of a table without vertical rules whose columns nearly touch."""

import warnings
from itertools import pairwise
from pathlib import Path

from railbook.read.pdf.geometry import Rect

# In glyph widths. At the default, any two numbers less than a digit apart are one text.
_CHARACTER_MARGIN = 0.3


def column_edges(path: Path, page: int, area: Rect, origin: tuple[float, float]) -> list[float]:
    """The edges between columns. `origin` is the shown page's top left corner in PDF coordinates."""
    from camelot.io import read_pdf

    x, y = origin
    corners = f"{area.left + x},{y - area.top},{area.right + x},{y - area.bottom}"
    layout = {"char_margin": _CHARACTER_MARGIN, "detect_vertical": False}
    try:
        with warnings.catch_warnings(action="ignore"):
            found = read_pdf(
                str(path), pages=str(page), flavor="stream", table_areas=[corners], layout_kwargs=layout
            )
    except (ValueError, IndexError, ZeroDivisionError):
        return []  # Its way of saying that the area holds no table.
    columns = found[0].cols if len(found) else []
    return [float(right) - x for (_, right), _ in pairwise(columns)]

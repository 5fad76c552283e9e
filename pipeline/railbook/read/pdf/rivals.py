"""Asks camelot where a table's columns are, when Railbook's own grid does not prove itself."""

import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from railbook.read.pdf.geometry import Rect

_FLAVORS: dict[str, dict[str, Any]] = {
    # It looks at the rendered page, and so sees shading, and rules that are pictures or patterns.
    "lattice": {"engine": "raster", "line_scale": 40},
    # In glyph widths. At the default, any two numbers less than a digit apart are one text.
    "stream": {"layout_kwargs": {"char_margin": 0.3, "detect_vertical": False}},
}
# Camelot renders the whole page at 300 dpi. This is A2.
_MOST_SQUARE_POINTS = 2_100_000


def camelot_columns(path: Path, page: int, media: Rect, area: Rect) -> Iterator[tuple[str, list[float]]]:
    """Yield each parser's name and the edges that it finds between the columns of an area.

    `media` is the whole sheet, measured like `area` from the corner of the part that is shown.
    """
    if (media.right - media.left) * (media.bottom - media.top) > _MOST_SQUARE_POINTS:
        return
    from camelot.io import read_pdf

    x, y = -media.left, media.bottom
    corners = f"{area.left + x},{y - area.top},{area.right + x},{y - area.bottom}"
    for flavor, options in _FLAVORS.items():
        try:
            with warnings.catch_warnings(action="ignore"):
                found = read_pdf(str(path), pages=str(page), flavor=flavor, table_areas=[corners], **options)
        except Exception:  # It has many ways to say that it sees no table, and Railbook's own grid stands.
            continue
        for table in found:
            yield flavor, [float(right) - x for _, right in table.cols[:-1]]

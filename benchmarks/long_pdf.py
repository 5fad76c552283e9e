"""Writes a catalog of any length, a ruled table on every page: `python -m benchmarks.long_pdf FILE PAGES`."""

import sys

from reportlab.platypus import PageBreak, SimpleDocTemplate, Table

HEADERS = ["Model", "Height H", "Width W", "Length L", "C kN", "C0 kN", "Mass kg"]
SIZES = range(15, 65, 5)
STYLE = [("GRID", (0, 0), (-1, -1), 0.5, "black")]


def page_table(page: int) -> Table:
    rows = [
        [f"AB{size}C{page}", size + 9, 3 * size, 4 * size + page, size * 11 / 10, size * 2, size / 20]
        for size in SIZES
    ]
    return Table([HEADERS, *rows], style=STYLE)


if __name__ == "__main__":
    path, pages = sys.argv[1:]
    SimpleDocTemplate(path).build(
        [part for page in range(int(pages)) for part in (page_table(page), PageBreak())]
    )

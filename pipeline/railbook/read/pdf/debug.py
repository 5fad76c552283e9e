"""Draws a picture of a page with the cells that were found on it."""

from pathlib import Path

from PIL import Image, ImageDraw

from railbook.read.pdf.results import PageResult
from railbook.read.picture_files import POINTS_PER_INCH


def draw(picture: Image.Image, dpi: float, page: PageResult, folder: Path) -> None:
    """Outline each table's cells on a page's picture, and save it as page-NNNN.png in the folder."""
    scale, pen = dpi / POINTS_PER_INCH, ImageDraw.Draw(picture)
    for number, table in enumerate(page.tables, start=1):
        for index, row in enumerate(table.grid.boxes):
            for box in set(row):
                colour = "darkorange" if index < table.header_rows else "red"
                pen.rectangle([edge * scale for edge in box[1:]], outline=colour, width=2)
        left, top = (min(box[side] for row in table.grid.boxes for box in row) * scale for side in (1, 2))
        label = f"{number}: {table.method}, quality {table.quality:.2f}"
        pen.text((left, top - 22), label, fill="red", font_size=18, stroke_width=2, stroke_fill="white")
    picture.save(folder / f"page-{page.number:04}.png")

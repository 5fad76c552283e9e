"""A picture of a page with the cells that were found on it."""

from pathlib import Path

import pypdfium2

from railbook.read.pdf.results import Found

_LONGER_SIDE_PIXELS = 1800


def draw(page: pypdfium2.PdfPage, tables: list[Found], target: Path) -> None:
    from PIL import ImageDraw

    scale = _LONGER_SIDE_PIXELS / max(page.get_size())
    picture = page.render(scale=scale).to_pil().convert("RGB")
    pen = ImageDraw.Draw(picture)
    for number, table in enumerate(tables, start=1):
        for index, row in enumerate(table.grid.boxes):
            for box in set(row):
                colour = "darkorange" if index < table.header_rows else "red"
                pen.rectangle([edge * scale for edge in box[1:]], outline=colour, width=2)
        left, top = (min(box[side] for row in table.grid.boxes for box in row) * scale for side in (1, 2))
        label = f"{number}: {table.method}, quality {table.quality:.2f}"
        pen.text((left, top - 22), label, fill="red", font_size=18, stroke_width=2, stroke_fill="white")
    picture.save(target)

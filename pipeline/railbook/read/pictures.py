"""A page as a picture, to show beside what was read from it."""

from contextlib import closing
from pathlib import Path

from PIL import Image

from railbook.read.pdf.survey import open_document

POINTS_PER_INCH = 72


def page_picture(path: Path, page: int, dpi: float = 100) -> Image.Image:
    """A `Box` on the page, times `dpi / 72`, gives its pixels."""
    with closing(open_document(path)) as document, closing(document[page - 1]) as shown:
        picture: Image.Image = shown.render(scale=dpi / POINTS_PER_INCH).to_pil().convert("RGB")
        return picture

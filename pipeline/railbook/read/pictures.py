"""Renders a page as a picture, to show beside what was read from it."""

from contextlib import closing
from pathlib import Path

from PIL import Image

from railbook.read import limits, scan
from railbook.read.pdf.survey import open_document
from railbook.read.picture_files import POINTS_PER_INCH, is_picture, picture_page
from railbook.read.source import scanned_pages


def page_picture(path: Path, page: int, dpi: float = 100) -> Image.Image:
    """Render one page of a PDF or picture file. A scan comes straightened, as it was read.

    A `Box` on the page, times `dpi / 72`, gives its pixels.
    """
    if scan.is_installed() and (is_picture(path) or page in scanned_pages(path)):
        from railbook.read.scan.preparing import straightened

        if prepared := straightened(path, page):
            return prepared.picture(dpi)
    if is_picture(path):
        picture, own_dpi = picture_page(path, page)
        return picture.resize((round(picture.width * dpi / own_dpi), round(picture.height * dpi / own_dpi)))
    with closing(open_document(path)) as document, closing(document[page - 1]) as shown:
        scale = dpi / POINTS_PER_INCH
        pixels = round(shown.get_width() * shown.get_height() * scale**2)
        limits.refuse_past(limits.PIXELS, pixels, "pixels", f"{path}, page {page}")
        rendered: Image.Image = shown.render(scale=scale).to_pil().convert("RGB")
        return rendered

"""Reads a batch of pages. It runs in another process, and keeps nothing of a page once it is read."""

import logging
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

import pdfplumber
import pypdfium2
from pdfminer.pdfpage import PDFPage
from pdfplumber.page import Page

from railbook.read.pdf.content import content_of, visible_area
from railbook.read.pdf.fonts import Fonts
from railbook.read.pdf.geometry import Rect
from railbook.read.pdf.hidden import drop_hidden_digits
from railbook.read.pdf.page import page_tables
from railbook.read.pdf.pixels import refuse_too_many_pixels
from railbook.read.pdf.results import PageResult
from railbook.read.pdf.rivals import camelot_columns
from railbook.read.pdf.survey import look_at, open_document
from railbook.read.pdf.unmapped import GlyphNamer
from railbook.read.picture_files import POINTS_PER_INCH

_DEBUG_PIXELS = 1800


def read_pages(
    path: Path, debug_folder: Path | None, is_surveyed: bool, numbers: list[int]
) -> list[PageResult]:
    """Find the tables on some pages. If `is_surveyed`, skip the pages that show no sign of one."""
    # pdfminer logs every oddity of a font; what matters here is reported by page.
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    results = []
    with closing(open_document(path)) as document, closing(_Pages(path)) as pages:
        for number in numbers:
            try:
                result = _read_page(path, document, pages, number, is_surveyed, debug_folder is not None)
            except Exception as error:  # Whatever a damaged page makes a library raise costs only that page.
                results.append(PageResult.failed(number, error))
                continue
            results.append(result)
            if debug_folder:
                _draw(document, result, debug_folder)
    return results


def _draw(document: pypdfium2.PdfDocument, result: PageResult, folder: Path) -> None:
    from railbook.read.pdf.debug import draw

    with closing(document[result.number - 1]) as page:
        scale = _DEBUG_PIXELS / max(page.get_size())
        draw(page.render(scale=scale).to_pil().convert("RGB"), scale * POINTS_PER_INCH, result, folder)


class _Pages:
    """Gives pdfplumber's pages in rising order, without the list of all pages that it would keep."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._pdf: pdfplumber.PDF | None = None
        self._rest: Iterator[tuple[int, PDFPage]] = iter(())

    def get(self, number: int) -> Page:
        if self._pdf is None:
            self._pdf = pdfplumber.open(self._path)
            self._pdf.rsrcmgr = Fonts()
            self._rest = enumerate(PDFPage.create_pages(self._pdf.doc), start=1)
        for found, page in self._rest:
            if found == number:
                return Page(self._pdf, page, page_number=number)
        raise ValueError("it is missing from the file's list of pages")

    def close(self) -> None:
        if self._pdf:
            self._pdf.stream.close()


def _read_page(
    path: Path, document: pypdfium2.PdfDocument, pages: _Pages, number: int, is_surveyed: bool, is_drawn: bool
) -> PageResult:
    """Find one page's tables, or only say what kind of page it is if it has none or needs OCR."""
    with closing(document[number - 1]) as shown:
        look = look_at(shown) if is_surveyed else "tables"
        if look not in ("tables", "picture") and not is_drawn:
            return PageResult(number, look)
        with closing(pages.get(number)) as page:
            refuse_too_many_pixels(page.page_obj)
            if look != "tables":
                return PageResult(number, look)
            content, visible = content_of(page, GlyphNamer(shown)), visible_area(page)
            media = Rect(
                -visible.left,
                -visible.top,
                page.layout.width - visible.left,
                page.layout.height - visible.top,
            )
        if content is None:
            return PageResult(number, "picture")
        drop_hidden_digits(content, shown)
    return page_tables(content, number, partial(camelot_columns, path, number, media))

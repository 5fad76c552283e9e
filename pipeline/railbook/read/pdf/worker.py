"""Reads a batch of pages. It runs in another process, and keeps nothing of a page once it is read."""

import logging
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import pdfplumber
import pypdfium2
from pdfminer.pdfpage import PDFPage
from pdfplumber.page import Page

from railbook.read.pdf import stream
from railbook.read.pdf.content import content_of, visible_area
from railbook.read.pdf.debug import draw
from railbook.read.pdf.fonts import Fonts
from railbook.read.pdf.page import page_tables
from railbook.read.pdf.results import PageResult, UnreadablePageError
from railbook.read.pdf.survey import look_at, open_document
from railbook.read.pdf.unmapped import GlyphNamer


def read_pages(path: Path, numbers: list[int], debug_folder: Path | None) -> list[PageResult]:
    # pdfminer logs every oddity of a font; what matters here is reported by page.
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    results = []
    with closing(open_document(path)) as document, closing(_Pages(path)) as pages:
        for number in numbers:
            try:
                result = _read_page(path, document, pages, number)
            except Exception as error:  # Whatever a damaged page makes a library raise costs only that page.
                detail = str(error)[:200].rstrip(".") or type(error).__name__
                cause = detail if isinstance(error, UnreadablePageError) else f"it may be damaged ({detail})"
                results.append(PageResult(number, "blank", [], cause))
                continue
            results.append(result)
            if debug_folder:
                with closing(document[number - 1]) as page:
                    draw(page, result.tables, debug_folder / f"page-{number:04}.png")
    return results


class _Pages:
    """pdfplumber's pages in rising order, without the list of all pages that it would keep."""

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


def _read_page(path: Path, document: pypdfium2.PdfDocument, pages: _Pages, number: int) -> PageResult:
    with closing(document[number - 1]) as shown:
        look = look_at(shown)
        if look != "tables":
            return PageResult(number, look, [])
        with closing(pages.get(number)) as page:
            content, visible = content_of(page, GlyphNamer(shown)), visible_area(page)
            origin = (visible.left, page.layout.height - visible.top)
    tables = page_tables(content, number, lambda area: stream.column_edges(path, number, area, origin))
    return PageResult(number, look, tables)

"""Exits with 0 if a file has a page that OCR could read, so that `make add` installs OCR only when needed."""

import sys
from contextlib import closing, suppress
from pathlib import Path

from pypdfium2 import PdfiumError

from railbook.errors import InputError
from railbook.read.pdf.survey import is_scanned, open_document
from railbook.read.picture_files import is_picture, page_count
from railbook.read.source import is_pdf


def needs_ocr(path: Path) -> bool:
    """Tell whether a file is a picture, or a PDF with a scanned page, that is within the limits for OCR."""
    # `railbook add` runs next, and explains what is wrong with a file.
    with suppress(OSError, InputError, PdfiumError):
        if not is_pdf(path):
            return is_picture(path) and page_count(path) > 0
        with closing(open_document(path)) as document:
            pages = enumerate(document, start=1)
            scanned = (number for number, page in pages if is_scanned(page, page.get_textpage()))
            return any(_is_within_limits(path, number) for number in scanned)
    return False


def _is_within_limits(path: Path, number: int) -> bool:
    from railbook.read.pdf.worker import read_pages

    return not read_pages(path, None, True, [number])[0].failure


if __name__ == "__main__":
    sys.exit(not needs_ocr(Path(sys.argv[1])))

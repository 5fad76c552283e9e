"""For `make add`, which installs OCR only when it is needed: exits with 0 if the file has a scanned page."""

import sys
from contextlib import closing, suppress
from pathlib import Path

from pypdfium2 import PdfiumError

from railbook.errors import InputError
from railbook.read.pdf.survey import is_scanned, open_document
from railbook.read.picture_files import is_picture
from railbook.read.source import is_pdf


def needs_ocr(path: Path) -> bool:
    # `railbook add` runs next, and explains what is wrong with a file.
    with suppress(OSError, InputError, PdfiumError):
        if not is_pdf(path):
            return is_picture(path)
        with closing(open_document(path)) as document:
            return any(is_scanned(page, page.get_textpage()) for page in document)
    return False


if __name__ == "__main__":
    sys.exit(not needs_ocr(Path(sys.argv[1])))

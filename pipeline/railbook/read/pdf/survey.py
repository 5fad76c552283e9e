"""Takes a quick look at a PDF with PDFium: whether it opens, and which pages are worth reading closely."""

import re
from itertools import islice, pairwise
from pathlib import Path

import pypdfium2
from pypdfium2 import raw

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.pdf.geometry import Phrase, Rect, around, lines_of
from railbook.read.pdf.results import Look, UnreadablePageError

HEAD_OF_PAGE = 0.3
_PAGE_RANGE = re.compile(r"(\d{1,9})(?:(-)(\d{1,9})?)?")
_NUMBER = re.compile(r"[-+±(]?\d[\d.,×x/)]*|[-–—]")
_NUMBERS_IN_ROW = 4
_LINES_IN_COLUMNS = 3
_SHORT_IN_HEIGHTS = 8
_LEAST_CHARACTERS = 12
_LONGEST_STAMP = 120
_OBJECTS_OF_A_SCAN = 50
_OBJECTS_OF_OUTLINES = 30
_MOST_CHARACTERS = 200_000


def open_document(path: Path) -> pypdfium2.PdfDocument:
    """Open a PDF, or raise an InputError if it is encrypted, damaged or too long."""
    try:
        document = pypdfium2.PdfDocument(path)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise InputError(
                f"{path}: the PDF is encrypted. Open it with its password, and save a copy without one."
            ) from None
        raise damaged(path) from None
    limits.refuse_past(limits.PAGES, len(document), "pages", str(path))
    return document


def damaged(path: Path) -> InputError:
    return InputError(f"{path}: the PDF is truncated or damaged, or has no pages. Download it again.")


def is_complete(path: Path) -> bool:
    """Tell whether a PDF has its end.

    Readers repair one that was cut short, and show only some of its tables.
    """
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 65_536, 0))
        _, marker, rest = file.read().rpartition(b"%%EOF")
    return bool(marker) and not re.search(rb"\d+ \d+ obj", rest)


def chosen_pages(selection: str | None, count: int, path: Path) -> list[int]:
    """Parse a selection such as `3,11-12`, `20-` or `all` into sorted page numbers."""
    if selection is None or selection.strip().lower() == "all":
        return list(range(1, count + 1))
    pages: set[int] = set()
    for part in selection.replace(" ", "").replace("–", "-").split(","):
        found = _PAGE_RANGE.fullmatch(part)
        if not found:
            raise InputError(f"--pages: '{part}' is no page or range. Write them like 3,11-12 or 20- or all.")
        first, last = int(found[1]), int(found[3] or (count if found[2] else found[1]))
        if not 1 <= first <= last <= count:
            raise InputError(f"--pages: '{part}' is not within {path}, which has pages 1-{count}.")
        pages.update(range(first, last + 1))
    return sorted(pages)


def look_at(page: pypdfium2.PdfPage) -> Look:
    """Class a page at a glance: as a picture, as likely tables or a few figures, as text, or as blank."""
    text_page = page.get_textpage()
    count = text_page.count_chars()
    if count > _MOST_CHARACTERS:
        raise UnreadablePageError(f"it has {count:,} characters, and the limit is {_MOST_CHARACTERS:,}")
    text = text_page.get_text_range()
    if is_scanned(page, text_page):
        return "picture"
    if len(text.split()) >= 4 and (_has_rows_of_numbers(text) or _has_columns(text_page)):
        return "tables"
    head = text_page.get_text_bounded(bottom=(1 - HEAD_OF_PAGE) * page.get_height())
    return "figures" if any(map(_is_short_row, head.splitlines())) else "text" if count else "blank"


def _is_short_row(line: str) -> bool:
    numbers = [_NUMBER.fullmatch(word) is not None for word in line.split()]
    return sum(numbers) > 1 and 2 * sum(numbers) >= len(numbers)


def is_scanned(page: pypdfium2.PdfPage, text_page: pypdfium2.PdfTextPage) -> bool:
    """Tell whether a page is a picture, or is drawn as outlines.

    A scan may have a line of real text stamped on.
    """
    count = text_page.count_chars()
    if count >= _LONGEST_STAMP or (
        count >= _LEAST_CHARACTERS and _has_rows_of_numbers(text_page.get_text_range())
    ):
        return False
    is_outlined = not count and raw.FPDFPage_CountObjects(page) > _OBJECTS_OF_OUTLINES
    return is_outlined or _pictured_share(page) > (0.25 if count < _LEAST_CHARACTERS else 0.8)


def has_large_picture(page: pypdfium2.PdfPage) -> bool:
    return _pictured_share(page) > 0.25


def _pictured_share(page: pypdfium2.PdfPage) -> float:
    """Return the share of a page that pictures cover. Scanners write it as one picture, or as strips."""
    first_objects = islice(page.get_objects(), _OBJECTS_OF_A_SCAN)
    boxes = [each.get_bounds() for each in first_objects if each.type == raw.FPDF_PAGEOBJ_IMAGE]
    covered = sum((right - left) * (top - bottom) for left, bottom, right, top in boxes)
    return float(covered / (page.get_width() * page.get_height()))


def _has_rows_of_numbers(text: str) -> bool:
    """Tell whether the page or one of its lines is largely numbers, or several lines in a row end in one."""
    words = text.split()
    if 5 * sum(_NUMBER.fullmatch(word) is not None for word in words) > 2 * len(words):
        return True
    run = 0
    for line in text.splitlines():
        numbers = [_NUMBER.fullmatch(word) is not None for word in line.split()]
        if sum(numbers) >= _NUMBERS_IN_ROW and 2 * sum(numbers) > len(numbers):
            return True
        run = run + 1 if numbers and numbers[-1] else 0
        if run >= _NUMBERS_IN_ROW:
            return True
    return False


def _has_columns(text_page: pypdfium2.PdfTextPage) -> bool:
    """Tell whether short pieces of text stand side by side, with the same gap in several lines."""
    boxes = (text_page.get_rect(index) for index in range(text_page.count_rects()))
    pieces = [Phrase("", Rect(left, -top, right, -low), 2 * (top - low)) for left, low, right, top in boxes]
    gaps = []
    for line in lines_of(pieces):
        height = max(piece.size for piece in line) / 2
        cells = [line[0].box]
        for piece in line[1:]:
            if piece.box.left - cells[-1].right < height:
                cells[-1] = around([cells[-1], piece.box])
            else:
                cells.append(piece.box)
        gaps += [
            (before, after, height)
            for before, after in pairwise(cells)
            if min(before.right - before.left, after.right - after.left) < _SHORT_IN_HEIGHTS * height
            if max(before.right - before.left, after.right - after.left) < 2 * _SHORT_IN_HEIGHTS * height
        ]
    runs = [1] * len(gaps)
    for index, (upper, over, height) in enumerate(gaps):
        for later, (lower, under, _) in enumerate(gaps[index + 1 : index + 60], start=index + 1):
            if (
                0 < lower.y - upper.y < 5 * height
                and max(upper.misalignment(lower), over.misalignment(under)) < 1.5
            ):
                runs[later] = max(runs[later], runs[index] + 1)
    return max(runs, default=0) >= _LINES_IN_COLUMNS

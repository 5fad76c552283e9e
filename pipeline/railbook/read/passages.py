"""Reads a file's running text, which no snapshot keeps."""

from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import chain
from pathlib import Path

from railbook.errors import InputError
from railbook.read.decoding import decoded
from railbook.read.grid import Grid
from railbook.read.office import OFFICE_STARTS, office_parts
from railbook.read.picture_files import is_picture
from railbook.read.source import is_pdf, scanned_pages
from railbook.read.spelling import spelled

# What holds for all of a catalog is said early in it, and its date on the last page.
_MOST_PAGES = 300
_MOST_LINES = 200_000
_LINES_IN_PASSAGE = 10


def passages_of(path: Path, encoding: str | None) -> Iterator[tuple[str, str]]:
    """Yield the file's text a page or a few lines at a time, each after its place.

    A workbook gives its titles and cells.
    """
    if is_picture(path):
        yield from ((f"page {number}", spelled(text)) for number, text in sorted(scanned_pages(path).items()))
        return
    if is_pdf(path):
        yield from _pages(path)
        return
    content = path.read_bytes()
    with suppress(InputError):
        if content.startswith(OFFICE_STARTS):
            yield from map(_office_passage, office_parts(path, content, []))
            return
        lines = decoded(content, str(path), encoding).split("\n")[:_MOST_LINES]
        for start in range(0, len(lines), _LINES_IN_PASSAGE):
            own = lines[start : start + _LINES_IN_PASSAGE]
            yield f"lines {start + 1}-{start + len(own)}", spelled(" ".join(own))


def metadata_of(path: Path) -> dict[str, str]:
    """Return what a PDF says of itself, such as `Title`, `Author` and `CreationDate`.

    Other files say nothing.
    """
    if not is_pdf(path):
        return {}
    from railbook.read.pdf.survey import open_document

    with closing(open_document(path)) as document:
        return dict(document.get_metadata_dict(skip_empty=True))


def _office_passage(part: Grid | tuple[int, str]) -> tuple[str, str]:
    if isinstance(part, Grid):
        remarks = (numbers.text for numbers in part.left_out)
        return part.start, spelled(" ".join(chain(part.captions, *part.rows[:_LINES_IN_PASSAGE], remarks)))
    return f"line {part[0]}", spelled(part[1])


def _pages(path: Path) -> Iterator[tuple[str, str]]:
    from pypdfium2 import PdfiumError

    from railbook.read.pdf.survey import open_document

    scanned = scanned_pages(path)
    with closing(open_document(path)) as document:
        for index in sorted({*range(min(len(document), _MOST_PAGES)), len(document) - 1}):
            with suppress(PdfiumError), closing(document[index]) as page:
                yield (
                    f"page {index + 1}",
                    spelled(scanned.get(index + 1) or page.get_textpage().get_text_range()),
                )

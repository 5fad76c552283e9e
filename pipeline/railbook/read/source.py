"""Reads any supported file into grids. Its first bytes say what it is, and its name whether text is CSV."""

import hashlib
import stat
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.csv_tables import csv_grids, has_quoted_lines, is_delimited
from railbook.read.decoding import decoded
from railbook.read.extracted import with_extracted
from railbook.read.grid import Grid
from railbook.read.office import OFFICE_STARTS, office_parts
from railbook.read.picture_files import is_picture
from railbook.read.side_by_side import parted
from railbook.read.text import text_grids, with_captions

_UNREADABLE = {
    b"{\\rtf": "an RTF document. Save it as DOCX",
    b"\x1f\x8b": "compressed. Unpack it first",
}


@dataclass(frozen=True)
class ReadOptions:
    pages: str | None = None
    """Of a PDF, such as `3,11-12`."""
    encoding: str | None = None
    debug_folder: Path | None = None
    on_progress: Callable[[int, int], None] = lambda done, total: None


@dataclass
class SourceFile:
    """The tables that were read from one file, with its hash."""

    sha256: str
    grids: list[Grid]
    problems: list[str] = field(default_factory=list)
    """What could not be read, page by page."""
    is_pdf: bool = False
    """Or a picture file."""

    @property
    def has_pages(self) -> bool:
        return any(grid.boxes for grid in self.grids)


def read_source(path: Path, options: ReadOptions | None = None) -> SourceFile:
    """Read a file's tables. A file without any raises an InputError that gives the likely cause."""
    try:
        source = _read(path, options or ReadOptions())
    except OSError as error:
        raise InputError(f"{error.filename or path}: {error.strerror or error}.") from None
    if not source.grids:
        raise InputError(
            f"{path}: no table found. Railbook reads cells separated by tabs, Markdown and HTML tables, "
            "files named .csv, XLSX, XLS, ODS, DOCX, ODT, PDFs and scans."
        )
    source.grids = [part for grid in source.grids for part in parted(grid)]
    return source


def is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(1024)
    return b"%PDF-" in start and not start.startswith(OFFICE_STARTS)


def _read(path: Path, options: ReadOptions) -> SourceFile:
    """Check a file's type and size, and pass it to the reader of pages or to those of other formats."""
    status = path.stat()
    if not stat.S_ISREG(status.st_mode):
        raise InputError(f"{path}: not a file. Name the catalog's PDF, text or workbook.")
    if not status.st_size:
        raise InputError(f"{path}: the file is empty. Download or save it again.")
    if is_pdf(path) or is_picture(path):
        limits.refuse_past(limits.PDF_BYTES, status.st_size, "bytes", str(path))
        return _read_pdf(path, options)
    if path.suffix.lower() == ".pdf":
        raise InputError(f"{path}: named .pdf, but it does not begin like a PDF. Download it again.")
    if options.pages or options.debug_folder:
        raise InputError(f"{path}: --pages and --debug are for PDFs and pictures, and this is neither.")
    limits.refuse_past(limits.TEXT_BYTES, status.st_size, "bytes", str(path))
    content = path.read_bytes()
    source = SourceFile(hashlib.sha256(content).hexdigest(), [])
    source.grids = _grids(path, content, options, source.problems)
    return source


def _read_pdf(path: Path, options: ReadOptions) -> SourceFile:
    from railbook.read.document import PagedFile

    sha256 = _sha256(path)
    grids, problems = PagedFile(path, sha256, options.debug_folder, options.on_progress).grids(options.pages)
    return SourceFile(sha256, grids, problems, is_pdf=True)


def scanned_pages(path: Path) -> dict[int, str]:
    """Return the text of each page that OCR has read of this file."""
    from railbook.read.pdf import cache

    return {page.number: page.text for page in cache.load(_sha256(path)).values() if page.look == "scan"}


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _grids(path: Path, content: bytes, options: ReadOptions, problems: list[str]) -> list[Grid]:
    for start, what in _UNREADABLE.items():
        if content.startswith(start):
            raise InputError(f"{path}: this is {what}.")
    if content.startswith(OFFICE_STARTS):
        return with_captions(office_parts(path, content, problems), str(path))
    text = decoded(content, str(path), options.encoding)
    limits.refuse_past(limits.LINES, text.count("\n"), "lines", str(path))
    if path.suffix.lower() == ".csv" or has_quoted_lines(text):
        return csv_grids(text, str(path))
    grids = text_grids(text, str(path))
    return csv_grids(text, str(path)) if not grids and is_delimited(text) else with_extracted(text, grids)

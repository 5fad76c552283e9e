"""A whole PDF: each page is read at most once, as text or, if it is a picture, by OCR."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from pathlib import Path

from railbook.errors import InputError
from railbook.read.grid import Grid
from railbook.read.pdf import cache, survey
from railbook.read.pdf.pool import BatchReader, read_in_parallel
from railbook.read.pdf.results import PageResult
from railbook.read.pdf.sequence import in_sequence

_MOST_WORKERS = 8
# A batch opens the file anew, which frees what the libraries have kept of the last one.
_LARGEST_BATCH = 25
_FOOT_OF_PAGE = 0.7
_OCR = "Run an OCR tool on it, and give Railbook the text, Markdown or HTML that it writes."


@dataclass
class Document:
    path: Path
    sha256: str
    debug_folder: Path | None
    on_progress: Callable[[int, int], None]
    _known: dict[int, PageResult] = field(default_factory=dict)

    def grids(self, selection: str | None) -> tuple[list[Grid], list[str]]:
        """The tables, and a message for each page that could not be read."""
        with closing(survey.open_document(self.path)) as document:
            if not survey.is_complete(self.path):
                raise survey.damaged(self.path)
            numbers = survey.chosen_pages(selection, len(document), self.path)
        if self.debug_folder:
            self.debug_folder.mkdir(parents=True, exist_ok=True)
        else:
            self._known = cache.load(self.sha256)
        self._read_text([number for number in numbers if number not in self._known], is_surveyed=True)
        self._read_text(sorted(self._beside_page_breaks().intersection(numbers)), is_surveyed=False)
        pages = {number: self._known[number] for number in numbers}
        grids = in_sequence(pages)
        path = self.path
        problems = [
            f"{path}, page {page.number} was not read: {page.failure}."
            for page in pages.values()
            if page.failure
        ]
        scanned = [page.number for page in pages.values() if page.look == "picture"]
        if not grids:
            raise InputError(_why_empty(path, problems, len(scanned) / len(pages)))
        if scanned:
            problems.append(f"{path}: only a picture on page {_ranges(scanned)}. A table there needs OCR.")
        return grids, problems

    def _beside_page_breaks(self) -> set[int]:
        """Pages that showed no table to the survey, but may hold the header or the last row of one."""
        beside = set()
        for page in self._known.values():
            if page.tables and not page.tables[0].header_rows:
                beside.add(page.number - 1)
            if any(table.grid.boxes[-1][0].bottom > _FOOT_OF_PAGE * page.height for table in page.tables):
                beside.add(page.number + 1)
        return {number for number in beside & self._known.keys() if self._known[number].look == "text"}

    def _read_text(self, numbers: list[int], is_surveyed: bool) -> None:
        if numbers:
            from railbook.read.pdf.worker import read_pages

            read = partial(read_pages, self.path, self.debug_folder, is_surveyed)
            self._read(read, numbers, _MOST_WORKERS, _LARGEST_BATCH)

    def _read(self, read: BatchReader, numbers: list[int], most_workers: int, largest_batch: int) -> None:
        for done, page in enumerate(read_in_parallel(read, numbers, most_workers, largest_batch), start=1):
            page.share_texts()
            self._known[page.number] = page
            if not page.failure:
                cache.add(self.sha256, page)
            self.on_progress(done, len(numbers))


def _why_empty(path: Path, problems: list[str], scanned_share: float) -> str:
    if problems:
        return "\n".join([*problems[:5], f"{path}: no table could be read. {_OCR}"])
    if scanned_share >= 0.5:
        return f"{path}: the pages are scanned pictures without text. {_OCR}"
    return f"{path}: no table found. Are its tables pictures or outlines? {_OCR}"


def _ranges(numbers: list[int]) -> str:
    runs = [
        [number for _, number in run]
        for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)

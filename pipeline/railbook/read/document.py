"""Reads a whole PDF or picture file: each page at most once, as text or, if it is a picture, by OCR."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from pathlib import Path

from railbook.errors import InputError
from railbook.read import scan
from railbook.read.grid import Grid
from railbook.read.pdf import cache, survey
from railbook.read.pdf.pool import BatchReader, read_in_parallel
from railbook.read.pdf.results import PageResult, PageTable
from railbook.read.pdf.sequence import in_sequence
from railbook.read.picture_files import is_picture, page_count

_MOST_WORKERS = 8
# A batch opens the file anew, which frees what the libraries have kept of the last one.
_LARGEST_BATCH = 25
_MOST_OCR_WORKERS = 4
_SCAN_ADVICE = "OCR needs a flat, sharp picture whose digits are 8 pixels tall, or a scan at 200 dpi."
_PDF_ADVICE = "If its tables are pictures on pages of text, save those pages as PNG or TIFF, and add that."


@dataclass
class PagedFile:
    """Reads the pages of one PDF or picture file, using the cache for those read before."""

    path: Path
    sha256: str
    debug_folder: Path | None
    on_progress: Callable[[int, int], None]
    _known: dict[int, PageResult] = field(default_factory=dict)

    def grids(self, selection: str | None) -> tuple[list[Grid], list[str]]:
        """Read the selected pages, and return their tables and a message for each page that failed."""
        numbers = survey.chosen_pages(selection, self._page_count(), self.path)
        if self.debug_folder:
            self.debug_folder.mkdir(parents=True, exist_ok=True)
        else:
            self._known = cache.load(self.sha256)
        new = [number for number in numbers if number not in self._known]
        if is_picture(self.path):
            self._known |= {number: PageResult(number, "picture") for number in new}
        else:
            self._read_text(new, is_surveyed=True)
            self._read_text(sorted(self._beside_page_breaks().intersection(numbers)), is_surveyed=False)
        self._read_scans([number for number in numbers if self._known[number].look == "picture"])
        pages = {number: self._known[number] for number in numbers}
        grids, problems = in_sequence(pages), _problems(self.path, list(pages.values()))
        if not grids:
            is_scan = any(page.look == "scan" for page in pages.values())
            advice = _SCAN_ADVICE if is_scan else _PDF_ADVICE
            raise InputError("\n".join(problems[-5:] or [f"{self.path}: no table found. {advice}"]))
        return grids, problems

    def _page_count(self) -> int:
        if is_picture(self.path):
            return page_count(self.path)
        with closing(survey.open_document(self.path)) as document:
            if not survey.is_complete(self.path):
                raise survey.damaged(self.path)
            return len(document)

    def _beside_page_breaks(self) -> set[int]:
        """Return the pages that the survey passed over, but that may hold a table's header or last row."""
        beside = set()
        looks = {number: page.look for number, page in self._known.items()}
        for number, page in self._known.items():
            tops = [table.grid.boxes[0][0].top for table in page.tables[:1] if _lacks_header(table)]
            if (
                tops
                and tops[0] < survey.HEAD_OF_PAGE * page.height
                and looks.get(number - 1) in ("text", "figures")
            ):
                beside.add(number - 1)
            if page.tables and looks.get(number + 1) == "figures":
                beside.add(number + 1)
        return beside

    def _read_text(self, numbers: list[int], is_surveyed: bool) -> None:
        if numbers:
            from railbook.read.pdf.worker import read_pages

            read = partial(read_pages, self.path, self.debug_folder, is_surveyed)
            self._read(read, numbers, _MOST_WORKERS, _LARGEST_BATCH)

    def _read_scans(self, numbers: list[int]) -> None:
        if numbers and scan.is_installed():
            self._read(partial(_read_by_ocr, self.path, self.debug_folder), numbers, _MOST_OCR_WORKERS, 1)

    def _read(self, read: BatchReader, numbers: list[int], most_workers: int, largest_batch: int) -> None:
        for done, page in enumerate(read_in_parallel(read, numbers, most_workers, largest_batch), start=1):
            page.share_texts()
            self._known[page.number] = page
            if not page.failure:
                cache.add(self.sha256, page)
            self.on_progress(done, len(numbers))


def _read_by_ocr(path: Path, debug_folder: Path | None, numbers: list[int]) -> list[PageResult]:
    """Read scanned pages in a worker. Only it imports the libraries, whose threads do not survive a fork."""
    from railbook.read.scan.page import read_scans

    return read_scans(path, debug_folder, numbers)


def _lacks_header(table: PageTable) -> bool:
    """Tell whether a table needs a header and has none. Two columns are a list, such as the contents."""
    return not table.header_rows and len(table.grid.rows[0]) > 2


def _problems(path: Path, pages: list[PageResult]) -> list[str]:
    problems = [f"{path}, page {page.number} was not read: {page.failure}." for page in pages if page.failure]
    if pictures := [page.number for page in pages if page.look == "picture"]:
        problems.append(
            f"{path}: only a picture on page {_ranges(pictures)}, and reading a scanned page takes OCR. "
            + scan.HOW_TO_INSTALL
        )
    return problems


def _ranges(numbers: list[int]) -> str:
    runs = [
        [number for _, number in run]
        for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)

"""A whole PDF: its pages read in parallel, each at most once."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing
from itertools import groupby
from pathlib import Path

from railbook.errors import InputError
from railbook.read.grid import Grid
from railbook.read.pdf import cache, survey
from railbook.read.pdf.results import PageResult
from railbook.read.pdf.sequence import in_sequence

_MOST_WORKERS = 8
# A batch opens the file anew, which frees what the libraries have kept of the last one.
_LARGEST_BATCH = 25
_BATCHES_PER_WORKER = 2
_OCR = "Run an OCR tool on it, and give Railbook the text, Markdown or HTML that it writes."


def pdf_grids(
    path: Path,
    sha256: str,
    selection: str | None,
    debug_folder: Path | None,
    on_progress: Callable[[int, int], None],
) -> tuple[list[Grid], list[str]]:
    """The tables, and a message for each page that could not be read."""
    with closing(survey.open_document(path)) as document:
        if not survey.is_complete(path):
            raise survey.damaged(path)
        numbers = survey.chosen_pages(selection, len(document), path)
    known = cache.load(sha256)
    if debug_folder:
        debug_folder.mkdir(parents=True, exist_ok=True)
    if missing := [number for number in numbers if debug_folder or number not in known]:
        for done, result in enumerate(_read(path, missing, debug_folder), start=1):
            result.share_texts()
            known[result.number] = result
            on_progress(done, len(missing))
        cache.save(sha256, known)
    pages = [known[number] for number in numbers]
    grids = in_sequence({page.number: page.tables for page in pages})
    problems = [f"{path}, page {page.number} was not read: {page.failure}." for page in pages if page.failure]
    scanned = [page.number for page in pages if page.look == "picture"]
    if not grids:
        raise InputError(_why_empty(path, problems, len(scanned) / len(pages)))
    if scanned:
        problems.append(f"{path}: only a picture on page {_ranges(scanned)}. A table there needs OCR.")
    return grids, problems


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


def _read(path: Path, numbers: list[int], debug_folder: Path | None) -> Iterator[PageResult]:
    workers = min(_processors(), _MOST_WORKERS, len(numbers))
    count = min(max(workers * _BATCHES_PER_WORKER, -(-len(numbers) // _LARGEST_BATCH)), len(numbers))
    batches = [numbers[start::count] for start in range(count)]
    while batches:
        lost: list[list[int]] = []
        yield from _in_parallel(path, batches, debug_folder, workers, lost)
        # A page that crashes its process takes the pool along. Read one by one, it is the first lost.
        batches = [[number] for batch in lost for number in batch]
        if batches and workers == 1 and len(lost[0]) == 1:
            yield PageResult(batches.pop(0)[0], "blank", [], "it crashed the PDF library")
        workers = 1


def _in_parallel(
    path: Path, batches: list[list[int]], debug_folder: Path | None, workers: int, lost: list[list[int]]
) -> Iterator[PageResult]:
    from railbook.read.pdf.worker import read_pages

    pool = ProcessPoolExecutor(workers, multiprocessing.get_context(_start_method()), _end_with_parent)
    try:
        jobs = {pool.submit(read_pages, path, batch, debug_folder): batch for batch in batches}
        for job in as_completed(jobs):
            if not isinstance(job.exception(), BrokenProcessPool):
                del jobs[job]
                yield from job.result()
        lost += jobs.values()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_method() -> str:
    """A fork starts with the libraries already imported, but is safe only on Linux and without threads."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def _end_with_parent() -> None:
    """Without this, the workers of a killed run would wait for more pages for ever."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

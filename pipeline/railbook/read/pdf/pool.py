"""Reads pages in other processes, so that all cores work and a crash costs only one page."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool

from railbook.memory import collect_garbage_rarely
from railbook.read.pdf.results import PageResult

_BATCHES_PER_WORKER = 2

BatchReader = Callable[[list[int]], list[PageResult]]


def read_in_parallel(
    read: BatchReader, numbers: list[int], most_workers: int, largest_batch: int
) -> Iterator[PageResult]:
    """Read the pages in batches in worker processes, and yield each result.

    After a crash, the lost pages are read one by one, so that only the guilty one fails.
    """
    workers = min(_processors(), most_workers, len(numbers))
    count = min(max(workers * _BATCHES_PER_WORKER, -(-len(numbers) // largest_batch)), len(numbers))
    batches = [numbers[start::count] for start in range(count)]
    while batches:
        lost: list[list[int]] = []
        yield from _in_pool(read, batches, workers, lost)
        # A page that crashes its process takes the pool along. Read one by one, it is the first lost.
        batches = [[number] for batch in lost for number in batch]
        if batches and workers == 1 and len(lost[0]) == 1:
            yield PageResult(batches.pop(0)[0], "blank", failure="it crashed the library that reads it")
        workers = 1


def _in_pool(
    read: BatchReader, batches: list[list[int]], workers: int, lost: list[list[int]]
) -> Iterator[PageResult]:
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context(_start_method()), _prepare_worker)
    try:
        jobs = {pool.submit(read, batch): batch for batch in batches}
        for job in as_completed(jobs):
            if not isinstance(job.exception(), BrokenProcessPool):
                del jobs[job]
                yield from job.result()
        lost += jobs.values()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_method() -> str:
    """Choose how to start workers.

    A fork has the libraries imported, but is safe only on Linux without threads.
    """
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def _prepare_worker() -> None:
    collect_garbage_rarely()
    _end_with_parent()


def _end_with_parent() -> None:
    """Make this worker exit when its parent does. It would otherwise wait for more pages for ever."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

"""Shares work between this process and a second one, on another core."""

import os
import pickle
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NoReturn, TypeVar

Result = TypeVar("Result")


@contextmanager
def shared(tasks: Sequence[Callable[[], Result]]) -> Iterator[Callable[[], list[Result]]]:
    """Start on the tasks in a second process, and yield a function that joins in and returns all results.

    Each process takes the next task when it is free, so they finish together. Put long tasks first.
    """
    with tempfile.TemporaryFile(buffering=0) as counter:

        def take() -> dict[int, Result]:
            done = {}
            # A fork shares the file's position, and the system moves it for one process at a time.
            while (number := counter.seek(1, os.SEEK_CUR) - 1) < len(tasks):
                done[number] = tasks[number]()
            return done

        with beside(take) as taken_there:

            def results() -> list[Result]:
                done = take() | taken_there()
                # If the other process failed, its tasks are done again here, where their errors show.
                return [done[number] if number in done else task() for number, task in enumerate(tasks)]

            yield results


@contextmanager
def beside(work: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Start `work` in a copy of this process, and yield a function that waits for its result.

    A fork sees the caller's data for free, where an executor would pickle all of it. What `work` changes in
    memory is lost. If it fails or cannot be started, the caller does it instead, and so meets its errors.
    """
    if not _can_fork():
        yield work
        return
    reading_end, writing_end = os.pipe()
    with os.fdopen(reading_end, "rb") as pipe:
        try:
            child = os.fork()
            if child == 0:
                pipe.close()
                _serve(work, writing_end)
        except OSError:
            child = 0
        finally:
            os.close(writing_end)

        def result() -> Result:
            try:
                received: Result = pickle.load(pipe)
            except (EOFError, pickle.UnpicklingError):
                return work()
            return received

        try:
            yield result
        finally:
            if child:
                # A caller that ignores SIGCHLD has nothing left to collect.
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def _can_fork() -> bool:
    # Forking is unsafe on macOS, and wherever another thread may hold a lock.
    return sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1 and threading.active_count() == 1


def _serve(work: Callable[[], object], writing_end: int) -> NoReturn:
    try:
        with os.fdopen(writing_end, "wb") as pipe:
            pipe.write(pickle.dumps(work(), pickle.HIGHEST_PROTOCOL))
    finally:
        # Any other way out would run the caller's clean-up a second time.
        os._exit(0)

"""Does a piece of work on a second core while the caller goes on."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn, TypeVar

Result = TypeVar("Result")


@contextmanager
def beside(work: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Starts `work` in a copy of this process, and yields a function that waits for its result.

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

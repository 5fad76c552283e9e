"""Keeps Python's garbage collector from searching objects that are still in use."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """A run makes a million small objects that live to its end, so searching them would only waste time."""
    gc.disable()
    try:
        yield
    finally:
        # Frozen objects are spared the collection at exit too.
        gc.freeze()
        gc.enable()


def collect_garbage_rarely() -> None:
    """For a worker that reads page after page: its memory must stay flat, whatever its parent has set."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()

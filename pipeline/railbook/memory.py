"""Keeps Python's garbage collector from searching objects that are still in use."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Turn the collector off for a block. A run makes a million small objects that live to its end."""
    gc.disable()
    try:
        yield
    finally:
        # Frozen objects are spared the collection at exit too.
        gc.freeze()
        gc.enable()


def collect_garbage_rarely() -> None:
    """Turn the collector on at a slow pace, so that the memory of a worker that reads pages stays flat."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()

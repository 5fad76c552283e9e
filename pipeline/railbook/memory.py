"""For the steps that handle whole catalogs."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """A run makes a million small objects that live to its end, so searching them would only waste time."""
    gc.disable()
    try:
        yield
    finally:
        # Also at exit.
        gc.freeze()
        gc.enable()

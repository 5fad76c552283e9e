"""Lists the rows that came nearest to being a block table, and the models that also stand in such rows."""

from collections.abc import Collection, Iterator, Sequence

from railbook.normalize.reading import Reading
from railbook.normalize.sheet import NearMiss

_MOST_LISTED = 5
# A table with so many columns that may be a block's could contradict one that was read.
_NEAR = 8


def near_misses(readings: Sequence[Reading]) -> Iterator[tuple[str, NearMiss]]:
    """Yield each miss with its place. A table that another reader has read is none."""
    for reading in readings:
        for miss in reading.sheet.near_misses:
            if miss.line or not any(seen.printed for seen in reading.observations):
                yield f"line {miss.line}" if miss.line else reading.sheet.grid.start, miss


def nearest_misses(readings: Sequence[Reading]) -> list[str]:
    misses = sorted(near_misses(readings), key=lambda each: (-each[1].nearness, -len(each[1].models)))
    return [
        f"{place}: {miss.models[0] + ' and the rows after it. ' if miss.models else ''}{miss.cause}"
        for place, miss in misses[:_MOST_LISTED]
    ]


def also_unread(readings: Sequence[Reading], models: Collection[str]) -> list[str]:
    """List the models that were read, and also stand in an unread table that is much like one of blocks."""
    return [
        f"{model}: it also stands in the unread table at {place}, which may give it other values."
        for place, miss in near_misses(readings)
        if miss.nearness >= _NEAR
        for model in miss.models
        if model in models
    ]

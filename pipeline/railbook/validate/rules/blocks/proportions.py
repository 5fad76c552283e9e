"""Compares a ratio with what is usual in its series."""

import math
from collections.abc import Iterable, Iterator
from statistics import median
from typing import NamedTuple

from railbook.validate.verdicts import Row

_FEWEST_RATIOS = 3
_SCATTER_QUANTILE = 0.75


class Departure(NamedTuple):
    row: Row
    ratio: float
    usual: float

    @property
    def factor(self) -> float:
        return max(self.ratio / self.usual, self.usual / self.ratio)


def departures(ratios: Iterable[tuple[Row, float]]) -> list[Departure]:
    """Pair each ratio with the series' median. A series too small to have a usual ratio gives none."""
    ratios = list(ratios)
    distinct = {ratio for _, ratio in ratios}
    if len(distinct) < _FEWEST_RATIOS:
        return []
    usual = median(distinct)
    return [Departure(row, ratio, usual) for row, ratio in ratios]


def outliers(ratios: Iterable[tuple[Row, float]], least: float, most: float = 3.0) -> Iterator[Departure]:
    """Yield the ratios that are far from their series' median.

    How far depends on the series' own scatter, but lies between the factors `least` and `most`.
    """
    ratios = list(ratios)
    if not ratios or max(ratio for _, ratio in ratios) <= least * min(ratio for _, ratio in ratios):
        return
    found = departures(ratios)
    if found:
        limit = min(max(least, scatter({one.factor for one in found})), most)
        yield from (one for one in found if one.factor > limit)


def scatter(factors: Iterable[float], margin: float = 3) -> float:
    """Return a limit that the ordinary ones among these factors stay well within."""
    ordered = sorted(factors) or [1.0]
    return math.pow(min(ordered[int((len(ordered) - 1) * _SCATTER_QUANTILE + 0.5)], 10), margin)


def ratios_of(rows: Iterable[Row], above: str, *below: str) -> list[tuple[Row, float]]:
    """Divide the field `above` by the fields `below`, for each row in which all of them are positive."""
    ratios = [(row, row[above]) for row in rows if (row[above] or 0) > 0]
    for field in below:
        ratios = [(row, ratio / row[field]) for row, ratio in ratios if (row[field] or 0) > 0]
    return ratios

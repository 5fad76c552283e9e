"""Blocks of one length on one rail have the same ratings, whatever their outer shape."""

from collections.abc import Iterator
from itertools import product
from operator import itemgetter

from railbook.validate.rules.blocks.proportions import scatter
from railbook.validate.rules.blocks.relatives import (
    LOADS,
    MOMENTS,
    RATINGS,
    both,
    differing,
    grouped,
    sibling_sets,
)
from railbook.validate.verdicts import Dataset, Row, Verdict, clash, inferred

TABLE = "blocks"

# Most series print identical figures. One that rates each shape separately may differ as it usually does.
_IDENTICAL, _LEAST, _MOST = 1.005, 1.04, 1.5
_ENOUGH_TO_IDENTIFY = 5


def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    """Yield a clash where siblings' ratings differ by more than is usual in their series."""
    for series in grouped(rows):
        sets = sibling_sets(series)
        uneven = [one for one in sets if len(set(map(itemgetter(*RATINGS), one))) > 1]
        uneven = [one for one in uneven if _spread(one, RATINGS) > 1]
        usually_identical = len(sets) > 3 * len(uneven)
        for siblings, fields in product(uneven, (LOADS, MOMENTS)):
            ratio = _IDENTICAL if usually_identical else _usual_spread(sets, siblings, fields)
            for field in fields:
                yield from _clashes(siblings, field, ratio, 0.5 if usually_identical else 1, data)


def _usual_spread(sets: list[list[Row]], besides: list[Row], fields: tuple[str, ...]) -> float:
    spreads = [_spread(siblings, fields) for siblings in sets if siblings is not besides]
    if 2 * spreads.count(1) > len(spreads):
        return _LEAST
    return min(max(scatter(spreads, margin=4), _LEAST), _MOST)


def _spread(siblings: list[Row], fields: tuple[str, ...]) -> float:
    columns = ([row[field] for row in siblings if (row[field] or 0) > 0] for field in fields)
    return float(max((max(values) / min(values) for values in columns if values), default=1))


def _clashes(
    siblings: list[Row], field: str, ratio: float, digits: float, data: Dataset
) -> Iterator[Verdict]:
    for low, high in differing(siblings, itemgetter(field), ratio):
        step = max(data.step(TABLE, low, field), data.step(TABLE, high, field))
        if high[field] - low[field] > digits * step:
            detail = f"{both(low, high, field)}, though they are equally long and share a rail."
            yield clash(detail, (low, field), (high, field))


def infer(rows: list[Row], data: Dataset) -> Iterator[Verdict]:
    """Fill a block's lost ratings from the siblings that print all of its other ratings too."""
    for siblings in sibling_sets(rows):
        ratings = [{field: row[field] for field in RATINGS if row[field]} for row in siblings]
        for row, own in zip(siblings, ratings, strict=True):
            fuller = [index for index, other in enumerate(ratings) if own.items() < other.items()]
            if (
                len(own) >= _ENOUGH_TO_IDENTIFY
                and fuller
                and all(ratings[i] == ratings[fuller[0]] for i in fuller)
            ):
                detail = (
                    f"Its table gives no value. {siblings[fuller[0]]['model']} has all its other ratings."
                )
                for field, value in ratings[fuller[0]].items():
                    yield inferred(row, field, value, detail, (TABLE, siblings[fuller[0]], field))

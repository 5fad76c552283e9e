"""Finds the columns that a tier of group headings stands over, when only their positions show it."""

from collections.abc import Iterator

from railbook.read.pdf.geometry import Rect

_FLUSH = 0.35
_OFF_CENTRE = 1.0
_OFF_CENTRE_IN_COLUMNS = 0.3
_SPARSE_TIER = 0.6

Heading = tuple[Rect, range]
"""A heading's box, and the columns that it lies directly over."""


def spread(
    tier: list[Heading], widths: list[Rect], free: set[int], cuts: set[int], is_top: bool, em: float
) -> list[range]:
    """Return the columns that each heading of a tier spans, whether it is centred over them or flush left.

    A heading may take `free` columns, but not reach across the left edge of a column in `cuts`.
    """
    natural = [columns for _, columns in tier]
    flush = all(abs(box.left - widths[columns.start].left) < _FLUSH * em for box, columns in tier)
    if is_top and tier and not flush and (starts := _starts_after_values(tier, widths, em)):
        return _to_the_right(starts, free, cuts)
    on_one = all(_sits_on_one(box, columns, widths, em) for box, columns in tier)
    if not tier or (on_one and not (is_top and len(tier) <= _SPARSE_TIER * len(free))):
        return natural
    free = free.union(*natural)
    centred = _centred(tier, widths, free, cuts, em)
    is_complete = free <= set().union(*centred)
    if (flush and (len(tier) > 1 or not is_complete)) or (
        on_one and not is_complete and _leaves_gaps(centred, free)
    ):
        return _to_the_right(natural, free, cuts)
    return centred


def _starts_after_values(tier: list[Heading], widths: list[Rect], em: float) -> list[range]:
    """Return each heading's first column, if each begins just past the values of the column before; else [].

    That is so for headings set flush left over values set flush right.
    """
    starts = []
    for box, _ in tier:
        column = sum(width.right < box.left for width in widths)
        if not 0 < column < len(widths):
            return []
        # The first column holds names, which are flush left.
        if box.left - widths[column - 1].right > _OFF_CENTRE * em and not column == 1 < len(tier):
            return []
        starts.append(range(column, column + 1))
    is_clear = any(
        widths[start.start].left - box.left > em for start, (box, _) in zip(starts, tier, strict=True)
    )
    return starts if is_clear and len(set(starts)) == len(starts) else []


def _sits_on_one(box: Rect, columns: range, widths: list[Rect], em: float) -> bool:
    return len(columns) == 1 and box.misalignment(widths[columns.start]) < _FLUSH * em


def _leaves_gaps(spans: list[range], free: set[int]) -> bool:
    """Tell whether a column right of the first heading is left without one."""
    return any(column > spans[0].start for column in free.difference(*spans))


def _to_the_right(natural: list[range], free: set[int], cuts: set[int]) -> list[range]:
    stops = cuts | {columns.start for columns in natural}
    spans = []
    for columns in natural:
        stop = columns.stop
        while stop in free and stop not in stops:
            stop += 1
        spans.append(range(columns.start, stop))
    return spans


def _centred(
    tier: list[Heading], widths: list[Rect], free: set[int], cuts: set[int], em: float
) -> list[range]:
    """Choose the spans that cover the most columns, each with its heading near its middle."""
    best: dict[int, tuple[float, list[range]]] = {0: (0, [])}
    for index, (box, columns) in enumerate(tier):
        limit = tier[index + 1][1].start if index + 1 < len(tier) else len(widths)
        extended: dict[int, tuple[float, list[range]]] = {}
        for span, worth in _choices(box, columns, widths, free, cuts, limit, em):
            fitting = [entry for stop, entry in best.items() if stop <= span.start]
            if fitting or span == columns:
                total, spans = max(fitting or best.values(), key=lambda entry: entry[0])
                if span.stop not in extended or total + worth > extended[span.stop][0]:
                    extended[span.stop] = (total + worth, [*spans, span])
        best = extended
    return max(best.values(), key=lambda entry: entry[0])[1]


def _choices(
    box: Rect, columns: range, widths: list[Rect], free: set[int], cuts: set[int], limit: int, em: float
) -> Iterator[tuple[range, float]]:
    """Yield each span that a heading could be centred over, with a score that rises with its width."""
    first, last = columns.start, columns.stop
    while first - 1 in free and first not in cuts:
        first -= 1
    while last in free and last not in cuts and last < limit:
        last += 1
    tolerance = max(
        _OFF_CENTRE * em, _OFF_CENTRE_IN_COLUMNS * (widths[-1].right - widths[0].left) / len(widths)
    )
    for start in range(first, columns.start + 1):
        for stop in range(columns.stop, last + 1):
            error = abs(box.x - (widths[start].left + widths[stop - 1].right) / 2) / tolerance
            if error <= 1 or range(start, stop) == columns:
                yield range(start, stop), stop - start - min(error, 1)

"""Joins strokes into rules, and crossing rules into the frames of ruled tables."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import Any

from pdfplumber import table as plumber

from railbook.read.pdf.geometry import Rect, Ruling, Rulings, around

_SNAP_POINTS = 0.8
_JOIN_POINTS = 2
_TOUCH_POINTS = 2
_SHORTEST_POINTS = 5
_GUTTER_POINTS = (0.25, 3)
# Finding cells takes time by the square of this; graph paper and hatching have more, tables fewer.
_MOST_CROSSINGS = 5000
_MOST_RULES = 1500


def rules_of(strokes: Iterable[Rect], shades: list[Rect]) -> Rulings:
    """Return a page's rules: its drawn lines, and the thin gutters that divide shaded cells as lines do."""
    mirrored = [shade.mirrored for shade in shades]
    horizontal, vertical = list(_gutters(shades)), list(_gutters(mirrored))
    for box in strokes:
        if box.right - box.left >= box.bottom - box.top:
            horizontal.append(Ruling(box.y, box.left, box.right))
        else:
            vertical.append(Ruling(box.x, box.top, box.bottom))
    return Rulings(merged(horizontal), merged(vertical), shade_edges(mirrored))


def shade_edges(shades: list[Rect]) -> list[Ruling]:
    return merged(Ruling(at, shade.left, shade.right) for shade in shades for at in (shade.top, shade.bottom))


def merged(rules: Iterable[Ruling]) -> list[Ruling]:
    """Join the pieces that continue each other into whole rules, and drop those that stay too short."""
    levels: list[list[Ruling]] = []
    for rule in sorted(rules):
        if levels and rule.at - levels[-1][0].at <= _SNAP_POINTS:
            levels[-1].append(rule)
        else:
            levels.append([rule])
    whole: list[Ruling] = []
    for level in levels:
        first, *pieces = sorted(level, key=lambda rule: rule.start)
        whole.append(first)
        for piece in pieces:
            if piece.start - whole[-1].end <= _JOIN_POINTS:
                whole[-1] = whole[-1]._replace(end=max(whole[-1].end, piece.end))
            else:
                whole.append(piece)
    return [rule for rule in whole if rule.end - rule.start >= _SHORTEST_POINTS]


def lattices(rules: Rulings) -> list[Rect]:
    """Return the area of each group of ruled cells, with its open sides but no framed title or note."""
    edges = [_edge(rule, "h") for rule in _longest(rules.horizontal)]
    edges += [_edge(rule, "v") for rule in _longest(rules.vertical)]
    crossings = plumber.edges_to_intersections(edges, _TOUCH_POINTS, _TOUCH_POINTS)
    if len(crossings) > _MOST_CROSSINGS:
        return []
    tables = plumber.cells_to_tables(plumber.intersections_to_cells(crossings))
    return [box for cells in tables if (box := _area([Rect(*cell) for cell in cells], rules))]


def _longest(rules: list[Ruling]) -> list[Ruling]:
    return sorted(rules, key=lambda rule: rule.start - rule.end)[:_MOST_RULES]


def _edge(rule: Ruling, orientation: str) -> dict[str, Any]:
    box = Rect(rule.start, rule.at, rule.end, rule.at)
    left, top, right, bottom = box if orientation == "h" else box.mirrored
    return {"orientation": orientation, "x0": left, "top": top, "x1": right, "bottom": bottom}


def _area(cells: list[Rect], rules: Rulings) -> Rect | None:
    """Return the area of one group of ruled cells, or None if no rule divides it into columns."""
    closed = around(cells)
    near = rules.within(closed)
    left, right = _reach(near.horizontal, closed.left, closed.right)
    divided = [cell for cell in cells if cell.right - cell.left < right - left - 2 * _TOUCH_POINTS]
    if not divided:
        return None
    top, bottom = _reach(near.vertical, closed.top, closed.bottom)
    inner = around(divided)
    return Rect(
        left,
        top if inner.top == closed.top else inner.top,
        right,
        bottom if inner.bottom == closed.bottom else inner.bottom,
    )


def _reach(rules: list[Ruling], low: float, high: float) -> tuple[float, float]:
    """Widen `low` and `high` to as far as at least two long rules reach beyond the closed cells."""
    rules = [rule for rule in rules if min(rule.end, high) - max(rule.start, low) > 0.9 * (high - low)]
    if len(rules) < 2:
        return low, high
    starts, ends = sorted(rule.start for rule in rules), sorted((rule.end for rule in rules), reverse=True)
    return min(low, starts[1]), max(high, ends[1])


def _gutters(shades: list[Rect]) -> Iterator[Ruling]:
    by_top = sorted(shades, key=lambda shade: shade.top)
    tops = [shade.top for shade in by_top]
    for above in shades:
        first, last = (bisect_left(tops, above.bottom + gap) for gap in _GUTTER_POINTS)
        for below in by_top[first:last]:
            if above.overlap(below) > _SHORTEST_POINTS:
                half = (below.top - above.bottom) / 2
                yield Ruling(
                    below.top - half, max(above.left, below.left) - half, min(above.right, below.right) + half
                )

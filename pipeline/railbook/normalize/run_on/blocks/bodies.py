"""Reads a table's body under one layout: a left half by its labels, a right half by the rows of the left."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import TypeAlias

from railbook.normalize.run_on.blocks.cells import Tokens
from railbook.normalize.run_on.blocks.header import Layout
from railbook.normalize.run_on.blocks.labels import LabelledRow
from railbook.normalize.run_on.blocks.search import (
    BREACH,
    MARGIN,
    Figures,
    Fit,
    Search,
    is_weaker_though_longer,
)
from railbook.normalize.run_on.blocks.sources import (
    ALIKE,
    OF_SIZE,
    Continued,
    Interleaved,
    Stack,
    Stacked,
    spread,
    varies,
)
from railbook.normalize.run_on.lines import Line, Token, is_laid_out, values_on

_MOST_LEFT_OVER = 6
_MOST_STARTS = 6

RowFits: TypeAlias = list[list[Fit]]
"""For each row the readings that fit, the cheapest first. None fits a row that cannot be read."""
BodyReader: TypeAlias = Callable[[Layout, int | None], RowFits]
"""With a number, it gives a quick reading of so many rows, to tell layouts apart."""


def placed_reader(
    rows: Sequence[Sequence[Token]], known: Sequence[Figures], decimal_comma: bool
) -> BodyReader:
    """For rows that the layout has already parted, one for each model."""
    searches = [
        Search(Stacked(Tokens(row, decimal_comma), 1), [one]) for row, one in zip(rows, known, strict=True)
    ]

    def read(layout: Layout, sample: int | None) -> RowFits:
        return [_within_margin(_first_fitting([search], layout, not sample)) for search in searches[:sample]]

    return read


def left_reader(rows: Sequence[LabelledRow], decimal_comma: bool) -> BodyReader:
    tokens = [Tokens(values_on(row.lines), decimal_comma) for row in rows]
    endings = [*["exact"] * (len(rows) - 1), "last"]
    searches = [
        [Search(_interleaved(row.lines, decimal_comma), row.sizes)]
        if row.is_interleaved
        else _stacked_searches(Stacked(own, len(row.labels), 0, ending), row.sizes)
        for row, own, ending in zip(rows, tokens, endings, strict=True)
    ]
    families = [row.families for row in rows]
    most = max(map(len, tokens))
    has_positions = is_laid_out([line for row in rows for line in row.lines])

    def read(layout: Layout, sample: int | None) -> RowFits:
        found: dict[int, list[Fit]] = {}
        # A row that lacks cells comes after the full one that it shares them with.
        order = sorted(range(len(rows)), key=lambda at: len(tokens[at]) < min(len(layout) - 1, most))
        for at in order[:sample]:
            near = (
                found[other]
                for other in (at - 1, at + 1)
                if found.get(other) and families[other] == families[at]
            )
            is_short = len(tokens[at]) < len(layout) and len(rows[at].labels) == 1
            if full := next(near, []) if is_short else []:
                search = Search(
                    Continued(tokens[at], agreed(full), has_positions, endings[at]), rows[at].sizes
                )
                own = _within_margin(_first_fitting([search], layout, not sample))
                found[at] = [_checked(fit, full[0], layout) for fit in own]
            else:
                found[at] = _within_margin(_first_fitting(searches[at][:sample], layout, not sample))
        return [found[at] for at in sorted(found)]

    return read


def _stacked_searches(source: Stacked, known: Sequence[Figures]) -> list[Search]:
    return [Search(one, known) for one in (source, source._replace(has_breaks=False))[: len(known)]]


def _checked(fit: Fit, full: Fit, layout: Layout) -> Fit:
    """A row is at fault if that of its merged cells is, or if it does not go with that row's block."""
    cells = zip(layout, fit.cells, full.cells, strict=True)
    varying = [(own[0], other[-1]) for column, own, other in cells if varies(column) and own and other]
    is_shared = any(own.is_merged and own.number for own, _ in varying)
    is_unlike = any(spread(pair) > ALIKE for pair in varying)
    before = full.figures[-1]
    is_resized = any(
        before.get(field, own) != own for field, own in fit.figures[0].items() if field in OF_SIZE
    )
    is_odd = is_resized or (is_shared and is_unlike) or is_weaker_though_longer([before, *fit.figures])
    return fit._replace(penalty=fit.penalty + BREACH) if full.penalty or is_odd else fit


def right_reader(
    lines: Sequence[Line], known: Sequence[Sequence[Figures]], decimal_comma: bool
) -> BodyReader:
    """`known` has the figures of each row's models. Nothing but the count of cells shows where a row ends."""
    tokens = Tokens(values_on(lines), decimal_comma)
    by_line = [list(run) for _, run in groupby(range(len(tokens)), key=lambda at: tokens.tokens[at].line)]
    line_at = {line.number: line for line in lines}
    triples = {
        top[0]: (
            _interleaved(
                [line_at[tokens.tokens[run[0]].line] for run in (top, middle, bottom)], decimal_comma
            ),
            bottom[-1] + 1,
        )
        for top, middle, bottom in zip(by_line, by_line[1:], by_line[2:], strict=False)
        if len(top) > 2 and abs(len(top) - len(bottom)) <= 2
    }

    def readings(layout: Layout, figures: Sequence[Figures], start: int, may_repair: bool) -> list[Fit]:
        searches = _stacked_searches(Stacked(tokens, len(figures), start, "open"), figures)
        if len(figures) == 2 and start in triples:
            source, end = triples[start]
            if found := Search(source, figures).fits(layout):
                return [fit._replace(end=((end, 0),)) for fit in found] + searches[0].fits(layout)
        return _first_fitting(searches, layout, may_repair)

    def read(layout: Layout, sample: int | None) -> RowFits:
        steps: list[dict[int, list[Fit]]] = []
        reached = [{0: 0.0}]
        for figures in known[:sample]:
            starts = sorted(reached[-1], key=reached[-1].__getitem__)[:_MOST_STARTS]
            steps.append({at: readings(layout, figures, at, not sample and at == starts[0]) for at in starts})
            ends = [(fit.end[0][0], reached[-1][at] + fit.cost) for at in starts for fit in steps[-1][at]]
            reached.append(dict(sorted(ends, key=lambda end: -end[1])))
        rest = {end: 0.0 if sample else _left_over(tokens, end) for end in reached[-1]}
        return list(_on_cheapest_paths(steps, reached, rest))[::-1]

    return read


def agreed(found: Sequence[Fit]) -> list[Stack]:
    """Each column's cell, or none where the readings differ."""
    unsure = frozenset().union(*(fit.unsure for fit in found))
    return [
        ()
        if index in unsure or len({tuple(value.text for value in stack) for stack in stacks}) > 1
        else stacks[0]
        for index, stacks in enumerate(zip(*(fit.cells for fit in found), strict=True))
    ]


def _on_cheapest_paths(
    steps: list[dict[int, list[Fit]]], reached: list[dict[int, float]], rest: dict[int, float]
) -> Iterator[list[Fit]]:
    """From the last row up. `reached` and `rest` are the cheapest costs before and after each token."""
    limit = min((cost + rest[end] for end, cost in reached[-1].items()), default=0) + MARGIN
    for step, before in zip(steps[::-1], reached[-2::-1], strict=True):
        onward = [
            (fit.cost + rest[fit.end[0][0]], start, fit)
            for start, found in step.items()
            for fit in found
            if fit.end[0][0] in rest
        ]
        totals = sorted(
            ((before[start] + cost, fit) for cost, start, fit in onward), key=lambda each: each[0]
        )
        yield [fit for total, fit in totals if total <= limit < float("inf")]
        rest = {start: cost for cost, start, _ in sorted(onward, key=lambda each: -each[0])}


def _left_over(tokens: Tokens, end: int) -> float:
    """A drawing's figures may follow the last row. More values mean that the halves do not match."""
    count = len(tokens) - end
    return min(count, MARGIN) if count <= _MOST_LEFT_OVER and tokens.are_whole_from(end) else float("inf")


def _interleaved(lines: Sequence[Line], decimal_comma: bool) -> Interleaved:
    top, middle, bottom = (Tokens(values_on([line]), decimal_comma) for line in lines)
    return Interleaved(top, middle, bottom, is_laid_out(lines))


def _first_fitting(searches: Sequence[Search], layout: Layout, may_repair: bool) -> list[Fit]:
    """Faults are assumed only where no reading does without them."""
    faultless = next(filter(None, (search.fits(layout) for search in searches)), [])
    return searches[0].fits(layout, repair=True) if may_repair and not faultless else faultless


def _within_margin(found: list[Fit]) -> list[Fit]:
    found.sort(key=lambda fit: fit.cost)
    return [fit for fit in found if fit.cost <= found[0].cost + MARGIN]

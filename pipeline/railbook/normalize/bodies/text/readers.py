"""Reads a table's body under one layout: a left half by its labels, a right half by the rows of the left."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias

from railbook.normalize.bodies.text.cells import Layout, Respell, Tokens
from railbook.normalize.bodies.text.labels import LabelledLines
from railbook.normalize.bodies.text.lines import TextLine, Token, is_laid_out, values_on
from railbook.normalize.bodies.text.search import (
    BREACH,
    MARGIN,
    Fit,
    RowSearch,
    is_weaker_though_longer,
)
from railbook.normalize.bodies.text.sources import (
    ALIKE,
    OF_SIZE,
    Continued,
    Cursor,
    Interleaved,
    RowSource,
    Stack,
    Stacked,
    spread,
    varies,
)
from railbook.normalize.plausibility import Figures

_MOST_LEFT_OVER = 6
_MOST_STARTS = 6
_MOST_SAMPLES = 3
_ENDS_EARLY = 6.0
# By so many tokens a row can differ from a like one, as a cell such as `3000 (1240)` has two.
_UNEVEN = 3
# A full row has at least this share of the longest one's tokens, and none has more than that of the mean.
_FULL, _LONGEST_ROW = 0.65, 1.7

RowFits: TypeAlias = list[list[Fit]]
"""For each row the readings that fit, the cheapest first. None fits a row that cannot be read."""


class SampleRow(NamedTuple):
    """A row to take the table's layout from."""

    source: RowSource
    known: Sequence[Figures]
    respell: Respell
    lengths: range
    """How many tokens the row may have."""

    @property
    def breaks_tell(self) -> bool:
        """Tell whether most cells share their line, so that a line break inside the row suggests a stack."""
        if not isinstance(self.source, Stacked) or not self.source.has_breaks:
            return False
        lines = [token.line for token in self.source.tokens.tokens[: self.lengths[-1]]]
        return len(set(lines)) < _FULL * len(lines)

    def end_cost(self, cursor: Cursor) -> float | None:
        """Return the cost of the layout ending here. Another model's values or a drawing's may follow it."""
        cost = self.source.end_cost(cursor)
        ends_early = isinstance(self.source, Stacked) and cursor[0][0] not in self.lengths
        return None if cost is None else cost + _ENDS_EARLY * ends_early


class BodyReader(NamedTuple):
    read: Callable[[Layout, int | None], RowFits]
    """Reads all rows under a layout. With a number, it reads so many quickly, to tell layouts apart."""
    known: Sequence[Sequence[Figures]]
    """What is known of each row's models."""
    samples: list[SampleRow]
    respell: Respell


def placed_reader(rows: Sequence[Sequence[Token]], known: Sequence[Figures], respell: Respell) -> BodyReader:
    """Make a reader for rows that are parted already, one for each model."""
    sources = [Stacked(Tokens(row, respell), 1) for row in rows]
    searches = [RowSearch(source, [one]) for source, one in zip(sources, known, strict=True)]

    def read(layout: Layout, sample: int | None) -> RowFits:
        return [_within_margin(_first_fitting([search], layout, not sample)) for search in searches[:sample]]

    fullest = sorted(range(len(rows)), key=lambda at: -sum(bool(token.text) for token in rows[at]))
    samples = [
        SampleRow(sources[at], [known[at]], respell, _exactly(len(rows[at])))
        for at in fullest[: _MOST_SAMPLES - 1]
    ]
    return BodyReader(read, [[one] for one in known], samples, respell)


def left_reader(rows: Sequence[LabelledLines], respell: Respell) -> BodyReader:
    """Make a reader for rows that begin with their models' names."""
    is_listed = any(
        len({label.text.split()[0] for label in row.labels}) > 1 and " " in row.labels[0].text.strip()
        for row in rows
    )
    tokens = [Tokens(values_on(row.lines), respell, has_name_columns=is_listed) for row in rows]
    endings = [*["exact"] * (len(rows) - 1), "last"]
    sources: list[Interleaved | Stacked] = [
        _interleaved(row.lines, respell) if row.is_interleaved else Stacked(own, len(row.labels), 0, ending)
        for row, own, ending in zip(rows, tokens, endings, strict=True)
    ]
    searches = [
        _stacked_searches(source, row.sizes)
        if isinstance(source, Stacked)
        else [RowSearch(source, row.sizes)]
        for row, source in zip(rows, sources, strict=True)
    ]
    most = max(map(len, tokens))
    has_positions = is_laid_out([line for row in rows for line in row.lines])

    def read(layout: Layout, sample: int | None) -> RowFits:
        """Return the readings of each row under a layout, or of only `sample` rows.

        A short row takes its merged cells from a full one of its size.
        """
        found: dict[int, list[Fit]] = {}
        # A row that lacks cells comes after the full one that it shares them with.
        order = sorted(range(len(rows)), key=lambda at: len(tokens[at]) < min(len(layout) - 1, most))
        for at in order[:sample]:
            sizes = rows[at].sizes
            beside = [
                other for other in (at - 1, at + 1) if found.get(other) and rows[other].sizes[0] == sizes[0]
            ]
            # The wide and the narrow guide of one size may follow each other.
            near = (
                found[other]
                for other in sorted(beside, key=lambda other: rows[other].letters != rows[at].letters)
            )
            is_short = len(tokens[at]) < len(layout) - (len(sizes) > 1) and bool(sizes[0])
            if full := next(near, []) if is_short else []:
                search = RowSearch(Continued(tokens[at], agreed(full), has_positions, endings[at]), sizes)
                own = _within_margin(_first_fitting([search], layout, not sample))
                checked = [_checked(fit, full[0], layout) for fit in own]
                found[at] = [fit for fit in checked if not fit.penalty] or checked
            else:
                own = _first_fitting(searches[at], layout, False) or _in_turn(
                    tokens[at], sizes, layout, endings[at]
                )
                found[at] = _within_margin(own or _first_fitting(searches[at][:1], layout, not sample))
        return [found[at] for at in sorted(found)]

    # A damaged row is seldom like another, and a row of merged cells is shorter than most.
    shapes = Counter((len(row.labels), len(own)) for row, own in zip(rows, tokens, strict=True))
    full_rows = [at for at in range(len(rows)) if len(tokens[at]) >= _FULL * most]
    full_rows.sort(
        key=lambda at: (
            shapes[len(rows[at].labels), len(tokens[at])] < 2,
            len(rows[at].labels),
            -len(tokens[at]),
        )
    )
    samples = [
        SampleRow(each, rows[at].sizes, respell, _exactly(len(tokens[at])))
        for at in full_rows[:_MOST_SAMPLES]
        for source in sources[at : at + 1]
        for each in (_either_way(source._replace(ending="open")) if isinstance(source, Stacked) else [source])
    ]
    return BodyReader(read, [row.sizes for row in rows], samples, respell)


def _in_turn(tokens: Tokens, known: Sequence[Figures], layout: Layout, ending: str) -> list[Fit]:
    """Read a row that gives all of its first model's cells, and then each other model's own."""
    if len(known) < 2:
        return []
    wholes = [[fit] for fit in RowSearch(Stacked(tokens, 1, 0, "open"), known[:1]).fits(layout)]
    for count, figures in enumerate(known[1:], start=2):
        own_ending = ending if count == len(known) else "open"
        wholes = [
            [*fits, checked]
            for fits in wholes[:_MOST_STARTS]
            for fit in RowSearch(
                Continued(tokens, fits[-1].cells, False, own_ending, fits[-1].end[0]), [figures]
            ).fits(layout)
            if not (checked := _checked(fit, fits[-1], layout)).penalty and fit.end[0] > fits[-1].end[0]
        ]
        wholes.sort(key=lambda fits: sum(fit.cost for fit in fits))
    return [
        Fit(
            sum(fit.cost for fit in fits),
            0,
            tuple(_as_stack(stacks) for stacks in zip(*(fit.cells for fit in fits), strict=True)),
            tuple(fit.figures[0] for fit in fits),
            frozenset().union(*(fit.unsure for fit in fits)),
        )
        for fits in wholes
    ]


def _as_stack(cells: Sequence[Stack]) -> Stack:
    stack = tuple(value for cell in cells for value in cell)
    return stack[:1] if all(value.is_merged for value in stack[1:]) else stack


def _exactly(count: int) -> range:
    return range(count, count + 1)


def _either_way(source: Stacked) -> list[Stacked]:
    """Return the source with a line break between stacked values, and for a stack also with a space."""
    return [source, source._replace(has_breaks=False)][: source.models]


def _stacked_searches(source: Stacked, known: Sequence[Figures]) -> list[RowSearch]:
    return [RowSearch(one, known) for one in _either_way(source)]


def _checked(fit: Fit, full: Fit, layout: Layout) -> Fit:
    """Penalise a row's reading if the row it shares cells with is at fault or has an unlike block."""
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
    lines: Sequence[TextLine], known: Sequence[Sequence[Figures]], respell: Respell
) -> BodyReader:
    """Make a reader for rows without names, given their models' figures. A count shows where each ends."""
    tokens = Tokens(values_on(lines), respell)
    by_line = [list(run) for _, run in groupby(range(len(tokens)), key=lambda at: tokens.tokens[at].line)]
    line_at = {line.number: line for line in lines}
    triples = {
        top[0]: (
            _interleaved([line_at[tokens.tokens[run[0]].line] for run in (top, middle, bottom)], respell),
            bottom[-1] + 1,
        )
        for top, middle, bottom in zip(by_line, by_line[1:], by_line[2:], strict=False)
        if len(top) > 2 and abs(len(top) - len(bottom)) <= 2
    }

    def readings(layout: Layout, figures: Sequence[Figures], start: int, may_repair: bool) -> list[Fit]:
        searches = _stacked_searches(Stacked(tokens, len(figures), start, "open"), figures)
        if len(figures) == 2 and start in triples:
            source, end = triples[start]
            if found := RowSearch(source, figures).fits(layout):
                return [fit._replace(end=((end, 0),)) for fit in found] + searches[0].fits(layout)
        return _first_fitting(searches, layout, may_repair)

    def read(layout: Layout, sample: int | None) -> RowFits:
        """Return the readings of each row under a layout, where each row begins at the end of the last."""
        steps: list[dict[int, list[Fit]]] = []
        reached = [{0: 0.0}]
        for figures in known[:sample]:
            starts = sorted(reached[-1], key=reached[-1].__getitem__)[:_MOST_STARTS]
            steps.append({at: readings(layout, figures, at, not sample and at == starts[0]) for at in starts})
            ends = [(fit.end[0][0], reached[-1][at] + fit.cost) for at in starts for fit in steps[-1][at]]
            reached.append(dict(sorted(ends, key=lambda end: -end[1])))
        rest = {end: 0.0 if sample else _left_over(tokens, end) for end in reached[-1]}
        return list(_on_cheapest_paths(steps, reached, rest))[::-1]

    # A row with more models than another has more values.
    mean, counts = len(tokens) // len(known), [len(figures) for figures in known]
    least = mean - _MOST_LEFT_OVER // len(known) - _UNEVEN if counts[0] == max(counts) else 1
    lengths = range(least, (mean + _UNEVEN if counts[0] == min(counts) else round(_LONGEST_ROW * mean)) + 1)
    sources: list[RowSource] = [triples[0][0]] if len(known[0]) == 2 and 0 in triples else []
    sources[:0] = _either_way(Stacked(tokens, len(known[0]), 0, "open"))
    samples = [SampleRow(source, known[0], respell, lengths) for source in sources]
    return BodyReader(read, known, samples, respell)


def agreed(found: Sequence[Fit]) -> list[Stack]:
    """Return each column's cell, or none where the readings differ."""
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
    """Yield, from the last row up, the readings that lie on a nearly cheapest way through all rows.

    `reached` and `rest` are the least costs before and after each token.
    """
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
    """Return the cost of the tokens left after the last row.

    A few may be a drawing's figures, but more mean that the halves do not match.
    """
    count = len(tokens) - end
    return min(count, MARGIN) if count <= _MOST_LEFT_OVER and tokens.are_whole_from(end) else float("inf")


def _interleaved(lines: Sequence[TextLine], respell: Respell) -> Interleaved:
    top, middle, bottom = (Tokens(values_on([line]), respell) for line in lines)
    return Interleaved(top, middle, bottom, is_laid_out(lines))


def _first_fitting(searches: Sequence[RowSearch], layout: Layout, may_repair: bool) -> list[Fit]:
    """Return the readings of the first search that has a faultless one.

    Only if none has are faults assumed.
    """
    faultless = next(filter(None, (search.fits(layout) for search in searches)), [])
    return searches[0].fits(layout, repair=True) if may_repair and not faultless else faultless


def _within_margin(found: list[Fit]) -> list[Fit]:
    found.sort(key=lambda fit: fit.cost)
    return [fit for fit in found if fit.cost <= found[0].cost + MARGIN]

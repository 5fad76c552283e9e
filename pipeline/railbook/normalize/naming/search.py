"""Finds the cheapest ways to name all of a table's columns, from left to right.

No heading and no field is used twice. Where the cells themselves are uncertain, the columns form a graph, and
the same search also picks the way through it.
"""

from collections.abc import Mapping, Sequence
from math import inf, nan
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from railbook.normalize.naming.choices import Choice
from railbook.normalize.naming.headings import Header
from railbook.normalize.naming.likeness import FIELDS, NO_FIELD, Floats, Indices, Likeness
from railbook.normalize.naming.options import LANDMARKS, PARTS, Options, options_of
from railbook.normalize.naming.outlook import Graph, outlook
from railbook.normalize.plausibility import Figures
from railbook.normalize.tokens.cells import Kind

MARGIN = 4.5
"""A reading is clearly the best if every other costs this much more."""

_BEAM, _WIDTH, _WIDER = MARGIN + 6, 30, 3
# Rows that are no block's fit everything equally badly, and would take for ever.
_MOST_STEPS, _MOST_KEPT = 600, 400
_AWAY_FROM_HOME, _IS_KNOWN, _NOT_THE_LONGEST = 0.1, 6.0, 1.5


class Candidate(NamedTuple):
    """What may be a column, between two nodes of the graph. In a grid the nodes count the columns."""

    start: Any
    end: Any
    kind: Kind
    numbers: Sequence[Sequence[float]]
    """For each sampled row, those in its cell."""
    position: int | None = None
    cost: float = 0.0
    if_guessed: float = 0.0
    """What it costs more with a meaning that is not mapped."""
    if_varying: float = 0.0
    """What it costs more as a field that varies with a block's length."""
    if_product: float = 0.0
    """What it costs more under a heading with a ×."""
    is_outgrown: bool = False
    """Whether another column's values are a little larger, as a block's whole length is."""


class Naming(NamedTuple):
    cost: float
    columns: list[tuple[Candidate, Choice]]


class _Partials(NamedTuple):
    """Namings of the first columns, one to each index of these arrays."""

    ranks: Floats
    """The cost so far with the outlook, by which they are compared."""
    costs: Floats
    """Without the numbers' part, which is the least of `fits` in each row."""
    prices: Floats
    fits: Floats
    """By sampled row and example."""
    used: NDArray[np.bool_]
    last_heading: Indices
    steps: Indices
    """For each column, its candidate × the number of choices + its choice. The last is the latest."""

    def at(self, indices: Indices) -> "_Partials":
        return _Partials(*(array[indices] for array in self))


def namings(
    candidates: Sequence[Candidate], ends: Mapping[Any, float], header: Header, known: Sequence[Figures]
) -> list[Naming]:
    """Name the columns from the earliest start to one of `ends`, each of which has a cost.

    `known` has the figures that are known of each sampled row. Returns the best namings, the cheapest first.
    """
    search = _Search(candidates, ends, options_of(header), known)
    found = search.run(_BEAM, _WIDTH)
    # A result far above the outlook may have lost the best beginning on its way.
    if not found or found[0].cost > search.least + _BEAM:
        return search.run(_WIDER * _BEAM, _WIDER * _WIDTH)
    return found


class _Search:
    def __init__(
        self,
        candidates: Sequence[Candidate],
        ends: Mapping[Any, float],
        options: Options,
        known: Sequence[Figures],
    ) -> None:
        self._candidates, self._options, self._likeness = candidates, options, Likeness(known)
        padded = [[(*cell, *[0] * PARTS)[:PARTS] for cell in each.numbers] for each in candidates]
        numbers = np.array(padded, np.float32).transpose(0, 2, 1)
        self._logs = np.log(np.where(numbers > 0, numbers, np.float32(nan)))
        self._costs = self._costs_without_numbers(set().union(*known))
        self._fits = self._fits_of_numbers()
        nodes = {node: at for at, node in enumerate(sorted({end for each in candidates for end in each[:2]}))}
        starts = np.array([nodes[each.start] for each in candidates])
        slots = np.repeat(options.slots[None], len(candidates), axis=0)
        # A thread's column also gives the depth, if its cells have one.
        is_depth = slots[..., 1] == FIELDS["thread_depth_mm"]
        slots[..., 1][is_depth & np.isnan(self._logs[:, 1]).all(axis=1)[:, None]] = NO_FIELD
        least = self._likeness.expected(self._fits) + options.follows.min(axis=0) / 2
        self._graph = Graph(
            [np.flatnonzero(starts == at) for at in nodes.values()],
            np.array([nodes[each.end] for each in candidates]),
            np.array([ends.get(node, inf) for node in nodes], np.float32),
            self._costs + least[:, options.reading],
            slots,
            np.array([each.kind not in LANDMARKS for each in candidates]),
        )
        self._outlook = outlook(self._graph, options)
        self.least = self._outlook.least

    def run(self, beam: float, width: int) -> list[Naming]:
        graph, zero = self._graph, np.zeros(1, np.float32)
        nothing = np.zeros((1, self._options.slot_count), bool)
        arriving: list[list[_Partials]] = [[] for _ in graph.leaving]
        arriving[0].append(
            _Partials(
                self._outlook.to_go[:1, -1],
                zero,
                zero,
                self._likeness.start[None],
                nothing,
                np.full(1, -1),
                np.full((1, 1), -1),
            )
        )
        complete = []
        for node, leaving in enumerate(graph.leaving):
            # Every way passes this node or leaps over it, so the best of these is the best so far.
            least = min((each.ranks.min() for ahead in arriving[node:] for each in ahead), default=inf)
            least = min([least, *(each.ranks.min() for each in complete)])
            if least == inf or not (partials := self._pruned(arriving[node], least + beam, width)):
                continue
            if (cost := graph.end_costs[node]) < inf:
                ranks = partials.ranks - self._outlook.to_go[node, partials.last_heading] + cost
                complete.append(partials._replace(ranks=ranks, costs=partials.costs + cost))
            steps = [self._steps(partials, node, index) for index in leaving]
            limit = min((bounds.min(initial=inf) for *_, bounds in steps), default=inf) + beam
            for index, step in zip(leaving, steps, strict=True):
                arriving[graph.targets[index]] += self._extended(partials, index, *step, limit)
        return self._finished(_joined(complete)) if complete else []

    def _costs_without_numbers(self, known: set[str]) -> Floats:
        """Return the cost of each candidate with each choice, as far as its values do not matter."""
        options = self._options

        def of_each(name: str) -> Floats:
            return np.array([getattr(each, name) for each in self._candidates], np.float32)[:, None]

        # A field that the other half has is seldom printed again.
        is_known = np.isin(options.fields[:, 0], [FIELDS[field] for field in known])[options.reading]
        costs: Floats = np.array([options.costs_for(each.kind) for each in self._candidates])
        costs += of_each("cost") + np.float32(_IS_KNOWN) * (is_known & options.is_open)
        costs += of_each("if_guessed") * options.is_guess + of_each("if_varying") * options.varies
        costs += of_each("if_product") * options.is_product
        costs += np.float32(_NOT_THE_LONGEST) * of_each("is_outgrown") * options.is_length
        if options.header.is_exact:
            costs[options.heading != np.arange(len(costs))[:, None]] = inf
        elif self._candidates[0].position is not None:
            costs[options.position != of_each("position")] += _AWAY_FROM_HOME
        return costs

    def _fits_of_numbers(self) -> Floats:
        """Return the cost of each candidate's numbers, by reading, sampled row and example."""
        options = self._options
        is_possible = np.zeros((len(self._candidates), len(options.fields)), bool)
        indices, choices = np.nonzero(self._costs < inf)
        is_possible[indices, options.reading[choices]] = True
        fits = np.zeros((*is_possible.shape, *self._likeness.start.shape), np.float32)
        for part in range(PARTS):
            indices, readings = np.nonzero(is_possible & self._likeness.weighs(options.fields[:, part]))
            logs = self._logs[indices, options.parts[readings, part]] + options.factors[readings, None]
            fits[indices, readings] += self._likeness.costs(
                logs.astype(np.float32), options.fields[readings, part]
            )
        return fits

    def _steps(self, partials: _Partials, node: int, index: int) -> tuple[Indices, Indices, Floats, Floats]:
        """Try a candidate after each partial naming. Returns choices, headings, order costs and bounds."""
        options, graph, (prices, to_go, _) = self._options, self._graph, self._outlook
        priced = graph.costs[index] + prices[index]
        chosen = np.flatnonzero(priced < min(priced.min(), 0) + 2 * _BEAM)
        ordered = options.ordered[chosen] if graph.is_ordered[index] else np.full(len(chosen), -1)
        lasts = np.where(ordered < 0, partials.last_heading[:, None], ordered)
        latest = partials.steps[:, -1]
        before = np.where(latest < 0, -1, options.reading[latest % len(options.choices)])
        ordering = (
            options.order[partials.last_heading][:, ordered]
            + options.follows[before][:, options.reading[chosen]]
        )
        so_far = partials.ranks - to_go[node, partials.last_heading]
        bounds = so_far[:, None] + priced[chosen] + ordering + to_go[graph.targets[index], lasts]
        bounds[partials.used[:, graph.slots[index, chosen]].any(axis=2)] = inf
        return chosen, lasts, ordering, bounds

    def _extended(
        self,
        partials: _Partials,
        index: int,
        chosen: Indices,
        lasts: Indices,
        ordering: Floats,
        bounds: Floats,
        limit: float,
    ) -> list[_Partials]:
        """Add a column to the partial namings, in each way whose bound is within the limit."""
        if bounds.size > _MOST_STEPS:
            limit = min(limit, np.partition(bounds, _MOST_STEPS, axis=None)[_MOST_STEPS])
        old, new = np.nonzero(bounds < limit)
        if not len(old):
            return []
        choices, last = chosen[new], lasts[old, new]
        costs = partials.costs[old] + self._costs[index, choices] + ordering[old, new]
        prices = partials.prices[old] + self._outlook.prices[index, choices]
        fits = partials.fits[old] + self._fits[index, self._options.reading[choices]]
        used = partials.used[old]
        used[np.arange(len(old))[:, None], self._graph.slots[index, choices]] = True
        used[:, NO_FIELD] = False
        ranks = (
            costs
            + prices
            + fits.min(axis=2).sum(axis=1)
            + self._outlook.to_go[self._graph.targets[index], last]
        )
        steps = np.column_stack([partials.steps[old], index * len(self._options.choices) + choices])
        return [_Partials(ranks, costs, prices, fits, used, last, steps)]

    def _pruned(self, arrived: list[_Partials], limit: float, width: int) -> _Partials | None:
        """Keep the best partial namings, and the best with each reading of each column so far.

        The latter are what the margins are measured against.
        """
        if not arrived:
            return None
        partials = _joined(arrived)
        order = np.argsort(partials.ranks, kind="stable")
        order = order[partials.ranks[order] <= limit]
        if len(order) > width:
            steps, count = partials.steps[order], len(self._options.choices)
            keys = steps // count * count + self._options.reading[steps % count]
            first = np.full((len(self._candidates) + 1) * count, len(order))
            first[keys[::-1]] = np.arange(len(order))[::-1, None]
            is_kept = np.arange(len(order) + 1) < width
            is_kept[first] = True
            order = order[is_kept[:-1]][:_MOST_KEPT]
        return partials.at(order) if len(order) else None

    def _finished(self, partials: _Partials) -> list[Naming]:
        """Add the cost of the relations between the columns, and put the namings in order."""
        options = self._options
        indices, chosen = np.divmod(partials.steps, len(options.choices))
        readings = options.reading[chosen]
        fields = np.where((indices >= 0)[..., None], options.fields[readings], NO_FIELD)
        read = (
            self._logs[indices[..., None], options.parts[readings]]
            + options.factors[readings][..., None, None]
        )
        # A thread's depth that is not in its cell must not blank that of a column of its own.
        fields[np.isnan(read).all(axis=3)] = NO_FIELD
        logs = np.full((len(indices), NO_FIELD + 1, self._logs.shape[2]), nan, np.float32)
        logs[np.arange(len(indices))[:, None, None], fields] = read
        totals = partials.costs + partials.fits.min(axis=2).sum(axis=1) + self._likeness.relation_costs(logs)
        order = np.argsort(totals, kind="stable")
        return [
            Naming(
                float(totals[at]),
                [
                    (self._candidates[index], options.choices[choice])
                    for index, choice in zip(indices[at].tolist(), chosen[at].tolist(), strict=True)
                    if index >= 0
                ],
            )
            for at in order[totals[order] <= totals.min() + 2 * MARGIN]
        ]


def _joined(arrived: list[_Partials]) -> _Partials:
    if len(arrived) == 1:
        return arrived[0]
    depth = max(each.steps.shape[1] for each in arrived)
    padded = (
        each._replace(
            steps=np.hstack([np.full((len(each.steps), depth - each.steps.shape[1]), -1), each.steps])
        )
        for each in arrived
    )
    return _Partials(*map(np.concatenate, zip(*padded, strict=True)))

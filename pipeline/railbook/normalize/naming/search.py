"""Finds the cheapest ways to name all of a table's columns, from left to right.

No heading and no field is used twice. Where the cells themselves are uncertain, the columns form a graph, and
the same search also picks the way through it.
"""

from collections.abc import Mapping, Sequence
from math import inf
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from railbook.normalize.naming.choices import Choice
from railbook.normalize.naming.headings import Header
from railbook.normalize.naming.likeness import NO_FIELD, Floats, Indices
from railbook.normalize.naming.options import options_of
from railbook.normalize.naming.outlook import Graph, outlook
from railbook.normalize.naming.scores import CandidateColumn, Scores
from railbook.normalize.plausibility import Figures

MARGIN = 4.5
"""A reading is clearly the best if every other costs this much more."""

_BEAM, _WIDTH, _WIDER = MARGIN + 6, 30, 3
# Rows that are no block's fit everything equally badly, and would take for ever.
_MOST_STEPS, _MOST_KEPT = 600, 400
_MOST_EXCHANGES, _SAME_COST = 6, 0.01


class Naming(NamedTuple):
    cost: float
    columns: list[tuple[CandidateColumn, Choice]]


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
        return _Partials._make(array[indices] for array in self)


def namings(
    candidates: Sequence[CandidateColumn], ends: Mapping[Any, float], header: Header, known: Sequence[Figures]
) -> list[Naming]:
    """Name the columns from the earliest start to one of `ends`, each of which has a cost.

    `known` has the figures that are known of each sampled row. Returns the best namings, the cheapest first.
    """
    scores = Scores(candidates, options_of(header), known)
    search = _NamingSearch(scores, ends)
    steps, totals = search.run(_BEAM, _WIDTH)
    # A result far above the outlook may have lost the best beginning on its way. Searching every split
    # again is slow, and only worth it under headings that are known.
    is_chain = candidates[0].end == 1
    if totals.min(initial=inf) > search.least + _BEAM and (is_chain or header.mapped):
        steps, totals = search.run(_WIDER * _BEAM, _WIDER * _WIDTH)
    if len(steps) and is_chain:
        steps, totals = _with_exchanges(scores, steps, totals)
    order = np.argsort(totals, kind="stable")
    choices = scores.options.choices
    return [
        Naming(
            float(totals[at]),
            [
                (candidates[step // len(choices)], choices[step % len(choices)])
                for step in steps[at].tolist()
                if step >= 0
            ],
        )
        for at in order[totals[order] <= totals.min(initial=inf) + 2 * MARGIN]
    ]


def _with_exchanges(scores: Scores, steps: Indices, totals: Floats) -> tuple[Indices, Floats]:
    """Add the namings in which two columns of the best have exchanged their readings, until none is better.

    Halfway through such a pair a naming can look bad, so the search from left to right may have dropped it.
    """
    steps = steps[:, -len(scores.candidates) :]
    for _ in range(_MOST_EXCHANGES):
        least = totals.min()
        best = steps[totals.argmin()]
        if not len(others := np.vstack([_exchanged(scores, best), _with_idle_headings(scores, best)])):
            break
        costs = scores.of_columns(others)
        is_near = costs < scores.of_columns(best[None])[0] + _BEAM + MARGIN
        steps = np.vstack([steps, others[is_near]])
        totals = np.append(totals, costs[is_near] + scores.of_relations(others[is_near]))
        if totals.min() >= least - _SAME_COST:
            break
    return steps, totals


def _with_idle_headings(scores: Scores, steps: Indices) -> Indices:
    """Return the namings in which one column has taken a mapped heading that no column had."""
    count = len(scores.options.choices)
    is_used = np.zeros(scores.options.slot_count, bool)
    is_used[scores.slots[np.arange(len(steps)), steps % count]] = True
    is_used[NO_FIELD] = False
    is_free = scores.options.is_mapped & ~is_used[scores.slots].any(axis=2) & (scores.costs < inf)
    columns, choices = np.nonzero(is_free)
    changed = np.repeat(steps[None], len(columns), axis=0)
    changed[np.arange(len(columns)), columns] = columns * count + choices
    return changed


def _exchanged(scores: Scores, steps: Indices) -> Indices:
    options, count = scores.options, len(scores.options.choices)
    chosen = steps % count
    by_heading = np.full((len(options.order), len(options.fields)), -1)
    by_heading[options.heading, options.reading] = np.arange(count)
    # The choice under each column's heading that has each other column's reading.
    taken = by_heading[options.heading[chosen][:, None], options.reading[chosen]]
    is_possible = (taken >= 0) & (scores.costs[np.arange(len(steps))[:, None], taken] < inf)
    one, other = np.nonzero(np.triu(is_possible & is_possible.T & (taken != chosen[:, None])))
    exchanged = np.repeat(steps[None], len(one), axis=0)
    exchanged[np.arange(len(one)), one] = one * count + taken[one, other]
    exchanged[np.arange(len(one)), other] = other * count + taken[other, one]
    return exchanged


class _NamingSearch:
    """Searches the graph of candidate columns for the cheapest ways to name them."""

    def __init__(self, scores: Scores, ends: Mapping[Any, float]) -> None:
        self._scores, self._options, candidates = scores, scores.options, scores.candidates
        nodes = {node: at for at, node in enumerate(sorted({end for each in candidates for end in each[:2]}))}
        starts = np.array([nodes[each.start] for each in candidates])
        least = scores.likeness.expected(scores.fits) + self._options.follows.min(axis=0) / 2
        self._graph = Graph(
            [np.flatnonzero(starts == at) for at in nodes.values()],
            np.array([nodes[each.end] for each in candidates]),
            np.array([ends.get(node, inf) for node in nodes], np.float32),
            scores.costs + least[:, self._options.reading],
            scores.slots,
            scores.is_ordered,
        )
        self._outlook = outlook(self._graph, self._options)
        self.least = self._outlook.least

    def run(self, beam: float, width: int) -> tuple[Indices, Floats]:
        """Return the steps and the cost of each whole naming that is found."""
        graph, zero = self._graph, np.zeros(1, np.float32)
        nothing = np.zeros((1, self._options.slot_count), bool)
        arriving: list[list[_Partials]] = [[] for _ in graph.leaving]
        arriving[0].append(
            _Partials(
                self._outlook.to_go[:1, -1],
                zero,
                zero,
                self._scores.likeness.start[None],
                nothing,
                np.full(1, -1),
                np.full((1, 1), -1),
            )
        )
        complete: list[_Partials] = []
        for node, leaving in enumerate(graph.leaving):
            # Every way passes this node or leaps over it, so the best of these is the best so far.
            least = min((each.ranks.min() for ahead in arriving[node:] for each in ahead), default=inf)
            least = min([least, *(each.ranks.min() for each in complete)])
            if least == inf or not (partials := self._pruned(arriving[node], least + beam, width)):
                continue
            if (cost := graph.end_costs[node]) < inf:
                ranks = partials.ranks - self._outlook.to_go[node, partials.last_heading] + cost
                complete.append(partials._replace(ranks=ranks, costs=partials.costs + cost))
            steps = [self._steps(partials, node, index, beam) for index in leaving]
            limit = min((bounds.min(initial=inf) for *_, bounds in steps), default=inf) + beam
            for index, step in zip(leaving, steps, strict=True):
                arriving[graph.targets[index]] += self._extended(partials, index, *step, limit)
        if not complete:
            return np.zeros((0, 1), np.intp), zero[:0]
        found = _joined(complete)
        totals = found.costs + found.fits.min(axis=2).sum(axis=1) + self._scores.of_relations(found.steps)
        return found.steps, totals

    def _steps(
        self, partials: _Partials, node: int, index: int, beam: float
    ) -> tuple[Indices, Indices, Floats, Floats]:
        """Try a candidate after each partial naming. Returns choices, headings, order costs and bounds."""
        options, graph, (prices, to_go, _) = self._options, self._graph, self._outlook
        priced = graph.costs[index] + prices[index]
        onward = to_go[graph.targets[index]]
        at_least = priced + np.append(onward[:-1], onward.min())[options.ordered]
        chosen = np.flatnonzero(at_least < at_least.min() + 2 * beam)
        ordered = options.ordered[chosen] if graph.is_ordered[index] else np.full(len(chosen), -1)
        lasts = np.where(ordered < 0, partials.last_heading[:, None], ordered)
        latest = partials.steps[:, -1]
        before = np.where(latest < 0, -1, options.reading[latest % len(options.choices)])
        ordering = (
            options.order[partials.last_heading][:, ordered]
            + options.follows[before][:, options.reading[chosen]]
        )
        so_far = partials.ranks - to_go[node, partials.last_heading]
        bounds = so_far[:, None] + priced[chosen] + ordering + onward[lasts]
        bounds[partials.used.T[graph.slots[index, chosen].T].any(axis=0).T] = inf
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
        costs = partials.costs[old] + self._scores.costs[index, choices] + ordering[old, new]
        prices = partials.prices[old] + self._outlook.prices[index, choices]
        fits = partials.fits[old] + self._scores.fits[index, self._options.reading[choices]]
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
            first = np.full((len(self._scores.candidates) + 1) * count, len(order))
            first[keys[::-1]] = np.arange(len(order))[::-1, None]
            is_kept = np.arange(len(order) + 1) < width
            is_kept[first] = True
            order = order[is_kept[:-1]][:_MOST_KEPT]
        return partials.at(order) if len(order) else None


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

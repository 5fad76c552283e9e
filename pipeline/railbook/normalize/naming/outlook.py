"""Estimates what the columns that are still to come will cost, so that a search can compare its beginnings.

If a heading or a field could be used twice, the cheapest naming would be a shortest path. So each gets a
price, which is raised while that path uses it twice (Lagrangian relaxation).
"""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from railbook.normalize.naming.likeness import NO_FIELD, Floats, Indices
from railbook.normalize.naming.options import ChoiceArrays

_PRICE_STEPS = (4, 4, 3, 3, 2, 2, 1.5, 1.5, 1, 1)
# At first, a heading is priced so much below what it is worth.
_DISCOUNT = 3.0
# The prices that a path without repeats leaves unpaid are by how much it may miss the cheapest.
_CLOSE_ENOUGH = 6.0


class Graph(NamedTuple):
    """Candidate columns between numbered nodes. Each leads to a later node, from the first one on."""

    leaving: Sequence[Indices]
    """For each node, its candidates."""
    targets: Indices
    end_costs: Floats
    """For each node. Infinite where the columns cannot end."""
    costs: Floats
    """By candidate and choice."""
    slots: Indices
    """By candidate and choice, what it uses up."""
    is_ordered: NDArray[np.bool_]
    """For each candidate, whether its heading counts in the order of headings."""


class CostOutlook(NamedTuple):
    """Estimates of what the rest of a naming will cost, by which the search drops hopeless starts."""

    prices: Floats
    """By candidate and choice."""
    to_go: Floats
    """By node and last heading: the least cost from there on, prices included."""
    least: float
    """About the least that the whole naming can cost."""


def outlook(graph: Graph, options: ChoiceArrays) -> CostOutlook:
    """Price the headings and fields, and return the least cost from each node to the end at those prices."""
    prices = np.zeros(options.slot_count, np.float32)
    if not options.header.is_exact:
        np.maximum.at(
            prices, options.slots[:, -1], (-options.costs - _DISCOUNT) * options.is_required[options.heading]
        )
    best, best_bound = None, -inf
    slots = np.ascontiguousarray(np.moveaxis(graph.slots, 2, 0))
    for step in _PRICE_STEPS:
        prices[NO_FIELD] = 0
        paid = prices[slots].sum(axis=0)
        to_go, used = _cheapest_path(graph, graph.costs + paid, options)
        if (bound := to_go[0, -1] - prices.sum()) > best_bound or not best:
            best, best_bound = CostOutlook(paid, to_go, bound), bound
        surplus = np.bincount(used, minlength=len(prices)).clip(max=2) - 1
        surplus[NO_FIELD] = 0
        moved = np.maximum(prices + step * surplus, 0).astype(np.float32)
        if surplus.max() < 1 and prices[surplus < 0].sum() <= _CLOSE_ENOUGH:
            break
        prices = moved
    assert best
    return best


def _cheapest_path(graph: Graph, costs: Floats, options: ChoiceArrays) -> tuple[Floats, Indices]:
    """Return the least cost from each node and last heading, and what the path from the start uses."""
    count = len(options.order) - 1
    firsts = np.flatnonzero(np.diff(options.heading, prepend=-2))
    by_heading = np.full((len(costs), count + 1), inf, np.float32)
    by_heading[:, options.heading[firsts]] = np.minimum.reduceat(costs, firsts, axis=1)
    floats = ~graph.is_ordered[:, None] | options.floats
    unordered = np.where(floats, by_heading, np.float32(inf)).min(axis=1)
    by_heading[floats] = inf
    by_heading[:, -1] = unordered
    to_go = np.repeat(graph.end_costs[:, None], count + 1, axis=1)
    for node in reversed(range(len(to_go))):
        if len(leaving := graph.leaving[node]):
            own, onward = by_heading[leaving], to_go[graph.targets[leaving]]
            headed = (options.order[:, :-1] + (own + onward)[:, :-1].min(axis=0)).min(axis=1, initial=inf)
            to_go[node] = np.minimum(np.minimum(headed, (own[:, -1:] + onward).min(axis=0)), to_go[node])
    used, node, last = [[NO_FIELD]], 0, -1
    while to_go[node, last] < graph.end_costs[node]:
        leaving = graph.leaving[node]
        onward = to_go[graph.targets[leaving]]
        totals = by_heading[leaving] + options.order[last] + onward
        totals[:, -1] = by_heading[leaving, -1] + onward[:, last]
        at, heading = divmod(int(totals.argmin()), count + 1)
        index, is_headed = leaving[at], heading < count
        allowed = options.ordered == (heading if is_headed else -1) if graph.is_ordered[index] else True
        used.append(graph.slots[index, np.where(allowed, costs[index], inf).argmin()])
        node, last = graph.targets[index], heading if is_headed else last
    return to_go, np.concatenate(used)

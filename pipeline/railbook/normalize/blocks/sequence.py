"""Matches body columns to a list of fields by their order alone, and only where one match is best."""

from functools import cache
from typing import NamedTuple


class Candidate(NamedTuple):
    meaning: str
    cost_of_use: int
    cost_of_skipping: int


def best_matches(skip_costs: list[int], candidates: list[Candidate]) -> list[str]:
    """The meaning of each column, given by the cost of leaving it out; empty where best matches differ."""

    @cache
    def best(column: int, candidate: int) -> tuple[int, tuple[frozenset[str], ...]]:
        """The lowest cost from here on, and what each remaining column can mean at that cost."""
        options = []
        if column < len(skip_costs):
            cost, rest = best(column + 1, candidate)
            options.append((cost + skip_costs[column], (frozenset([""]), *rest)))
        if candidate < len(candidates):
            meaning, cost_of_use, cost_of_skipping = candidates[candidate]
            cost, rest = best(column, candidate + 1)
            options.append((cost + cost_of_skipping, rest))
            if column < len(skip_costs):
                cost, rest = best(column + 1, candidate + 1)
                options.append((cost + cost_of_use, (frozenset([meaning]), *rest)))
        if not options:
            return 0, ()
        lowest = min(cost for cost, _ in options)
        tied = [meanings for cost, meanings in options if cost == lowest]
        return lowest, tied[0] if len(tied) == 1 else tuple(
            frozenset().union(*each) for each in zip(*tied, strict=True)
        )

    if len(skip_costs) == sum(not candidate.cost_of_use for candidate in candidates):
        return [candidate.meaning for candidate in candidates if not candidate.cost_of_use]
    return [next(iter(meanings)) if len(meanings) == 1 else "" for meanings in best(0, 0)[1]]

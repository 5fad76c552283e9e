"""Scores namings of a table: each candidate column with each choice, and whole namings by their relations."""

from collections.abc import Sequence
from math import inf, nan
from typing import Any, NamedTuple

import numpy as np

from railbook.normalize.naming.likeness import FIELDS, NO_FIELD, Floats, Indices, Likeness
from railbook.normalize.naming.options import LANDMARKS, PARTS, ChoiceArrays
from railbook.normalize.plausibility import Figures
from railbook.normalize.tokens.cells import Kind

_AWAY_FROM_HOME, _IS_KNOWN, _NOT_THE_LONGEST = 0.1, 6.0, 1.5


class CandidateColumn(NamedTuple):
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
    if_of_size: float = 0.0
    """What it costs more as a guess at a field that all blocks of a size share."""
    if_product: float = 0.0
    """What it costs more under a heading with a ×."""
    is_outgrown: bool = False
    """Whether another column's values are a little larger, as a block's whole length is."""


class Scores:
    """The costs of reading each candidate column as each choice, and of whole namings.

    A naming is a list of steps. A step is a candidate's index × the number of choices + a choice's index, and
    -1 pads the list.
    """

    def __init__(
        self, candidates: Sequence[CandidateColumn], options: ChoiceArrays, known: Sequence[Figures]
    ) -> None:
        self.candidates, self.options, self.likeness = candidates, options, Likeness(known)
        padded = [[(*cell, *[0] * PARTS)[:PARTS] for cell in each.numbers] for each in candidates]
        numbers = np.array(padded, np.float32).transpose(0, 2, 1)
        self._logs = np.log(np.where(numbers > 0, numbers, np.float32(nan)))
        costs = self._costs_without_numbers(set().union(*known))
        self.fits, breaches = self._costs_of_numbers(costs)
        """By candidate, reading, sampled row and example."""
        self.costs: Floats = costs + breaches[:, options.reading]
        """By candidate and choice, all that does not depend on an example or on other columns."""
        self.is_ordered = np.array([each.kind not in LANDMARKS for each in candidates])
        self.slots = np.repeat(options.slots[None], len(candidates), axis=0)
        """By candidate and choice, the fields and the heading that it uses up."""
        # A thread's column also gives the depth, if its cells have one.
        is_depth = self.slots[..., 1] == FIELDS["thread_depth_mm"]
        has_no_depth = np.isnan(self._logs[:, 1]).all(axis=1, keepdims=True)
        self.slots[..., 1][is_depth & has_no_depth] = NO_FIELD

    def of_relations(self, steps: Indices) -> Floats:
        """Return the cost of the relations between the columns of each naming."""
        options = self.options
        indices, chosen = np.divmod(steps, len(options.choices))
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
        return self.likeness.relation_costs(logs)

    def of_columns(self, steps: Indices) -> Floats:
        """Return all the other costs of each naming. Its steps must not be padded."""
        options = self.options
        indices, chosen = np.divmod(steps, len(options.choices))
        readings = options.reading[chosen]
        totals: Floats = self.costs[indices, chosen].sum(axis=1)
        fits = np.repeat(self.likeness.start[None], len(steps), axis=0)
        last_heading = before = np.full(len(steps), -1)
        for index, choice, reading in zip(indices.T, chosen.T, readings.T, strict=True):
            heading = np.where(self.is_ordered[index], options.ordered[choice], -1)
            totals += options.order[last_heading, heading] + options.follows[before, reading]
            fits += self.fits[index, reading]
            last_heading, before = np.where(heading < 0, last_heading, heading), reading
        totals += fits.min(axis=2).sum(axis=1)
        return totals

    def _costs_without_numbers(self, known: set[str]) -> Floats:
        """Return the cost of each candidate with each choice, from its heading, kind and place alone."""
        options = self.options

        def of_each(name: str) -> Floats:
            return np.array([getattr(each, name) for each in self.candidates], np.float32)[:, None]

        # A field that the other half has is seldom printed again.
        is_known = np.isin(options.fields[:, 0], [FIELDS[field] for field in known])[options.reading]
        costs: Floats = np.array([options.costs_for(each.kind) for each in self.candidates])
        costs += of_each("cost") + np.float32(_IS_KNOWN) * (is_known & options.is_open)
        costs += of_each("if_guessed") * options.is_guess + of_each("if_varying") * options.varies
        costs += of_each("if_of_size") * options.is_of_size + of_each("if_product") * options.is_product
        costs += np.float32(_NOT_THE_LONGEST) * of_each("is_outgrown") * options.is_length
        if options.header.is_exact:
            costs[options.heading != np.arange(len(costs))[:, None]] = inf
        elif self.candidates[0].position is not None:
            costs[options.position != of_each("position")] += _AWAY_FROM_HOME
        return costs

    def _costs_of_numbers(self, costs: Floats) -> tuple[Floats, Floats]:
        """Return, by candidate and reading, its distance from each example, and the relations it breaks."""
        options = self.options
        is_possible = np.zeros((len(self.candidates), len(options.fields)), bool)
        indices, choices = np.nonzero(costs < inf)
        is_possible[indices, options.reading[choices]] = True
        fits = np.zeros((*is_possible.shape, *self.likeness.start.shape), np.float32)
        breaches = np.zeros(is_possible.shape, np.float32)
        for part in range(PARTS):
            indices, readings = np.nonzero(is_possible & (options.fields[:, part] != NO_FIELD))
            logs = self._logs[indices, options.parts[readings, part]] + options.factors[readings, None]
            logs, fields = logs.astype(np.float32), options.fields[readings, part]
            if not part:
                breaches[indices, readings] = self.likeness.breach_costs(logs, fields)
            has = self.likeness.weighs(fields)
            fits[indices[has], readings[has]] += self.likeness.costs(logs[has], fields[has])
        return fits, breaches

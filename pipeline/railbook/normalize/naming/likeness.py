"""Weighs a column's numbers as a field, by how near they are to those of known blocks.

The examples are in `examples.csv`, which `python -m benchmarks.naming_examples` makes from the bundled
package. The file is fixed, so that adding one catalog never changes how another is read.
"""

import csv
from collections.abc import Sequence
from functools import cache
from math import inf, log, nan, pi, sqrt
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from railbook.normalize.naming.conventions import conventions
from railbook.normalize.plausibility import LARGEST_SIZE, PROPORTIONS, SUMS, Figures
from railbook.normalize.vendors import printed_fields

Floats: TypeAlias = NDArray[np.float32]
Indices: TypeAlias = NDArray[np.intp]

EXAMPLES = Path(__file__).with_name("examples.csv")
FIELDS = {name: index for index, name in enumerate(["size", *printed_fields()])}
NO_FIELD = len(FIELDS)
"""The index that pads a list of fields."""

# A value is a standard one, or near the example's, or far from it, or else like any number in a table.
_STANDARD_SPREAD, _FAR, _FAR_SHARE, _ANY_SHARE = 0.012, 3.5, 0.15, 0.02
_ANY_DENSITY = 0.25
_SIZE_SPREAD, _SIZE_STANDARD = 0.15, 0.6
_FEWEST_TO_DROP_ONE = 4
_UNUSUAL, _MISFIT = 3.0, 1.0
_NEAREST_BY_SIZE, _NEAREST_BY_FIGURES = 40, 12
_BREACH, _SUM_HOLDS, _EQUAL_MOMENTS, _STATIC_BELOW_DYNAMIC = 3.0, -4.0, -2.0, 1.5


class Likeness:
    """The examples that a few rows of one table may be like, given what is known of each row."""

    def __init__(self, known: Sequence[Figures]) -> None:
        self._known = np.array([_logs(figures) for figures in known], np.float32).T
        # The rows of a table are alike, so each says less than the first.
        self._weight = 1 / sqrt(len(known))
        examples = _examples()
        fields = np.flatnonzero(~np.isnan(self._known).all(axis=1))
        start = _costs(self._known[fields, :, None] - examples[fields, None, :], fields).sum(axis=0)
        count = _NEAREST_BY_FIGURES if len(fields) > 1 else _NEAREST_BY_SIZE
        nearest = np.argsort(start, axis=1, kind="stable")[:, : count if len(fields) else None]
        start = np.take_along_axis(start, nearest, axis=1)
        # The last example has no figures: it stands for a guide that is like none of the others.
        self._examples = np.pad(examples[:, nearest], ((0, 0), (0, 0), (0, 1)), constant_values=nan)
        start = np.pad(start - start.min(axis=1, keepdims=True), ((0, 0), (0, 1)), constant_values=_UNUSUAL)
        self.start: Floats = (self._weight * start).astype(np.float32)
        """For each row and example, the cost before any column is named."""

    def weighs(self, fields: Indices) -> NDArray[np.bool_]:
        """Tell for each field whether the examples have it."""
        return ~np.isnan(_spreads()[0][fields])

    def costs(self, logs: Floats, fields: Indices) -> Floats:
        """Weigh logarithms [column, row], each column as its field. Returns [column, row, example]."""
        return _costs(logs[..., None] - self._examples[fields], fields) * np.float32(self._weight)

    def breach_costs(self, logs: Floats, fields: Indices) -> Floats:
        """Weigh logarithms [column, row] by the relations that tie each field to what is known already."""
        related, lows, highs = _proportions()
        known = self._known.copy()
        known[NO_FIELD] = 0
        per = known[related[:, 1:]].sum(axis=1)
        least, most = np.full_like(known, -inf), np.full_like(known, inf)
        np.fmax.at(least, related[:, 0], lows + per)
        np.fmin.at(most, related[:, 0], highs + per)
        return np.asarray(_BREACH * ((logs < least[fields]) | (logs > most[fields])).mean(axis=1), np.float32)

    def expected(self, fits: Floats) -> Floats:
        """Sum costs [..., row, example] over the rows, while it is open which example each row is like."""
        shares = np.exp(-self.start / self._weight)
        shares /= shares.sum(axis=1, keepdims=True)
        chances = (np.exp(fits * np.float32(-1 / self._weight)) * shares).sum(axis=-1)
        # A guide that is like no example pays for that once, and not in each column.
        return np.asarray(np.minimum(-self._weight * np.log(chances).sum(axis=-1), _MISFIT), np.float32)

    def relation_costs(self, logs: Floats) -> Floats:
        """Weigh whole readings [reading, field, row] by the relations between their fields."""
        logs = np.where(np.isnan(logs), self._known, logs)
        logs[:, NO_FIELD] = 0
        fields, lows, highs = _proportions()
        ratios = logs[:, fields[:, 0]] - logs[:, fields[:, 1:]].sum(axis=2)
        costs = _BREACH * ((ratios < lows) | (ratios > highs)).sum(axis=1)
        for relation in SUMS:
            parts = sum(count * np.exp(logs[:, FIELDS[part]]) for part, count in relation.parts)
            miss = abs(parts - np.exp(logs[:, FIELDS[relation.whole]]))
            costs += _SUM_HOLDS * (miss <= relation.published) + _BREACH * (miss >= relation.read)
        pitch, yaw, dynamic, static = (
            logs[:, FIELDS[name]]
            for name in ("moment_pitch_n_m", "moment_yaw_n_m", "dynamic_load_n", "static_load_n")
        )
        costs += _EQUAL_MOMENTS * (pitch == yaw) + _STATIC_BELOW_DYNAMIC * (static < dynamic)
        # One misread cell must not speak against its whole column.
        usual = np.sort(costs, axis=1)[:, : -1 if costs.shape[1] >= _FEWEST_TO_DROP_ONE else None]
        return np.asarray(usual.mean(axis=1), np.float32)


def has_standard_outline(numbers: Sequence[float], size: float) -> bool:
    """Tell whether a row has the very height, width and rail width of a known block of its size."""
    return any(outline <= set(numbers) for outline in _outlines().get(size, ()))


def _costs(distances: Floats, fields: Indices) -> Floats:
    """Turn differences of logarithms into costs. A value or an example that is missing costs nothing."""
    shape = (*fields.shape, *[1] * (distances.ndim - fields.ndim))
    spread, standard = (each[fields].reshape(shape) for each in _spreads())
    squares = np.float32(-0.5) * distances * distances
    near = squares / (spread * spread)
    density = (
        standard / _STANDARD_SPREAD * np.exp(np.maximum(squares / _STANDARD_SPREAD**2, -30))
        + (1 - _FAR_SHARE - standard) / spread * np.exp(np.maximum(near, -30))
        + _FAR_SHARE / _FAR / spread * np.exp(np.maximum(near / _FAR**2, -30))
    )
    costs: Floats = -np.log(density / (sqrt(2 * pi) * _ANY_DENSITY) + _ANY_SHARE)
    costs[np.isnan(costs)] = 0
    return costs


def _logs(figures: Figures) -> list[float]:
    known = {field: value for field, value in figures.items() if field != "size" or value <= LARGEST_SIZE}
    return [log(value) if (value := known.get(field, 0)) > 0 else nan for field in (*FIELDS, "")]


@cache
def _example_rows() -> list[dict[str, float]]:
    with EXAMPLES.open(encoding="utf-8", newline="") as file:
        return [{field: float(text) for field, text in row.items() if text} for row in csv.DictReader(file)]


@cache
def _examples() -> Floats:
    return np.array(list(map(_logs, _example_rows())), np.float32).T


@cache
def _outlines() -> dict[float, list[set[float]]]:
    outlines: dict[float, list[set[float]]] = {}
    for row in _example_rows():
        outlines.setdefault(row["size"], []).append({row["height_mm"], row["width_mm"], row["rail_width_mm"]})
    return outlines


@cache
def _spreads() -> tuple[Floats, Floats]:
    known = {name: (each.spread, each.standard) for name, each in conventions().items() if each.spread}
    known["size"] = (_SIZE_SPREAD, _SIZE_STANDARD)
    spreads, standards = np.array([known.get(field, (nan, 0)) for field in (*FIELDS, "")], np.float32).T
    return spreads, standards


@cache
def _proportions() -> tuple[Indices, Floats, Floats]:
    padded = [[*map(FIELDS.__getitem__, each.fields), *[NO_FIELD] * 3][:4] for each in PROPORTIONS]
    lows, highs = np.log(np.array([each.read for each in PROPORTIONS], np.float32)).T
    return np.array(padded), lows[:, None], highs[:, None]

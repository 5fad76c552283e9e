"""Finds the models of each row in a right half that prints none."""

from itertools import groupby, pairwise
from statistics import mean, median
from typing import NamedTuple

from railbook.normalize.blocks.rows import RowValues, figures_of
from railbook.normalize.models import Model
from railbook.normalize.plausibility import CENTRED, Figures, outcomes, varies_with_length
from railbook.normalize.reading import UnreadableError
from railbook.normalize.vendors import Vendor

_FEWEST_RELATIONS = 2
# The share of the relations between the halves that still hold where these do not belong together.
_REFUTED = 0.5

ModelStack = list[list[Model]]
"""A row's models, as they are stacked in its label."""


class ModelRow(NamedTuple):
    """A row and the models that it is about."""

    models: ModelStack
    row: RowValues


def joined(
    left: list[ModelRow], right: list[RowValues], vendor: Vendor, ratings_run_by_model: bool
) -> list[ModelRow]:
    """Give each row of a right half the models of the left: row by row, or else size by size.

    Raises UnreadableError if the two cannot be matched.
    """
    if len(right) == len(left):
        return [ModelRow(line.models, row) for line, row in zip(left, right, strict=True)]
    sizes = [list(lines) for _, lines in groupby(left, key=_rail)]
    runs = _runs(right)
    if len(runs) != len(sizes):
        raise UnreadableError(
            f"Its {len(runs)} sizes cannot be matched to the {len(sizes)} of its left half."
        )
    if ratings_run_by_model:
        return _on_two_rhythms(sizes, runs, right)
    return [
        line for size, run in zip(sizes, runs, strict=True) for line in _within_size(size, run, left, vendor)
    ]


def joined_by_size(left: list[ModelRow], right: list[RowValues], sizes: list[int]) -> list[ModelRow]:
    """Give each row of a right half that prints its sizes the left half's models of that size."""
    lines: list[ModelRow] = []
    for size in dict.fromkeys(sizes):
        labels = [line.models for line in left if line.models and line.models[0][0].size == size]
        rows = [row for row, own in zip(right, sizes, strict=True) if own == size]
        if len(labels) != len(rows):
            labels = [[models] for label in labels for models in label]
        if len(rows) == 1 < len(labels):
            labels = [[models for label in labels for models in label]]
        if labels and len(labels) != len(rows):
            raise UnreadableError(f"Its {len(rows)} rows of size {size} do not fit the {len(labels)} models.")
        lines += map(ModelRow, labels, rows)
    if not lines:
        raise UnreadableError("It has none of the sizes of the table before it.")
    return lines


def proven(left: list[ModelRow], right: list[ModelRow], by_order: bool) -> list[ModelRow]:
    """Test a join by the figures of both halves, and return the right one's rows, in doubt if unconfirmed.

    Raises UnreadableError if the figures contradict it. Rail width + 2·W2 = block width is the best evidence.
    Single misprints are a rule's job.
    """
    on_left, on_right = _figures(left), _figures(right)
    pairs = [(on_left[model], block) for model, block in on_right.items() if model in on_left]
    wholes = (
        {field: own[field] for own in pair for field in CENTRED.fields if field in own} for pair in pairs
    )
    if centred := [
        holds for whole in wholes for fields, holds in outcomes(whole) if fields == CENTRED.fields
    ]:
        if 2 * sum(centred) <= len(centred):
            raise UnreadableError("Rail width + 2·W2 is not the block width of the table before it.")
        return right
    if not by_order:
        return right
    shares = [mean(each) for pair in pairs if len(each := _across(*pair)) >= _FEWEST_RELATIONS]
    if shares and median(shares) <= _REFUTED:
        raise UnreadableError("Its figures do not fit the blocks of the table before it.")
    if 2 * shares.count(1) > len(pairs):
        return right
    doubt = "The table's halves were joined by the order of their rows, and no figures confirm that."
    return [
        ModelRow(
            models, {field: printed._replace(doubt=printed.doubt or doubt) for field, printed in row.items()}
        )
        for models, row in right
    ]


def _across(left: Figures, right: Figures) -> list[bool]:
    """Test each relation that needs figures from both halves. The size counts as the left one's."""
    only_right = right.keys() - {"size"}
    return [
        holds
        for fields, holds in outcomes({**right, **left})
        if not only_right.issuperset(fields) and not left.keys() >= set(fields)
    ]


def _figures(lines: list[ModelRow]) -> dict[Model, dict[str, float]]:
    """Return the figures of each row's first model, whose values stand first in any stack."""
    return {models[0][0]: figures_of(models[0][0], row) for models, row in reversed(lines) if models}


def _rail(line: ModelRow) -> str:
    return line.models[0][0].rail if line.models else ""


def _runs(rows: list[RowValues]) -> list[list[RowValues]]:
    """Group a right half's rows by size. A size begins where the rail's cells change."""
    field = next((name for name in ("rail_width_mm", "rail_hole_mm") if name in rows[0]), "")
    runs: list[list[RowValues]] = []
    for row in rows:
        if not runs or (field in row and row[field].texts != runs[-1][0][field].texts):
            runs.append([])
        runs[-1].append(row)
    return runs


def _within_size(
    size: list[ModelRow], run: list[RowValues], table: list[ModelRow], vendor: Vendor
) -> list[ModelRow]:
    """Match one size's rows on the right with its models on the left, or raise UnreadableError."""
    by_row = [line.models for line in size]
    by_line = [[models] for line in size for models in line.models]
    for labels in (by_row, by_line):
        if len(labels) == len(run):
            return list(map(ModelRow, labels, run))
    if len(by_line) == 1 and all("radius_mm" in row for row in run):
        return [ModelRow(by_line[0], row) for row in run]
    if len(run) == len(by_line) + 1 and (labels := _with_lost_model(by_line, table, vendor)):
        doubt = "The left half lost a row of this size; rows were matched by the order of the other sizes."
        return [
            ModelRow(
                models,
                {
                    field: printed._replace(doubt=doubt) if varies_with_length(field) else printed
                    for field, printed in row.items()
                },
            )
            for models, row in zip(labels, run, strict=True)
        ]
    raise UnreadableError(
        f"Its {len(run)} rows for {_rail(size[0])} do not fit the {len(by_line)} models on the left."
    )


def _with_lost_model(labels: list[ModelStack], table: list[ModelRow], vendor: Vendor) -> list[ModelStack]:
    """Put back the one block type that only this size lacks, in its usual place, or return []."""
    models = [label[0][0] for label in labels]
    suffixes = [model.suffix for model in models]
    printed = [line[0] for each in table for line in each.models]
    lost = {
        (before.suffix, after.suffix)
        for before, after in pairwise(printed)
        if before.rail == after.rail and before.suffix not in suffixes and after.suffix in suffixes
    }
    if len(lost) != 1:
        return []
    suffix, following = lost.pop()
    index = suffixes.index(following)
    model = vendor.model(models[index].name.removesuffix(following) + suffix)
    return [*labels[:index], [[model]], *labels[index:]]


def _on_two_rhythms(
    sizes: list[list[ModelRow]], runs: list[list[RowValues]], right: list[RowValues]
) -> list[ModelRow]:
    """Join a right half whose rail columns have a row for each size, and its ratings one for each model."""

    def by_model(field: str) -> bool:
        return varies_with_length(field) or field == "rail_mass_kg_per_m"

    lines = []
    rows = iter(right)
    for size, run in zip(sizes, runs, strict=True):
        for index, line in enumerate(size):
            own = {field: printed for field, printed in next(rows, {}).items() if by_model(field)}
            if index == 0:
                own |= {field: printed for field, printed in run[0].items() if not by_model(field)}
            else:
                # Beside a size's second model stands the next size's rail mass.
                own.pop("rail_mass_kg_per_m", None)
            lines.append(ModelRow(line.models, own))
    return lines

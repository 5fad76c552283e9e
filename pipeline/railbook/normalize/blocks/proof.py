"""Tests what the reader had to guess: a column's meaning or position, a unit that is not printed.

A guess holds for a whole column, so the column is judged. A misread cell is judged against its column.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from math import inf

from railbook.normalize.blocks.rows import Printed
from railbook.normalize.blocks.stacks import Values
from railbook.normalize.models import Model
from railbook.normalize.plausibility import LIMITS, Figures, outcomes
from railbook.normalize.sheet import Sheet
from railbook.normalize.vendors import printed_fields

Outcomes = dict[tuple[str, ...], bool]
"""Whether each relation, named by its fields, holds for most of a table's blocks."""

_INCH = 25.4
_MOST_EXCEPTIONS = 1 / 3
_BY_POSITION = "Placed by its position."
_UNCONFIRMED_COLUMN = (
    "The column was placed by its position, and the block's proportions do not confirm that."
)
_UNCONFIRMED_GUESS = (
    "The column's heading is not mapped, and the block's proportions do not confirm its meaning."
)
_OUT_OF_PROPORTION = (
    "It is out of proportion to the rest of its block, unlike the other values of its column."
)
_SLIPPED = "The last column is empty and the figures do not fit, so the rows may have lost a cell."
_UNCONFIRMED_UNIT = "No unit is printed, and the block's proportions do not confirm {}."


def _outcomes(blocks: Iterable[Figures]) -> Outcomes:
    counts: Counter[tuple[tuple[str, ...], bool]] = Counter(
        relation for block in blocks for relation in outcomes(block)
    )
    tested = {fields: (counts[fields, True], counts[fields, False]) for fields, _ in counts}
    return {fields: fail <= _MOST_EXCEPTIONS * (hold + fail) for fields, (hold, fail) in tested.items()}


def with_guesses_tested(values: Values, figures: Mapping[Model, Figures]) -> Values:
    """Note on each guessed value that it is one, and doubt it unless the figures confirm its column."""
    guessed = [
        (field, printed)
        for fields in values.values()
        for field, printed in fields.items()
        if printed.is_guessed or printed.unit_assumed
    ]
    if not guessed:
        return values
    held = _outcomes(figures[model] for model in values)
    placed = {field for field, printed in guessed if printed.is_guessed}
    misplaced = placed & _culprits(held)
    tallest = max(figures[model].get("height_mm", 0) for model in values)
    assumed = {field for field, printed in guessed if printed.unit_assumed}
    unscaled = _unscaled(assumed, held, may_be_inches=tallest * _INCH <= LIMITS["height_mm"][1])
    return {
        model: {
            field: _marked(printed, field in misplaced, field in unscaled)
            for field, printed in fields.items()
        }
        for model, fields in values.items()
    }


def with_odd_values_doubted(values: Values, figures: Mapping[Model, Figures]) -> Values:
    """Doubt a value that may be misread, and breaks a relation that holds for the table's other blocks."""
    if not any(printed.may_be_misread for fields in values.values() for printed in fields.values()):
        return values
    usual = _outcomes(figures[model] for model in values)
    tested = {}
    for model, fields in values.items():
        odd = _culprits({own: holds for own, holds in outcomes(figures[model]) if usual[own]})
        tested[model] = fields | {
            field: fields[field]._replace(doubt=fields[field].doubt or _OUT_OF_PROPORTION)
            for field in odd & fields.keys()
            if fields[field].may_be_misread
        }
    return tested


def with_slipped_columns_doubted(values: Values, figures: Mapping[Model, Figures], short: Sheet) -> Values:
    """Doubt the later columns of a sheet whose last one is empty, if most blocks are out of proportion.

    Every row has then lost a cell, as when a cell merged over all of them is missing.
    """
    culprits = _culprits(_outcomes(figures[model] for model in values))
    own = [each for fields in values.values() for each in fields.items() if each[1].reading.sheet is short]
    # The first value that slipped may still fit its new column.
    first = min((printed.cell.column - 1 for field, printed in own if field in culprits), default=inf)
    return {
        model: {
            field: printed._replace(doubt=printed.doubt or _SLIPPED)
            if printed.reading.sheet is short and printed.cell.column >= first
            else printed
            for field, printed in fields.items()
        }
        for model, fields in values.items()
    }


def _marked(printed: Printed, is_misplaced: bool, is_unscaled: bool) -> Printed:
    notes, doubt = [printed.note], printed.doubt
    if printed.by_position:
        notes.append(_BY_POSITION)
        doubt = doubt or _UNCONFIRMED_COLUMN * is_misplaced
    elif printed.is_guessed:
        doubt = doubt or _UNCONFIRMED_GUESS * is_misplaced
    if printed.unit_assumed:
        notes.append(f"No unit is printed; taken as {printed.unit}.")
        doubt = doubt or _UNCONFIRMED_UNIT.format(printed.unit) * is_unscaled
    return printed._replace(note=" ".join(filter(None, notes)), doubt=doubt)


def _culprits(held: Outcomes) -> set[str]:
    """Return the fields to blame: of each failed relation, those that fail the most of their relations."""
    tested = Counter(field for fields in held for field in fields)
    failed = Counter(field for fields, holds in held.items() if not holds for field in fields)
    shares = {field: failed[field] / tested[field] for field in failed}
    return {
        field
        for fields, holds in held.items()
        if not holds
        for field in fields
        if shares[field] == max(shares[other] for other in fields)
    }


def _unscaled(assumed: set[str], held: Outcomes, *, may_be_inches: bool) -> set[str]:
    """Return the fields whose assumed unit nothing confirms.

    Lengths are confirmed by the size, loads by the lengths, and moments by the loads.
    """
    lengths = {field for field in assumed if _unit(field) == "mm"}
    scales = [holds for fields, holds in held.items() if lengths & set(fields) and not lengths >= set(fields)]
    is_scaled = any(scales) or not (scales or may_be_inches)
    unscaled = set() if is_scaled else lengths
    for field in sorted(assumed - lengths, key=lambda field: (_unit(field) != "N", len(field))):
        own = [
            holds and unscaled.isdisjoint(fields)
            for fields, holds in held.items()
            if fields[0] == field and len(fields) > 1
        ]
        unscaled |= set() if own and all(own) else {field}
    return unscaled


def _unit(field: str) -> str:
    return printed_fields()[field].unit

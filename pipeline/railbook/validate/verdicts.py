"""Defines what a rule can say about the rows that it is given."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from railbook.reconcile.dataset import Dataset
from railbook.records import Row, Value

__all__ = ["Condition", "Dataset", "Row", "Verdict", "clash", "impossible", "inferred", "remark", "suspect"]


class Verdict(NamedTuple):
    """What a rule says about one or more cells. The functions below make each kind."""

    kind: Literal["impossible", "suspect", "remark", "inferred"]
    cells: tuple[tuple[Row, str], ...]
    """Rows and fields, of which at least one is at fault."""
    detail: str
    value: Value = None
    basis: tuple[tuple[str, Row, str], ...] = ()
    """The tables, rows and fields that an inferred value follows from."""


class Condition(NamedTuple):
    """What must hold between numbers of one row. pandera checks it on whole columns."""

    kind: Literal["impossible", "suspect"]
    fields: tuple[str, ...]
    holds: Callable[..., Any]
    """Takes the fields' values, as numbers or as arrays: so write `&` for `and`, and do not divide."""
    detail: Callable[[Row], str]
    blames: tuple[str, ...] = ()
    """The fields that can be at fault; by default all."""

    def fails_in(self, row: Row) -> bool:
        values = [row[field] for field in self.fields]
        return None not in values and not self.holds(*values)

    def verdict(self, row: Row) -> Verdict:
        cells = tuple((row, field) for field in self.blames or self.fields)
        return Verdict(self.kind, cells, self.detail(row))


def impossible(row: Row, field: str, detail: str, *or_fields: str) -> Verdict:
    """Say that no real product has this value, or that one of `or_fields` is wrong.

    This stops the run until it is corrected, unless the catalog lets its misprints be left empty.
    """
    return Verdict("impossible", tuple((row, name) for name in (field, *or_fields)), detail)


def suspect(row: Row, field: str, detail: str) -> Verdict:
    """Say that a value is probably wrong. It is published and flagged."""
    return Verdict("suspect", ((row, field),), detail)


def clash(detail: str, *cells: tuple[Row, str]) -> Verdict:
    """Say that these values cannot all be right. The one that is in the most clashes is flagged."""
    return Verdict("suspect", cells, detail)


def remark(row: Row, field: str, detail: str) -> Verdict:
    """Note something about a value that is worth knowing, but is no reason to doubt it."""
    return Verdict("remark", ((row, field),), detail)


def inferred(row: Row, field: str, value: Value, detail: str, *basis: tuple[str, Row, str]) -> Verdict:
    """Say that other values give this empty cell, which is then filled and flagged. It is filled and flagged.

    `basis` has the table, row and field of each value that it follows from. The flag is a quiet one unless
    one of them is in doubt. An estimate names no basis, and is in doubt itself.
    """
    return Verdict("inferred", ((row, field),), detail, value, basis)

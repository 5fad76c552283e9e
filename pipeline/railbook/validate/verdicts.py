"""What a rule can say about the rows that it is given."""

from typing import Literal, NamedTuple

from railbook.reconcile.dataset import Dataset
from railbook.records import Row, Value

__all__ = ["Dataset", "Row", "Verdict", "clash", "impossible", "inferred", "remark", "suspect"]


class Verdict(NamedTuple):
    kind: Literal["impossible", "suspect", "remark", "inferred"]
    cells: tuple[tuple[Row, str], ...]
    """Rows and fields, of which at least one is at fault."""
    detail: str
    value: Value = None


def impossible(row: Row, field: str, detail: str, *or_fields: str) -> Verdict:
    """No real product has this value, or one of `or_fields` is wrong. It stops the run until corrected."""
    return Verdict("impossible", tuple((row, name) for name in (field, *or_fields)), detail)


def suspect(row: Row, field: str, detail: str) -> Verdict:
    """The value is probably wrong. It is published and flagged."""
    return Verdict("suspect", ((row, field),), detail)


def clash(detail: str, *cells: tuple[Row, str]) -> Verdict:
    """These values cannot all be right. The one that is in the most clashes is flagged."""
    return Verdict("suspect", cells, detail)


def remark(row: Row, field: str, detail: str) -> Verdict:
    """Worth knowing, but no reason to doubt the value."""
    return Verdict("remark", ((row, field),), detail)


def inferred(row: Row, field: str, value: Value, detail: str) -> Verdict:
    """Other values determine this empty cell. It is filled and flagged."""
    return Verdict("inferred", ((row, field),), detail, value)

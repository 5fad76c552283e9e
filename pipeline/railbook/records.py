"""Defines the records that the steps of the pipeline hand to each other. `Observation` is the main one."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

Value: TypeAlias = float | int | str | bool | None
Key: TypeAlias = tuple[str | int | float, ...]
"""A row's values for its table's key fields. The vendor comes first."""
Row: TypeAlias = dict[str, Any]
"""A row of a published table, by field."""
Columns: TypeAlias = Mapping[str, Sequence[Value]]
"""A table as it is checked and written."""
FlagKind: TypeAlias = Literal["corrected", "inferred", "doubt"]
"""Why a value is flagged. Only doubt is a reason to warn a designer."""
FLAG_COLUMNS = ("flagged_fields", "flag_kinds")
"""The last two columns of every table of catalog values."""


class Inferred(str):
    """A reason to flag a value that is safe to use: other evidence settles it, or it errs on the safe side.

    It stands where a plain reason would, as in `doubt=Inferred("The cell spans two rows.")`. Text that is
    joined to it is a plain reason again, so a second doubt is never hidden by the first.
    """

    __slots__ = ()


def kind_of(*reasons: str) -> FlagKind:
    """Return the kind of flag that these reasons give together."""
    return "inferred" if reasons and all(isinstance(reason, Inferred) for reason in reasons) else "doubt"


def as_text(value: Value) -> str:
    """Return a value as the data package writes it: no exponent, no float noise."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.10f}".rstrip("0").rstrip(".") if 0 < abs(value) < 1e-4 else f"{value + 0.0:.12g}"
    return str(value)


def subject_of(key: Key) -> str:
    """Return a row's name within its vendor and table, such as `SHS25C` or `SHS25 C1`."""
    return " ".join(as_text(part) for part in key[1:])


def indexed(rows: Iterable[Row], fields: Collection[str]) -> dict[tuple[Value, ...], list[Row]]:
    """Group rows by their values for these fields, and return the groups by those values."""
    index = defaultdict(list)
    for row in rows:
        index[tuple(row[field] for field in fields)].append(row)
    return index


class Observation(NamedTuple):
    """One printed value, for one row and field of a published table."""

    table: str
    key: Key
    field: str
    value: Value
    """In the field's unit. None where the catalog prints a dash: the thing does not exist."""
    printed: str
    catalog: str
    place: str
    unit: str = ""
    """The unit it was printed in."""
    step: float = 0.0
    """The last printed digit, in the field's unit: 100 for `19.9` kN."""
    note: str = ""
    """What was done to get the value, beyond converting its unit."""
    doubt: str = ""
    """Why the text alone does not settle the value. Unless another printing agrees, it is flagged:
    as in doubt, or as inferred if the reason is an `Inferred`."""
    secondary: bool = False
    """A repetition outside the value's own table. It checks that value, and can stand in for a lost one."""
    unit_assumed: bool = False
    """No unit is printed, and `unit` is the reader's assumption."""


class Finding(NamedTuple):
    """Something a reader of the package should know about a value, a row or a table."""

    rule: str
    severity: Literal["error", "warning", "info"]
    table: str
    key: Key
    field: str
    detail: str
    resolution: str = ""
    """What was done about it. An error without one stops the run."""
    flags: bool = False
    """Whether the field is named in its row's `flagged_fields`."""
    catalog: str = ""
    """The catalog whose reading it is about, if that of one."""
    kind: FlagKind = "doubt"
    """The kind of flag, if it `flags`."""

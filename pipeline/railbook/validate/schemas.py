"""Builds pandera schemas from the field registry and the rules' conditions."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.engines import pandas_engine

from railbook import registry
from railbook.errors import InputError
from railbook.package import Package
from railbook.package.suggestions import did_you_mean
from railbook.records import Row, as_text
from railbook.validate.rules import rules_of
from railbook.validate.verdicts import Condition

# Text is held as categories: catalogs repeat it a lot, and pandera checks strings one by one.
TYPES: dict[str, tuple[str, set[type]]] = {
    "number": ("float64", {int, float}),
    "integer": ("Int64", {int}),
    "boolean": ("boolean", {bool}),
    "string": ("category", {str}),
    "any": ("object", {int, float, bool, str}),
}


class RowCheck(NamedTuple):
    """Reads a frame, and says which of its rows pass."""

    rule: str
    passes: Callable[[pd.DataFrame], "pd.Series[bool]"]
    about: Condition | registry.ForeignKey

    def for_pandera(self, **options: Any) -> pa.Check:
        return pa.Check(self.passes, name=self.rule, ignore_na=False, **options)


def row_checks(table: registry.TableDefinition, parents: Mapping[str, Iterable[Row]]) -> list[RowCheck]:
    """Gather a table's checks on single rows: the rules' conditions, and its foreign keys to `parents`."""
    checks = [
        RowCheck(rule.name, partial(_meets, condition), condition)
        for rule in rules_of(table.name)
        for condition in rule.conditions
    ]
    for key in (key for key in table.foreign_keys if key.table in parents):
        known = {tuple(map(row.get, key.fields)) for row in parents[key.table]}
        checks.append(RowCheck("foreign-key", partial(_refers_to, known, key.fields), key))
    return checks


def schema_of(table: registry.TableDefinition, checks: Iterable[RowCheck]) -> pa.DataFrameSchema:
    """Build a table's schema for Railbook's own frames, in which nothing may be converted."""
    columns = {
        name: pa.Column(_pandera_type(field.type), _limits(field), nullable=not field.required)
        for name, field in table.fields.items()
    }
    own = [check.for_pandera() for check in checks]
    return pa.DataFrameSchema(columns, checks=own, unique=list(table.key), name=table.name)


def public_schema(table_name: str, package: Package | None = None) -> pa.DataFrameSchema:
    """Build a table's schema for a user's frame, however loaded. `package` adds the foreign keys."""
    if table_name not in registry.tables():
        raise InputError(f"No table '{table_name}'.{did_you_mean(table_name, registry.tables())}")
    table = registry.tables()[table_name]
    parents = {key.table: package.rows(key.table) for key in table.foreign_keys} if package else {}
    columns = {
        name: pa.Column(
            {"string": str, "any": None}.get(field.type, TYPES[field.type][0]),
            _limits(field),
            nullable=not field.required,
            # An earlier version of the package lacks some columns.
            required=name in table.key or field.required,
            coerce=field.type != "any",
            description=field.description["en"],
        )
        for name, field in table.fields.items()
    }
    checks = [
        check._replace(passes=partial(_meets_or_is_flagged, check.about)).for_pandera(
            raise_warning=check.about.kind == "suspect"
        )
        if isinstance(check.about, Condition)
        else check.for_pandera()
        for check in row_checks(table, parents)
    ]
    return pa.DataFrameSchema(
        columns, checks=checks, unique=list(table.key), name=table.name, description=table.description["en"]
    )


def _meets(condition: Condition, frame: pd.DataFrame) -> "pd.Series[bool]":
    if not all(field in frame for field in condition.fields):
        return pd.Series(True, frame.index)
    values = [frame[field].to_numpy(float, na_value=np.nan) for field in condition.fields]
    return pd.Series(condition.holds(*values) | np.isnan(values).any(axis=0), frame.index)


def _meets_or_is_flagged(condition: Condition, frame: pd.DataFrame) -> "pd.Series[bool]":
    flagged = frame.get("flagged_fields", pd.Series("", frame.index)).fillna("")
    is_flagged = [not set(condition.fields).isdisjoint(fields.split()) for fields in flagged]
    return _meets(condition, frame) | np.array(is_flagged, dtype=bool)


def _refers_to(
    known: set[tuple[Any, ...]], fields: tuple[str, ...], frame: pd.DataFrame
) -> "pd.Series[bool]":
    keys = zip(*(frame[field].tolist() for field in fields), strict=True)
    return pd.Series([key in known for key in keys], frame.index, dtype=bool)


@cache
def _pandera_type(name: str) -> Any:
    return pandas_engine.Engine.dtype(TYPES[name][0])


def _limits(field: registry.Field) -> list[pa.Check]:
    low, high = field.minimum, field.maximum
    if field.choices:
        return [pa.Check.isin(field.choices, error=f"is not one of {', '.join(field.choices)}")]
    if low is not None and high is not None:
        return [pa.Check.in_range(low, high, error=f"is not between {as_text(low)} and {as_text(high)}")]
    if low is not None:
        return [pa.Check.ge(low, error=f"is below {as_text(low)}")]
    if high is not None:
        return [pa.Check.le(high, error=f"is above {as_text(high)}")]
    return []

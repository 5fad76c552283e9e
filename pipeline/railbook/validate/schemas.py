"""pandera schemas, derived from the field registry."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.engines import pandas_engine
from pandera.errors import SchemaError, SchemaErrorReason, SchemaErrors

from railbook import registry
from railbook.errors import ValidationError
from railbook.records import Columns, Value, as_text

# Text is held as categories: catalogs repeat it a lot, and pandera checks strings one by one.
_TYPES: dict[str, tuple[str, set[type]]] = {
    "number": ("float64", {int, float}),
    "integer": ("Int64", {int}),
    "boolean": ("boolean", {bool}),
    "string": ("category", {str}),
    "any": ("object", {int, float, bool, str}),
}


class Violation(NamedTuple):
    row: int
    field: str
    detail: str


def schema_of(table: registry.Table, checks: Sequence[pa.Check] = ()) -> pa.DataFrameSchema:
    columns = {
        name: pa.Column(_pandera_type(field.type), _limits(field), nullable=not field.required)
        for name, field in table.fields.items()
    }
    return pa.DataFrameSchema(columns, checks=list(checks), unique=list(table.key), name=table.name)


def violations(table: registry.Table, columns: Columns, checks: Sequence[pa.Check] = ()) -> list[Violation]:
    """Runs the table's schema and `checks`, which keep their own account of what they find."""
    frame = pd.DataFrame(
        {name: _array(columns[name], field) for name, field in table.fields.items()}, copy=False
    )
    try:
        schema_of(table, checks).validate(frame, lazy=True, inplace=True)
    except SchemaErrors as errors:
        found = [one for error in errors.schema_errors for one in _violations(error, table, columns)]
        if not found and (crashes := [error for error in errors.schema_errors if _is_crash(error)]):
            raise RuntimeError(f"A check of {table.name} failed to run: {crashes[0]}") from None
        return found
    return []


def require_schema(table: registry.Table, columns: Columns) -> None:
    """For the tables that describe the extraction, whose faults no correction can resolve."""
    for row, field, detail in violations(table, columns):
        values = [column[row] for column in columns.values()]
        raise ValidationError(f"{table.name}, {field} of the row {values}: {detail} Nothing was written.")


@cache
def _pandera_type(name: str) -> Any:
    return pandas_engine.Engine.dtype(_TYPES[name][0])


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


def _array(values: Sequence[Value], field: registry.Field) -> Any:
    """The values in the field's dtype, or left as objects if one has another type: pandas would coerce it."""
    dtype, types = _TYPES[field.type]
    if dtype == "object" or not set(map(type, values)) <= {*types, type(None)}:
        return pd.Series(values, dtype=object)
    if dtype == "category":
        codes, texts = pd.factorize(np.fromiter(values, object, len(values)))
        # A CSV file cannot tell an empty text from none.
        codes[np.isin(codes, np.flatnonzero(texts == ""))] = -1
        return pd.Categorical.from_codes(codes, pd.Index(texts, dtype=object), validate=False)
    return np.array(values, dtype=float) if dtype == "float64" else pd.Series(values, dtype=dtype)


def _is_crash(error: SchemaError) -> bool:
    return bool(error.reason_code == SchemaErrorReason.CHECK_ERROR)


def _violations(error: SchemaError, table: registry.Table, columns: Columns) -> Iterator[Violation]:
    name, reason = error.schema.name, error.reason_code
    if reason == SchemaErrorReason.DUPLICATES:
        for row in sorted(set(error.failure_cases["index"])):
            yield Violation(row, table.key[-1], "Another row has the same key.")
    elif isinstance(error.schema, pa.DataFrameSchema) or _is_crash(error):
        return
    elif reason == SchemaErrorReason.WRONG_DATATYPE:
        declared = table.fields[name].type
        for row, value in enumerate(columns[name]):
            if value is not None and type(value) not in _TYPES[declared][1]:
                yield Violation(row, name, f"'{as_text(value)}' is not of type {declared}.")
    elif reason == SchemaErrorReason.SERIES_CONTAINS_NULLS:
        for row in error.failure_cases["index"]:
            yield Violation(row, name, "It is required, and has no value.")
    else:
        for row in error.failure_cases["index"]:
            yield Violation(row, name, f"{as_text(columns[name][row])} {error.check.error}.")

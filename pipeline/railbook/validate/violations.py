"""Runs pandera on a table, whatever its settings, and says which rows fail and why."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera import config
from pandera.errors import SchemaError, SchemaErrorReason, SchemaErrors

from railbook import registry
from railbook.errors import ValidationError
from railbook.records import Columns, Value, as_text
from railbook.validate.schemas import TYPES, RowCheck, schema_of
from railbook.validate.verdicts import Condition


class Violation(NamedTuple):
    row: int
    field: str
    detail: str
    rule: str = "schema"


class Unmet(NamedTuple):
    """A row that fails a rule's condition."""

    row: int
    rule: str
    condition: Condition


def schema_errors(schema: pa.DataFrameSchema, frame: pd.DataFrame) -> list[SchemaError]:
    """Validate a frame with every check on, whatever pandera's settings say, and return the errors."""
    uses_narwhals = config.get_config_global().use_narwhals_backend
    config.set_config(use_narwhals_backend=False)
    try:
        with config.config_context(True, config.ValidationDepth.SCHEMA_AND_DATA):
            schema.validate(frame, lazy=True, inplace=True)
    except SchemaErrors as errors:
        return list(errors.schema_errors)
    finally:
        config.set_config(use_narwhals_backend=uses_narwhals)
    return []


def failing_rows(error: SchemaError) -> list[int]:
    """Return the positions of the rows that failed a check on the whole frame."""
    if error.reason_code == SchemaErrorReason.CHECK_ERROR:
        raise RuntimeError(f"A check failed to run: {error}")
    return np.flatnonzero(~error.check_output.to_numpy()).tolist()


def violations_in(
    table: registry.TableDefinition, columns: Columns, checks: Sequence[RowCheck] = ()
) -> tuple[list[Violation], list[Unmet]]:
    """Validate a table. Return what breaks its schema, and the rows that fail a rule's condition."""
    frame = pd.DataFrame(
        {name: _array(columns[name], field) for name, field in table.fields.items()}, copy=False
    )
    errors = schema_errors(schema_of(table, checks), frame)
    # No check can run on text in a column of numbers.
    errors = [error for error in errors if error.reason_code == SchemaErrorReason.WRONG_DATATYPE] or errors
    broken, unmet = [], []
    for error in errors:
        if error.reason_code == SchemaErrorReason.DUPLICATES:
            rows = sorted(set(error.failure_cases["index"]))
            broken += [Violation(row, table.key[-1], "Another row has the same key.") for row in rows]
        elif not isinstance(error.schema, pa.DataFrameSchema):
            broken += _in_column(error, table.fields[error.schema.name], columns[error.schema.name])
        else:
            rule, _, about = checks[error.check_index or 0]
            for row in failing_rows(error):
                if isinstance(about, Condition):
                    unmet.append(Unmet(row, rule, about))
                else:
                    key = " ".join(as_text(columns[field][row]) for field in about.fields)
                    broken.append(
                        Violation(row, about.fields[-1], f"{about.table} has no row for {key}.", rule)
                    )
    return broken, unmet


def require_schema(table: registry.TableDefinition, columns: Columns) -> None:
    """Raise if a table about the extraction, such as `findings`, breaks its schema."""
    for row, field, detail, _ in violations_in(table, columns)[0]:
        values = [column[row] for column in columns.values()]
        raise ValidationError(f"{table.name}, {field} of the row {values}: {detail} Nothing was written.")


def _array(values: Sequence[Value], field: registry.Field) -> Any:
    """Make a column of the field's dtype.

    If a value has another type, all stay objects: pandas would coerce it.
    """
    dtype, types = TYPES[field.type]
    if dtype == "object" or not set(map(type, values)) <= {*types, type(None)}:
        return pd.Series(values, dtype=object)
    if dtype == "category":
        codes, texts = pd.factorize(np.fromiter(values, object, len(values)))
        # A CSV file cannot tell an empty text from none.
        codes[np.isin(codes, np.flatnonzero(texts == ""))] = -1
        return pd.Categorical.from_codes(codes, pd.Index(texts, dtype=object), validate=False)
    return np.array(values, dtype=float) if dtype == "float64" else pd.Series(values, dtype=dtype)


def _in_column(error: SchemaError, field: registry.Field, values: Sequence[Value]) -> Iterator[Violation]:
    if error.reason_code == SchemaErrorReason.WRONG_DATATYPE:
        for row, value in enumerate(values):
            if value is not None and type(value) not in TYPES[field.type][1]:
                yield Violation(row, field.name, f"'{as_text(value)}' is not of type {field.type}.")
    elif error.reason_code == SchemaErrorReason.SERIES_CONTAINS_NULLS:
        for row in error.failure_cases["index"]:
            yield Violation(row, field.name, "It is required, and has no value.")
    else:
        for row in error.failure_cases["index"]:
            yield Violation(row, field.name, f"{as_text(values[row])} {error.check.error}.")

"""Suites that need no earlier release: completeness per series, and each column's range."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import partial

from great_expectations import expectations as gxe
from great_expectations.expectations.metadata_types import FailureSeverity

from railbook import registry
from railbook.package import Package, Row
from railbook.records import as_text
from railbook.validate.audit.baseline import group_of
from railbook.validate.audit.suite import Check, Suite

ESSENTIAL = ("height_mm", "width_mm", "length_mm", "dynamic_load_n", "static_load_n")
"""A model that lacks one of these cannot be placed in a design, or cannot be sized."""
LEAST_PERCENT_FILLED = 75


def completeness_suite(blocks: list[Row]) -> Suite:
    by_group = defaultdict(list)
    for block in blocks:
        by_group[group_of(block)].append(block)
    rows = [
        {"group": group}
        | {
            f"percent_with_{field}": 100
            * sum(block.get(field) is not None for block in models)
            // len(models)
            for field in ESSENTIAL
        }
        for group, models in by_group.items()
    ]
    # Only a warning: a catalog need not print them all. Losing what a release had is drift.
    checks = [
        Check(
            gxe.ExpectColumnValuesToBeBetween(
                column=f"percent_with_{field}",
                min_value=LEAST_PERCENT_FILLED,
                severity=FailureSeverity.WARNING,
            ),
            "warning",
            partial(_incomplete, field),
        )
        for field in ESSENTIAL
    ]
    return Suite("completeness", "Each series has its outer dimensions and load ratings", rows, checks)


def _incomplete(field: str, row: Row) -> str:
    return f"{row[f'percent_with_{field}']}% of the models have {field}."


def range_suites(package: Package, tables: Mapping[str, list[Row]]) -> Iterator[Suite]:
    for name, table in registry.tables().items():
        if name not in tables:
            continue
        subjects = [package.subject(name, row) for row in tables[name]]
        keys = Counter(zip((row.get("vendor") for row in tables[name]), subjects, strict=True))
        rows = [
            row
            | {"group": group_of(row), "subject": subject, "rows_with_key": keys[row.get("vendor"), subject]}
            for row, subject in zip(tables[name], subjects, strict=True)
        ]
        unique = Check(
            gxe.ExpectColumnValuesToBeBetween(column="rows_with_key", max_value=1),
            "error",
            partial(_repeated, name),
        )
        fields = [field for field in table.fields.values() if field.name in package.tables[name].columns]
        checks = [unique, *(check for field in fields for check in _field_checks(name, field))]
        yield Suite(f"ranges_{name}", f"Keys and ranges: {table.title['en']}", rows, checks)


def _field_checks(table: str, field: registry.Field) -> Iterator[Check]:
    if field.required:
        expectation = gxe.ExpectColumnValuesToNotBeNull(column=field.name)
        yield Check(expectation, "error", partial(_wrong, table, field, "it is required"))
    if field.minimum is not None or field.maximum is not None:
        bounds = {"at least": field.minimum, "at most": field.maximum}
        rule = " and ".join(f"{word} {as_text(bound)}" for word, bound in bounds.items() if bound is not None)
        between = gxe.ExpectColumnValuesToBeBetween(
            column=field.name, min_value=field.minimum, max_value=field.maximum
        )
        yield Check(between, "error", partial(_wrong, table, field, f"it must be {rule}"))
    if field.choices:
        among = gxe.ExpectColumnValuesToBeInSet(column=field.name, value_set=list(field.choices))
        yield Check(among, "error", partial(_wrong, table, field, f"it must be {' or '.join(field.choices)}"))


def _repeated(table: str, row: Row) -> str:
    return f"{table} has {row['rows_with_key']} rows for {row['subject']}."


def _wrong(table: str, field: registry.Field, rule: str, row: Row) -> str:
    return f"{table}.{field.name} of {row['subject']} is {as_text(row[field.name]) or 'empty'}, but {rule}."

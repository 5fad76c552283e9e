"""Puts one table through its schema and all its rules."""

from collections.abc import Collection, Mapping

from railbook import registry
from railbook.reconcile.dataset import Dataset
from railbook.records import Finding, Row
from railbook.validate.blame import Charge, charge_of
from railbook.validate.rules import rules_of
from railbook.validate.schemas import row_checks
from railbook.validate.violations import violations_in


def check_table(
    name: str, rows: list[Row], data: Dataset, parents: Mapping[str, Collection[Row]]
) -> tuple[list[Finding], list[Charge]]:
    """Check one table's rows, and return what breaks the schema and what the rules object to.

    Foreign keys are followed to `parents`.
    """
    table = registry.tables()[name]
    if not rows:
        return [], []
    columns = dict(zip(table.fields, zip(*(row.values() for row in rows), strict=True), strict=True))
    checks = row_checks(table, parents)
    broken, unmet = violations_in(table, columns, checks)
    errors = [
        Finding(rule, "error", *data.address(name, rows[row], field), detail)
        for row, field, detail, rule in broken
    ]
    charges = [charge_of(rule, condition.verdict(rows[row]), name, data) for row, rule, condition in unmet]
    try:
        for rule in rules_of(name):
            charges += [charge_of(rule.name, verdict, name, data) for verdict in rule.compare(rows, data)]
    except (ArithmeticError, AttributeError, TypeError, ValueError):
        # A rule relies on the schema. It runs again once that is met.
        if not errors:
            raise
    return errors, charges

"""Builds the audit's suite on how complete each series is, which needs no earlier release."""

from collections import defaultdict
from functools import partial

from great_expectations import expectations as gxe
from great_expectations.expectations.metadata_types import FailureSeverity

from railbook.package import Row
from railbook.validate.audit.baseline import group_of
from railbook.validate.audit.suite import Check, Suite

ESSENTIAL = ("height_mm", "width_mm", "length_mm", "dynamic_load_n", "static_load_n")
"""A model that lacks one of these cannot be placed in a design, or cannot be sized."""
LEAST_PERCENT_FILLED = 75


def completeness_suite(blocks: list[Row]) -> Suite:
    """Build the checks that warn where too few of a series' models have each essential figure."""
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

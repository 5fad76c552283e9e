"""Tells, once all checks have run, whether each flagged value is corrected, inferred or in doubt."""

from collections import defaultdict

from railbook.reconcile.dataset import Address, Dataset
from railbook.records import FlagKind

_GRAVEST_FIRST: tuple[FlagKind, ...] = ("doubt", "corrected", "inferred")


def record_flag_kinds(data: Dataset) -> None:
    """Fill each row's `flag_kinds` with the gravest kind among the findings that flag each field."""
    _pass_on_doubt(data)
    found = defaultdict(set)
    for finding in data.findings:
        if finding.flags:
            found[finding[2:5]].add(finding.kind)
    for table, rows in data.tables.items():
        for key, row in rows.items():
            row["flag_kinds"] = " ".join(
                f"{field}:{min(found[table, key, field], key=_GRAVEST_FIRST.index, default='doubt')}"
                for field in row["flagged_fields"].split()
            )


def _pass_on_doubt(data: Dataset) -> None:
    """Put in doubt each value that a rule inferred from one in doubt, directly or in several steps."""
    doubted = {Address(*found[2:5]) for found in data.findings if found.flags and found.kind == "doubt"}
    tainted: set[Address] = set()
    while more := {cell for cell, basis in data.bases.items() if not doubted.isdisjoint(basis)} - tainted:
        tainted |= more
        doubted |= more
    data.findings = [
        found._replace(kind="doubt") if found[2:5] in tainted else found for found in data.findings
    ]

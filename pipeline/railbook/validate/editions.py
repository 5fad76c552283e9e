"""The check across editions and languages: no conflict between printings is published in silence."""

from collections.abc import Iterator

from railbook.reconcile.dataset import Dataset
from railbook.reconcile.printings import agreement
from railbook.reconcile.settle import disagreement
from railbook.records import Finding


def unreported_conflicts(table: str, data: Dataset) -> Iterator[Finding]:
    """Merging reports its own, but passes printings that round to its choice and not to each other."""
    reported = {(found.key, found.field) for found in data.findings if found.table == table}
    for key in data.tables[table]:
        for field, printings in data.printings[table][key].items():
            if len(printings) > 1 and (key, field) not in reported and agreement(printings) == "conflict":
                resolution = "Kept as its own table prints it, and flagged as suspect."
                yield Finding(
                    "conflict", "warning", table, key, field, disagreement(printings), resolution, True
                )

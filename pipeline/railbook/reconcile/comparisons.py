"""The `comparisons` table: how each value fares where several catalogs cover the same product."""

from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter

from railbook import registry
from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.older_editions import revised, superseded
from railbook.reconcile.printings import agree, agreement, described
from railbook.records import Observation, Row, subject_of

_ONE_EDITION = "one edition"
_catalog = attrgetter("catalog")


def comparison_rows(data: Dataset) -> Iterator[Row]:
    """Every value of a series that has several editions, and any other whose printings differ."""
    in_editions = _series_in_several_catalogs(data)
    for table, rows in data.tables.items():
        for key, row in rows.items():
            has_editions = (row["vendor"], _series_of(row, data)) in in_editions
            for field, printings in data.printings.get(table, {}).get(key, {}).items():
                if not (has_editions or len(data.history[table][key][field]) > 1):
                    continue
                outcome, compared = _outcome(Address(table, key, field), printings, data)
                if has_editions or outcome != _ONE_EDITION:
                    yield {
                        "vendor": row["vendor"],
                        "table": table,
                        "subject": subject_of(key),
                        "field": field,
                        "outcome": outcome,
                        "catalogs": " ".join(sorted(set(map(_catalog, compared)))),
                        "detail": "" if outcome in ("equal", _ONE_EDITION) else described(compared),
                    }


def _outcome(cell: Address, printings: list[Observation], data: Dataset) -> tuple[str, list[Observation]]:
    """With the printings that it rests on. An older edition that differs is no conflict."""
    outcome: str = agreement(printings)
    if older := superseded(cell, data):
        replaced = revised(cell, data)
        confirming = [seen for seen in older if any(agree(seen, new) for new in printings)]
        printings = [*printings, *confirming, *replaced]
        if outcome != "conflict":
            outcome = "revised" if replaced else "equal" if agreement(printings) == "equal" else "rounding"
    is_alone = outcome == "equal" and len(set(map(_catalog, printings))) == 1
    return _ONE_EDITION if is_alone else outcome, printings


def _series_in_several_catalogs(data: Dataset) -> set[tuple[str, str]]:
    catalogs = defaultdict(set)
    for row in data.rows("blocks"):
        for catalog in row["catalogs"].split():
            catalogs[row["vendor"], row["series"]].add(catalog)
    return {series for series, ids in catalogs.items() if len(ids) > 1}


def _series_of(row: Row, data: Dataset) -> str | None:
    if row.get("series"):
        return str(row["series"])
    blocks = [
        block
        for field in ("model", "rail")
        if row.get(field) and field in registry.tables()["blocks"].fields
        for block in data.where("blocks", **{"vendor": row["vendor"], field: row[field]})
    ]
    return blocks[0]["series"] if blocks else None

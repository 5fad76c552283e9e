"""Builds the `comparisons` table: how each value fares where several catalogs cover the same product."""

from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter

from railbook import registry
from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.older_editions import revised, superseded
from railbook.reconcile.printings import agree, agreement, are_identical, described
from railbook.records import Observation, Row, subject_of

_ONE_EDITION = "one edition"
_catalog = attrgetter("catalog")


def comparison_rows(data: Dataset) -> Iterator[Row]:
    """Yield a row for each value of a series with several editions, and any other whose printings differ."""
    in_editions = _series_in_several_catalogs(data)
    for table, rows in data.tables.items():
        for key, row in rows.items():
            has_editions = (row["vendor"], _series_of(row, data)) in in_editions
            history, subject = data.history.get(table, {}).get(key, {}), subject_of(key)
            for field in data.printings.get(table, {}).get(key, ()):
                compared = history[field]
                if len(compared) == 1 and not has_editions:
                    continue
                outcome, detail = "equal", ""
                if not are_identical(compared):
                    outcome, compared = _outcome(Address(table, key, field), data)
                    detail = "" if outcome == "equal" else described(compared)
                catalogs = set(map(_catalog, compared))
                if outcome == "equal" and len(catalogs) == 1:
                    outcome = _ONE_EDITION
                if has_editions or outcome != _ONE_EDITION:
                    yield {
                        "vendor": row["vendor"],
                        "table": table,
                        "subject": subject,
                        "field": field,
                        "outcome": outcome,
                        "catalogs": " ".join(sorted(catalogs)),
                        "detail": detail,
                    }


def _outcome(cell: Address, data: Dataset) -> tuple[str, list[Observation]]:
    """Say how a cell's printings compare, and which of them show it. An older edition is no conflict."""
    current, replaced = data.printed(cell), revised(cell, data)
    confirming = [seen for seen in superseded(cell, data) if any(agree(seen, new) for new in current)]
    compared = [*current, *confirming, *replaced]
    if agreement(current) == "conflict":
        return "conflict", compared
    return "revised" if replaced else "equal" if agreement(compared) == "equal" else "rounding", compared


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

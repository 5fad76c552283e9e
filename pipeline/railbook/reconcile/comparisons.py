"""The `comparisons` table: how each value fares where several catalogs cover the same product."""

from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter

from railbook import registry
from railbook.reconcile.dataset import Dataset
from railbook.reconcile.printings import agreement, described
from railbook.records import Observation, Row, subject_of

_ONE_EDITION = "one edition"
_catalog = attrgetter("catalog")


def comparison_rows(data: Dataset) -> Iterator[Row]:
    """Every value of a series that has several editions, and any other whose printings differ."""
    in_editions = _series_in_several_catalogs(data)
    for table, rows in data.tables.items():
        for key, row in rows.items():
            has_editions = (row["vendor"], _series_of(row, data)) in in_editions
            for field, printings in data.printings[table][key].items():
                if has_editions:
                    outcome = _outcome(printings)
                elif len(printings) == 1 or (outcome := _outcome(printings)) == _ONE_EDITION:
                    continue
                yield {
                    "vendor": row["vendor"],
                    "table": table,
                    "subject": subject_of(key),
                    "field": field,
                    "outcome": outcome,
                    "catalogs": " ".join(sorted(set(map(_catalog, printings)))),
                    "detail": "" if outcome in ("equal", _ONE_EDITION) else described(printings),
                }


def _outcome(printings: list[Observation]) -> str:
    outcome = agreement(printings)
    return _ONE_EDITION if outcome == "equal" and len(set(map(_catalog, printings))) == 1 else outcome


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

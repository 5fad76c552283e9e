"""The `comparisons` table: how each value fares where several catalogs cover the same product."""

from collections import defaultdict
from collections.abc import Iterator

from railbook import registry
from railbook.reconcile.dataset import Dataset, Row
from railbook.reconcile.printings import agreement, described
from railbook.records import subject_of


def comparison_rows(data: Dataset) -> Iterator[Row]:
    """Every value of a series that has several editions, and any other whose printings differ."""
    in_editions = _series_in_several_catalogs(data)
    for table, rows in data.tables.items():
        for key, row in rows.items():
            fields = data.printings[table][key]
            has_editions = (row["vendor"], _series_of(row, data)) in in_editions
            for field, printings in fields.items():
                if len(printings) == 1 and not has_editions:
                    continue
                catalogs = sorted({seen.catalog for seen in printings})
                outcome: str = agreement(printings)
                differs = outcome != "equal"
                if not differs and len(catalogs) == 1:
                    if not has_editions:
                        continue
                    outcome = "one edition"
                yield {
                    "vendor": row["vendor"],
                    "table": table,
                    "subject": subject_of(key),
                    "field": field,
                    "outcome": outcome,
                    "catalogs": " ".join(catalogs),
                    "detail": described(printings) if differs else "",
                }


def _series_in_several_catalogs(data: Dataset) -> set[tuple[str, str]]:
    catalogs: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
    for key, row in data.tables["blocks"].items():
        for printings in data.printings["blocks"][key].values():
            catalogs[row["vendor"], row["series"]].update(
                seen.catalog for seen in printings if not seen.secondary
            )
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

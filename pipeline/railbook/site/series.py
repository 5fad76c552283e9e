"""A series, and the rows of each table that concern it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from railbook.model_names import natural_order
from railbook.package import Package, Row, flagged_fields
from railbook.site.addresses import series_path
from railbook.site.layout import SERIES_COLUMNS, View


class Series(NamedTuple):
    vendor: str
    name: str
    path: str
    blocks: Sequence[Row]
    facts: Row
    """Its row of the `series` table; empty if it has none."""

    def span(self, field: str) -> tuple[Any, ...]:
        """The least and greatest value among its blocks, flagged ones aside; one if they are equal."""
        values = {row.get(field) for row in self.blocks if field not in flagged_fields(row)} - {None}
        ordered: list[Any] = sorted(values)
        return tuple(dict.fromkeys(ordered[:1] + ordered[-1:]))


def all_series(package: Package) -> list[Series]:
    blocks = defaultdict(list)
    for row in package.rows("blocks"):
        blocks[row["vendor"], row["series"] or "?"].append(row)
    facts = {(row["vendor"], row["series"]): row for row in rows_if_any(package, "series")}
    found: dict[str, Series] = {}
    for key in sorted(blocks, key=lambda key: (key[0], natural_order(key[1]))):
        path = series_path(*key)
        while path in found:  # Names that differ only in case.
            path = path.removesuffix("/") + "_/"
        found[path] = Series(*key, path, blocks[key], facts.get(key, {}))
    return list(found.values())


def rows_if_any(package: Package, table: str) -> list[Row]:
    return package.rows(table) if table in package.tables else []


def rows_of(package: Package, series: Series, view: View) -> list[Row]:
    if not view.through:
        return _own_rows(package, series, view.table)
    table, field, column = view.through
    wanted = [row[field] for row in _own_rows(package, series, table)] if table in package.tables else []
    return _matching(package, view.table, series.vendor, column, wanted)


def _own_rows(package: Package, series: Series, table: str) -> list[Row]:
    column = next(name for name in SERIES_COLUMNS if name in package.tables[table].columns)
    return _matching(package, table, series.vendor, column, [row[column] for row in series.blocks])


def _matching(package: Package, table: str, vendor: str, column: str, values: list[Any]) -> list[Row]:
    distinct = dict.fromkeys(values)
    return [row for value in distinct for row in package.where(table, vendor=vendor, **{column: value})]

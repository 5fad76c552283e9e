"""Reads site/layout.toml: which of the package's columns each table of the site shows, and how."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from railbook.package import Package, TableInfo

BOOKKEEPING = ("vendor", "catalogs", "flagged_fields", "flag_kinds", "dropped_by")
SERIES_COLUMNS = ("model", "rail", "series")
"""What ties a row to a series, most specific first."""


@dataclass(frozen=True, eq=False)
class TableView:
    """One table of the site: which columns it shows, and how.

    The head of site/layout.toml explains the keys.
    """

    name: str
    table: str
    section: str
    fields: Sequence[str] = ()
    omit: Sequence[str] = ()
    pairs: Mapping[str, str] = field(default_factory=dict)
    across: str = ""
    stack: bool = False
    gather: str = ""
    merge: bool = False
    through: Sequence[str] = ()
    folded: bool = False
    series_only: bool = False
    unprinted: bool = False
    explained: bool = False


def read_views(path: Path, package: Package) -> list[TableView]:
    """Read the views from layout.toml, and complete them so that every catalog column is shown."""
    declared = tomllib.loads(path.read_text(encoding="utf-8"))
    views = [TableView(**{"name": name, "table": name, **view}) for name, view in declared.items()]
    views = [view for view in views if view.table in package.tables]
    views += _default_views(package, {view.table for view in views})
    return [replace(view, fields=_fields(view, views, package.tables[view.table])) for view in views]


def holds_catalog_values(table: TableInfo) -> bool:
    return "flagged_fields" in table.columns


def _default_views(package: Package, laid_out: set[str]) -> Iterator[TableView]:
    for name, table in package.tables.items():
        if holds_catalog_values(table) and name not in laid_out:
            by_series = any(column in table.columns for column in SERIES_COLUMNS)
            yield TableView(
                name, name, "more" if by_series else "guide-tables", folded=by_series, unprinted=True
            )


def _fields(view: TableView, views: Sequence[TableView], table: TableInfo) -> list[str]:
    if view.fields:
        return [name for name in view.fields if name in table.columns]
    taken = {name for other in views if other.table == view.table for name in other.fields}
    # A column such as `use_en` is shown in the page's language, so it stands for its translations.
    taken |= {name for name in table.columns if name.endswith(("_zh_hans", "_zh_hant"))}
    left_out = {*taken, *view.omit, *table.key, *BOOKKEEPING, "series", "size"}
    return [name for name in table.columns if name not in left_out]

"""Finds the rows and values that differ between two data packages."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from railbook.package.csv_file import read_csv_rows
from railbook.package.reader import Package
from railbook.records import Row, Value, as_text


class RowChange(NamedTuple):
    table: str
    vendor: str | None
    subject: str
    values: Row


class ValueChange(NamedTuple):
    table: str
    vendor: str | None
    subject: str
    field: str
    old: Value
    new: Value


@dataclass
class Changes:
    added: list[RowChange] = field(default_factory=list)
    removed: list[RowChange] = field(default_factory=list)
    changed: list[ValueChange] = field(default_factory=list)
    """A cell that was filled or emptied is a change from or to None, as is one in a new or dropped column."""


def value_tables(package: Package) -> list[str]:
    """Return the tables of catalog values, as opposed to those that describe the extraction."""
    return [name for name, table in package.tables.items() if "flagged_fields" in table.columns]


def compare(old: Package, new: Package, tables: Iterable[str]) -> Changes:
    """Return the rows added and removed, and the values changed, in these tables of two packages."""
    changes = Changes()
    for table in tables:
        _compare_table(old, new, table, changes)
    return changes


def same_file(old: Package, new: Package, name: str) -> bool:
    one, other = old.folder / name, new.folder / name
    return one.is_file() and other.is_file() and one.read_bytes() == other.read_bytes()


def _compare_table(old: Package, new: Package, table: str, changes: Changes) -> None:
    """Add the rows and values in which one table differs between two packages to `changes`."""
    # Somebody who edits a copy by hand may change only the CSV file.
    from_csv = same_file(old, new, f"{table}.json")
    if from_csv and same_file(old, new, f"{table}.csv"):
        return
    before, after = _by_key(old, table, from_csv), _by_key(new, table, from_csv)
    for key, row in before.items():
        if key not in after:
            changes.removed.append(RowChange(table, *_name(old, table, row), row))
    for key, row in after.items():
        if key not in before:
            changes.added.append(RowChange(table, *_name(new, table, row), row))
        elif row != before[key]:
            for name in row | before[key]:
                was, now = before[key].get(name), row.get(name)
                if was != now and not (was in (None, "") and now in (None, "")):
                    changes.changed.append(ValueChange(table, *_name(new, table, row), name, was, now))


def _by_key(package: Package, table: str, from_csv: bool) -> dict[tuple[Any, ...], Row]:
    if table not in package.tables:
        return {}
    info = package.tables[table]
    by_key: dict[tuple[Any, ...], Row] = {}
    for row in read_csv_rows(package.folder, info) if from_csv else package.rows(table):
        key = tuple(row[name] for name in info.key or info.columns)
        while key in by_key:  # A repeated row is a difference too.
            key += (None,)
        by_key[key] = row
    return by_key


def _name(package: Package, table: str, row: Row) -> tuple[str | None, str]:
    key = package.tables[table].key
    return row.get("vendor"), " ".join(as_text(row[name]) for name in key if name != "vendor")

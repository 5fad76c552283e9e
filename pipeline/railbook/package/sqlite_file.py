"""Writes the package as one SQLite file, with types, keys and a few views."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from operator import itemgetter
from pathlib import Path

from railbook.package.descriptor import Column, Source, TableInfo, damaged
from railbook.package.reader import Package
from railbook.package.terms import TERMS
from railbook.records import FLAG_COLUMNS, Row, Value

# A column without a type keeps each value as it is given.
_TYPES = {"number": "REAL", "integer": "INTEGER", "boolean": "BOOLEAN", "string": "TEXT"}
_NO_OPTIONS = ("vendor", "rail", "series", "catalogs", *FLAG_COLUMNS)


def write_sqlite(package: Package, path: Path) -> None:
    """Write all of the package's tables to a SQLite file. The same package gives the same bytes."""
    with closing(sqlite3.connect(":memory:")) as database:
        _add_description(database, package)
        for table in package.tables.values():
            try:
                database.execute(_definition(table, package))
                rows = package.rows(table.name)
                _insert(database, table.name, len(table.columns), map(itemgetter(*table.columns), rows))
            except (sqlite3.Error, OverflowError) as error:
                raise damaged(package.folder / f"{table.name}.json", str(error)) from error
        for name, query in _views(package):
            database.execute(f"CREATE VIEW {name} AS {query}")
        database.commit()
        path.write_bytes(database.serialize())


def _add_description(database: sqlite3.Connection, package: Package) -> None:
    database.execute("CREATE TABLE about (version TEXT, terms TEXT)")
    _insert(database, "about", 2, [(package.version, TERMS["en"])])
    database.execute(f"CREATE TABLE sources ({' TEXT, '.join(Source._fields)} TEXT, PRIMARY KEY (id))")
    _insert(database, "sources", len(Source._fields), package.sources.values())
    database.execute('CREATE TABLE dictionary ("table" TEXT, field TEXT, unit TEXT, description TEXT)')
    fields = [
        (table.name, column.name, column.unit, column.label())
        for table in package.tables.values()
        for column in table.columns.values()
    ]
    _insert(database, "dictionary", 4, fields)


def _insert(database: sqlite3.Connection, table: str, width: int, rows: Iterable[tuple[Value, ...]]) -> None:
    database.executemany(f"INSERT INTO {_name(table)} VALUES ({', '.join('?' * width)})", rows)


def _definition(table: TableInfo, package: Package) -> str:
    parts = [_column(column, package.rows(table.name)) for column in table.columns.values()]
    # An index on all seven parts of this key would make the file much larger.
    if table.key and table.name != "observations":
        parts.append(f"PRIMARY KEY ({_names(table.key)})")
    parts += [
        f"FOREIGN KEY ({_names(fields)}) REFERENCES {_name(parent)} ({_names(fields)})"
        for parent, fields in table.references.items()
        if parent in package.tables
    ]
    return f"CREATE TABLE {_name(table.name)} (\n  " + ",\n  ".join(parts) + "\n)"


def _column(column: Column, rows: list[Row]) -> str:
    # Refusing a package that lacks a required value is the job of `validate`.
    is_always_given = column.required and None not in map(itemgetter(column.name), rows)
    return f"{_name(column.name)} {_TYPES.get(column.type, '')}".strip() + " NOT NULL" * is_always_given


def _views(package: Package) -> Iterator[tuple[str, str]]:
    """Yield the name and the query of each view that this package has the tables for."""
    tables = package.tables
    if {"blocks", "rail_options"} <= tables.keys():
        selected = [
            f"o.{_name(name)} AS {_name(f'takes_{name}')}"
            for name in tables["rail_options"].columns
            if name not in _NO_OPTIONS
        ]
        joins = "LEFT JOIN rail_options o USING (vendor, rail)"
        flags = "b.flagged_fields || ' ' || coalesce(o.flagged_fields, '')"
        if "seal_lengths" in tables:
            selected += [
                f"s.{_name(name)}" for name in tables["seal_lengths"].columns if name.startswith("length_")
            ]
            joins += " LEFT JOIN seal_lengths s USING (vendor, model)"
            flags += " || ' ' || coalesce(s.flagged_fields, '')"
        yield (
            "block_options",
            f"SELECT b.vendor, b.model, b.series, b.size, b.rail, b.length_mm, {', '.join(selected)}, "
            f"trim({flags}) AS flagged_fields FROM blocks b {joins}",
        )
    if {"blocks", "standard_lengths"} <= tables.keys():
        yield (
            "block_rail_lengths",
            "SELECT vendor, b.model, rail, l.length_mm AS rail_length_mm, l.flagged_fields "
            "FROM blocks b JOIN standard_lengths l USING (vendor, rail)",
        )
    if "findings" in tables:
        kind = "kind" if "kind" in tables["findings"].columns else "'doubt' AS kind"
        yield (
            "flagged_values",
            f'SELECT vendor, "table", subject, field, rule, detail, resolution, {kind} '
            "FROM findings WHERE flags",
        )


def _name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _names(names: Iterable[str]) -> str:
    return ", ".join(map(_name, names))

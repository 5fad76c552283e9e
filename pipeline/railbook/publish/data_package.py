"""Writes the Frictionless Data Package: datapackage.json, and each table as CSV and JSON."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from operator import itemgetter
from pathlib import Path
from typing import Any, TypeAlias

from railbook import registry
from railbook.errors import InputError
from railbook.output import replace_folder
from railbook.package.descriptor import FILE_NAME, FORMAT, Source, read_descriptor
from railbook.package.terms import LICENSE, TERMS
from railbook.publish.formats import csv_pieces, json_pieces
from railbook.records import Columns

VERSION = "1.2.0"
"""Covers the tables and their columns, not the values. docs/data-package.md says when it changes."""

Resource: TypeAlias = dict[str, Any]


def replace_package(out: Path) -> AbstractContextManager[Path]:
    """Give an empty folder for the tables and the descriptor, which replaces `out` if all goes well."""
    return replace_folder(out, _files_of_package)


def write_descriptor(
    folder: Path, resources: Iterable[Resource], sources: Sequence[Source], vendors: Mapping[str, Any]
) -> None:
    """Write datapackage.json for the tables that `write_table` has put in the folder."""
    descriptor = _descriptor(sorted(resources, key=itemgetter("name")), sources) | {"vendors": vendors}
    (folder / FILE_NAME).write_bytes(f"{json.dumps(descriptor, ensure_ascii=False, indent=1)}\n".encode())


def _files_of_package(folder: Path) -> list[str]:
    try:
        names = list(read_descriptor(folder).tables)
    except InputError:
        # A descriptor damaged by a merge, say, must not stand in the way of its own repair.
        path = folder / FILE_NAME
        if not (path.is_file() and b'"railbookFormat"' in path.read_bytes()):
            return []
        names = list(registry.tables())
    return [FILE_NAME, *(f"{name}.{suffix}" for name in names for suffix in ("csv", "json"))]


def _descriptor(resources: list[Resource], sources: Sequence[Source]) -> dict[str, Any]:
    return {
        "profile": "tabular-data-package",
        "name": "railbook",
        "title": "Railbook: linear-guide catalog tables",
        "description": (
            "Figures from vendors' linear-guide catalogs, with the places where they are printed. "
            "Railbook is independent of the vendors: confirm a design against the current catalog."
        ),
        "version": VERSION,
        "railbookFormat": FORMAT,
        "licenses": [LICENSE],
        "terms": TERMS,
        "sources": [_source(source) for source in sorted(sources)],
        "resources": resources,
    }


def _source(source: Source) -> dict[str, str]:
    """Describe a catalog for the descriptor, where `path` is the standard's name for its address."""
    return source._asdict() | ({"path": source.url} if source.url else {})


def write_table(folder: Path, table: registry.TableDefinition, columns: Columns) -> Resource:
    """Write one table as CSV and as JSON, and return its entry for the descriptor."""
    return {
        "name": table.name,
        "profile": "tabular-data-resource",
        "title": table.title["en"],
        "description": table.description["en"],
        "titles": table.title,
        "descriptions": table.description,
        **_written(folder / f"{table.name}.csv", csv_pieces(columns)),
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "lineTerminator": "\n", "doubleQuote": True, "skipInitialSpace": False},
        "rows": len(columns[table.key[0]]),
        "json": _written(folder / f"{table.name}.json", json_pieces(columns)),
        "schema": _schema(table),
    }


def _written(path: Path, pieces: Iterable[bytes]) -> dict[str, Any]:
    digest = hashlib.sha256()
    with path.open("wb") as file:
        for piece in pieces:
            digest.update(piece)
            file.write(piece)
        return {"path": path.name, "bytes": file.tell(), "hash": f"sha256:{digest.hexdigest()}"}


def _schema(table: registry.TableDefinition) -> dict[str, Any]:
    references = [
        {"fields": key.fields, "reference": {"resource": key.table, "fields": key.fields}}
        for key in table.foreign_keys
    ]
    fields = [_field(field) for field in table.fields.values()]
    return _present({"fields": fields, "primaryKey": table.key, "foreignKeys": references or None})


def _field(field: registry.Field) -> dict[str, Any]:
    constraints = {
        "required": field.required or None,
        "minimum": field.minimum,
        "maximum": field.maximum,
        "enum": field.choices or None,
    }
    return _present(
        {
            "name": field.name,
            "type": field.type,
            "unit": field.unit or None,
            "description": field.description["en"],
            "descriptions": field.description,
            "constraints": _present(constraints) or None,
        }
    )


def _present(properties: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in properties.items() if value is not None}

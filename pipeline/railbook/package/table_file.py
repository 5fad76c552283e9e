"""Reads one table's JSON file."""

import json
from pathlib import Path
from typing import Any, TypeAlias

from railbook.package.descriptor import TableInfo, damaged

Row: TypeAlias = dict[str, Any]

_TYPES: dict[str, set[type]] = {
    "number": {int, float},
    "integer": {int, float},
    "string": {str},
    "boolean": {bool},
    "any": {int, float, str, bool},
}


def read_rows(folder: Path, table: TableInfo, mentioning: str | None = None) -> list[Row]:
    """The table's rows. With `mentioning`, rows that have no cell with that text may be left out."""
    path = folder / f"{table.name}.json"
    try:
        content = path.read_bytes()
        rows = json.loads(_narrowed(content, mentioning) if mentioning else content, parse_constant=_refuse)
    except FileNotFoundError as error:
        raise damaged(path, "the file is missing") from error
    except (ValueError, RecursionError) as error:
        raise damaged(path, f"not valid JSON ({error})") from error
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise damaged(path, "not a list of records")
    for name, column in table.columns.items():
        try:
            found = {type(row[name]) for row in rows}
        except KeyError as error:
            raise damaged(path, f"a record lacks {name}") from error
        if not found - {type(None)} <= _TYPES.get(column.type, found):
            raise damaged(path, f"{name} holds a value that is not of type {column.type}")
    return rows


def _narrowed(content: bytes, text: str) -> bytes:
    """Railbook writes a record a line, so a few of many can be picked without parsing the rest."""
    if not (content.startswith(b'[\n{"') and content.endswith(b"}\n]\n") and text.isascii()):
        return content
    wanted = json.dumps(text).encode()
    return b"[" + b",".join(line.rstrip(b",") for line in content.split(b"\n") if wanted in line) + b"]"


def _refuse(constant: str) -> None:
    raise ValueError(f"{constant} is not a number")

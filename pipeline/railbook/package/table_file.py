"""Reads one table's JSON file."""

import json
from collections.abc import Mapping
from operator import itemgetter
from pathlib import Path

from railbook.package.descriptor import TableInfo, damaged
from railbook.records import Row, Value

_TYPES: dict[str, set[type]] = {
    "number": {int, float},
    "integer": {int, float},
    "string": {str},
    "boolean": {bool},
    "any": {int, float, str, bool},
}


def read_rows(folder: Path, table: TableInfo, /, **wanted: Value) -> list[Row]:
    """Read a table's rows, or only those with the `wanted` values, and check the types of their columns."""
    path = folder / f"{table.name}.json"
    try:
        content = path.read_bytes()
        rows = json.loads(_narrowed(content, wanted) if wanted else content, parse_constant=_refuse)
    except FileNotFoundError as error:
        raise damaged(path, "the file is missing") from error
    except (ValueError, RecursionError) as error:
        raise damaged(path, f"not valid JSON ({error})") from error
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise damaged(path, "not a list of records")
    for name, column in table.columns.items():
        try:
            found = set(map(type, map(itemgetter(name), rows)))
        except KeyError as error:
            raise damaged(path, f"a record lacks {name}") from error
        if not found - {type(None)} <= _TYPES.get(column.type, found):
            raise damaged(path, f"{name} holds a value that is not of type {column.type}")
    return [row for row in rows if wanted.items() <= row.items()] if wanted else rows


def _narrowed(content: bytes, wanted: Mapping[str, Value]) -> bytes:
    """Cut a table's JSON down to the records that may have the `wanted` values.

    Railbook writes a record to a line, so they can be picked without parsing the rest.
    """
    if not (content.startswith(b'[\n{"') and content.endswith(b"}\n]\n")):
        return content
    lines = content.split(b"\n")[1:-2]
    for value in wanted.values():
        if (text := json.dumps(value, ensure_ascii=False)).isascii():
            encoded = text.encode()
            lines = [line for line in lines if encoded in line]
    return b"[" + b",".join(line.rstrip(b",") for line in lines) + b"]"


def _refuse(constant: str) -> None:
    raise ValueError(f"{constant} is not a number")

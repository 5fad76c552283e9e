"""A table as CSV and as JSON, with the same bytes for the same values.

Catalogs repeat most values many times, so each distinct one is encoded once.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence

from railbook.records import Value, as_text
from railbook.validate.schemas import Columns

_FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_HARMLESS = re.compile(r"[+-]?[0-9]+(\.[0-9]+)?|-")
_NEEDS_QUOTES = re.compile(r'[",\r\n]')


def csv_bytes(columns: Columns) -> bytes:
    cells = [_encoded(values, _csv_cell) for values in columns.values()]
    return "\n".join([",".join(columns), *map(",".join, zip(*cells, strict=True)), ""]).encode()


def json_bytes(columns: Columns) -> bytes:
    """A list with one record on each line, which keeps diffs small and lets readers skip lines."""
    cells = [_encoded(values, _json_value, f'"{name}":') for name, values in columns.items()]
    records = "},\n{".join(map(",".join, zip(*cells, strict=True)))
    return (f"[\n{{{records}}}\n]\n" if records else "[]\n").encode()


def spreadsheet_safe(text: str) -> str:
    """Puts an apostrophe before text that a spreadsheet would take for a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text


def _encoded(values: Sequence[Value], encode: Callable[[Value], str], prefix: str = "") -> Iterator[str]:
    distinct = set(values)
    texts = {value: prefix + encode(value) for value in distinct}
    if distinct.isdisjoint((0, 1)) or bool not in set(map(type, values)):
        return map(texts.__getitem__, values)
    # To a dict, True is 1 and False is 0.
    return (prefix + encode(value) if value in (0, 1) else texts[value] for value in values)


def _csv_cell(value: Value) -> str:
    if not isinstance(value, str):
        return as_text(value)
    text = spreadsheet_safe(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _json_value(value: Value) -> str:
    if isinstance(value, str):
        return _json_text(value)
    return "null" if value is None else as_text(value)


_json_text = json.JSONEncoder(ensure_ascii=False).encode

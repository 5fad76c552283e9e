"""Encodes tables as CSV and as JSON, with the same bytes for the same values."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from json.encoder import encode_basestring

from railbook.records import Columns, Value, as_text

_FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_HARMLESS = re.compile(r"[+-]?[0-9]+(\.[0-9]+)?|-")
_NEEDS_QUOTES = re.compile(r'[",\r\n]')
# Small pieces are joined, hashed and written while they are still in the processor's cache.
_ROWS_AT_ONCE = 1000


def csv_pieces(columns: Columns) -> Iterator[bytes]:
    """Yield the bytes of a table as CSV, a piece at a time."""
    yield f"{','.join(columns)}\n".encode()
    texts = _Texts(_csv_cell)
    for rows in _joined([texts.of(values) for values in columns.values()]):
        yield ("\n".join(rows) + "\n").encode()


def json_pieces(columns: Columns) -> Iterator[bytes]:
    """Yield the bytes of a table as a JSON list. A record to a line is quick to compare and to search."""
    opening = "[\n{"
    for rows in _joined([_Texts(_json_value, f'"{name}":').of(values) for name, values in columns.items()]):
        yield (opening + "},\n{".join(rows)).encode()
        opening = "},\n{"
    yield b"[]\n" if opening == "[\n{" else b"}\n]\n"


def spreadsheet_safe(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula."""
    is_formula = not text[:1].isalnum() and _FORMULA.match(text) and not _HARMLESS.fullmatch(text)
    return f"'{text}" if is_formula else text


class _Texts(dict[Value, str]):
    """Encodes each distinct value once, since catalogs repeat most values many times."""

    def __init__(self, encode: Callable[[Value], str], prefix: str = "") -> None:
        self._encode, self._prefix = encode, prefix

    def __missing__(self, value: Value) -> str:
        text = self._prefix + self._encode(value)
        # To a dict, True is 1 and False is 0.
        if value not in (0, 1):
            self[value] = text
        return text

    def of(self, values: Sequence[Value]) -> Iterator[str]:
        return map(self.__getitem__, values)


def _joined(columns: list[Iterator[str]]) -> Iterator[list[str]]:
    rows = map(",".join, zip(*columns, strict=True))
    while some := list(islice(rows, _ROWS_AT_ONCE)):
        yield some


def _csv_cell(value: Value) -> str:
    if not isinstance(value, str):
        return as_text(value)
    text = spreadsheet_safe(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _json_value(value: Value) -> str:
    if isinstance(value, str):
        return encode_basestring(value)
    return "null" if value is None else as_text(value)

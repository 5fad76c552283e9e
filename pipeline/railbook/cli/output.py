"""Prints text, tables and JSON. Text from a catalog or a user is never taken as markup."""

import codecs
import io
import json
import re
import sys
from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from railbook.records import Value, as_text

if TYPE_CHECKING:
    from rich.console import Console

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def tolerate_any_console() -> None:
    """Make a console that lacks a character show its escape instead of failing."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def printable(text: str) -> str:
    """Return the text without the control characters that a terminal would obey."""
    return _CONTROL_CHARACTERS.sub("\ufffd", text)


def console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    stream = sys.stderr if stderr else sys.stdout
    # A pipe or a file has no width: wrapping there would only break lines apart for grep.
    width = None if stream.isatty() else 200
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


def print_json(content: Any) -> None:
    print(_json(content, indent=2))


def print_json_list(items: Iterable[Any]) -> None:
    """Print a JSON list with one item to a line, so that a long list is never in memory as a whole."""
    print("[", end="")
    for index, item in enumerate(items):
        print("," if index else "", _json(item), sep="\n", end="")
    print("\n]")


def _json(content: Any, indent: int | None = None) -> str:
    is_utf8 = codecs.lookup(sys.stdout.encoding or "utf-8").name == "utf-8"
    return json.dumps(content, ensure_ascii=not is_utf8, indent=indent, allow_nan=False)


def print_text(text: str = "", style: str = "") -> None:
    console().print(printable(text), style=style or None, soft_wrap=True)


def print_warning(text: str) -> None:
    """Print a warning on standard error, so that it may accompany JSON."""
    console(stderr=True).print(printable(text), style="yellow", soft_wrap=True)


def print_table(
    headers: Sequence[str], rows: Iterable[Sequence[Value]], *, title: str = "", right: Collection[int] = ()
) -> None:
    """Print rows as a table under their headers.

    `right` holds the indexes of the columns to align right. Headers that are all empty are left out.
    """
    from rich import box
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_header=any(headers), show_edge=False, pad_edge=False)
    for index, header in enumerate(headers):
        table.add_column(printable(header), justify="right" if index in right else "left", overflow="fold")
    for row in rows:
        table.add_row(*(printable(as_text(value)) for value in row))
    if title:
        print_text(title, "bold")
    console().print(table)

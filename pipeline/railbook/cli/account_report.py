"""Prints what was read of a catalog for `add` and `extract`, with a line for each kind of thing skipped."""

from collections.abc import Iterator, Mapping
from typing import Any

from railbook.cli.output import print_text

HEADINGS = {
    "without_ratings": "Models read without load ratings",
    "without_outline": "Models read without height, width or length",
    "unread_tables": "Tables with numbers that nothing read",
    "unread_rows": "Rows not read",
    "shifted_rows": "Rows that lost or gained a cell",
    "unplaced_columns": "Columns not placed",
    "unread_cells": "Cells not read",
    "left_out": "Numbers outside the tables",
    "also_unread": "Models that also stand in an unread table",
    "idle_hints": "Hints without effect",
    "idle_symbols": "Symbols without effect",
}
_LONGEST_LIST = 70


def print_account(account: Mapping[str, Any]) -> None:
    """Print what a catalog's account says was skipped. The caller prints the line that names the catalog."""
    for line in _lines(account):
        print_text(f"  {line}")


def _lines(account: Mapping[str, Any]) -> Iterator[str]:
    for key, heading in HEADINGS.items():
        if entries := account[key]:
            yield f"{heading}: {len(entries):,} ({_examples(entries)})"
    if passages := account["unread_passages"]:
        yield f"Stretches of text with numbers but no known table: {passages:,}"


def _examples(entries: list[str]) -> str:
    """Shorten an account's entries to one line: the text of a single one, or the names of several."""
    if len(entries) == 1:
        return " ".join(entries[0].rstrip(".").split())[: 3 * _LONGEST_LIST]
    subjects = list(dict.fromkeys(entry.partition(": ")[0].partition(", box")[0] for entry in entries))
    joint = "; " if "," in subjects[0] else ", "
    shown = subjects[:1]
    while len(shown) < len(subjects) and len(joint.join(subjects[: len(shown) + 1])) <= _LONGEST_LIST:
        shown = subjects[: len(shown) + 1]
    return joint.join(shown + ["..."] * (len(shown) < len(subjects)))

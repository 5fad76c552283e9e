"""Finds the values that one extraction has and another lost, changed or flagged, and which are intended."""

import math
import tomllib
from collections import defaultdict
from fnmatch import fnmatchcase
from typing import NamedTuple

from railbook.errors import InputError

KINDS = ("lost", "changed", "flagged")


class Difference(NamedTuple):
    kind: str
    table: str
    row: str
    """The values of the row's key, with spaces between them."""
    field: str
    old: object
    new: object
    was_flagged: bool


class Intended(NamedTuple):
    """An entry of intended.toml. Each list holds shell patterns, of which one must match."""

    reason: str
    cases: list
    values: list
    """As `table.field`."""
    rows: list = ["*"]  # noqa: RUF012 - never changed
    kinds: list = list(KINDS)  # noqa: RUF012

    def names(self, case):
        return _matches(case, self.cases)

    def covers(self, case, difference):
        return (
            self.names(case)
            and difference.kind in self.kinds
            and _matches(f"{difference.table}.{difference.field}", self.values)
            and _matches(difference.row, self.rows)
        )


def read_intended(path):
    """Read the intended corrections. An entry without a reason, or with an unknown key, is refused."""
    try:
        entries = tomllib.loads(path.read_text("utf-8-sig")).get("correction", [])
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: {error}") from error
    for number, entry in enumerate(entries, 1):
        lists = [value for key, value in entry.items() if key != "reason"]
        is_complete = all(entry.get(key) for key in ("reason", "cases", "values"))
        if not is_complete or entry.keys() - Intended._fields or not all(type(one) is list for one in lists):
            raise InputError(
                f"{path}, correction {number}: give a `reason`, the lists `cases` and `values`, "
                "and at most the lists `rows` and `kinds`."
            )
    return [Intended(**entry) for entry in entries]


def differences(old, new):
    """Yield each value of the `old` tables that the `new` ones lack, give otherwise or newly flag.

    Both map a table's name to its `key` and `rows`. New tables, rows and values are no difference.
    """
    for table, content in old.items():
        key = content["key"]
        now = defaultdict(list)
        for row in new.get(table, {}).get("rows", ()):
            now[tuple(map(row.get, key))].append(row)
        for row in content["rows"]:
            # Where the key has gained a column, several rows may answer to the old one.
            successors = now[tuple(map(row.get, key))] or [{}]
            yield from min((list(_in_row(table, key, row, later)) for later in successors), key=len)


def _in_row(table, key, old, new):
    if old == new:
        return
    name = " ".join(f"{old[part]:g}" if type(old[part]) is float else str(old[part] or "-") for part in key)
    flagged_before, flagged_now = ((row.get("flagged_fields") or "").split() for row in (old, new))
    for field, was in old.items():
        now = new.get(field)
        if field == "flagged_fields" or was in (None, ""):
            continue
        if now in (None, ""):
            kind = "lost"
        elif not _same(was, now):
            kind = "changed"
        elif field in flagged_now and field not in flagged_before:
            kind = "flagged"
        else:
            continue
        yield Difference(kind, table, name, field, was, now, field in flagged_before)


def is_correction(difference, truth):
    """Tell whether the table's printed values, by model and field, show that the release was wrong.

    A wrong value may be emptied, flagged or put right, but not replaced by another wrong one.
    """
    if truth is None or difference.table != "blocks":
        return False
    printed = truth.get(difference.row.rpartition(" ")[2])
    if printed is None:
        return difference.kind != "changed"
    if difference.field not in printed or _same(printed[difference.field], difference.old):
        return False
    return difference.kind != "changed" or _same(printed[difference.field], difference.new)


def _same(one, other):
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-9)
    return one == other


def _matches(text, patterns):
    return any(fnmatchcase(text, pattern) for pattern in patterns)

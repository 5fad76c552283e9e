"""Reads a series' preload symbols, each with its class and its force as a fraction of the dynamic rating."""

import re

from railbook.normalize.kinds.rails.clearances import CLASSES
from railbook.normalize.kinds.rails.headers import columns_of, distinct, meaning, preloads_of, says, under
from railbook.normalize.kinds.rails.subjects import STANDARD, scope_of, subjects_of
from railbook.normalize.labels import series_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Key

_TABLE = "preloads"
_WORDS = words_beside(__file__)
_FRACTIONS = re.compile(r"(0|0\.[0-9]+C)(?:(?:~|to|-)(0\.[0-9]+C))?")
_CLEARANCE = re.compile(rf"(?i)(?:{_WORDS['clearance']})([0-9.]+)(?:~|to|-)([0-9.]+)μm")


def recognizes(sheet: Sheet) -> bool:
    return says(_WORDS["heading"], sheet.heading)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    scope, columns = scope_of(sheet, models), distinct(columns_of(sheet.rows[:1], _WORDS["columns"]))
    if not scope or len(columns) < len(_WORDS["columns"]):
        raise UnreadableError(
            "No caption says which series it is for." if not scope else "It lacks a column."
        )
    for cells in (dict(under(columns, row)) for row in sheet.rows[1:]):
        if not (preload := meaning(preloads_of(sheet), [cells["symbol"].text])):
            continue
        out.use(cells["symbol"])
        force = cells["force"]
        clearance = _CLEARANCE.fullmatch("".join(force.text.split()))
        for series in series_of(scope):
            key = (sheet.catalog.vendor, series, preload)
            if preload_class := meaning(CLASSES, [cells["class"].text]):
                out.value(_TABLE, key, "preload_class", cells["class"], preload_class)
            _record_fractions(out, key, force, "0" if clearance else "".join(force.text.split()))
        if clearance:
            for subject in subjects_of(sheet, scope, STANDARD):
                out.number("clearances", (*subject, preload), "min_um", force, "μm", clearance[1])
                out.number("clearances", (*subject, preload), "max_um", force, "μm", clearance[2])


def _record_fractions(out: Reading, key: Key, cell: Cell, text: str) -> None:
    if not (found := _FRACTIONS.fullmatch(text)):
        out.unread(_TABLE, key, "preload_max_fraction", cell, "is not a fraction of C")
        return
    for field, fraction in ("preload_min_fraction", found[1]), ("preload_max_fraction", found[2] or found[1]):
        out.value(_TABLE, key, field, cell, float(fraction.rstrip("C")))

"""Reads radial clearance by size and preload symbol, and the class that each symbol stands for."""

import re
from collections.abc import Iterator

from railbook.normalize.kinds.rails.headers import (
    Rows,
    columns_of,
    distinct,
    header_and_body,
    meaning,
    preloads_of,
    says,
    under,
)
from railbook.normalize.kinds.rails.subjects import STANDARD, RailRow, rail_rows, scope_of, subjects_of
from railbook.normalize.labels import series_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Key

_WORDS = words_beside(__file__)
CLASSES = _WORDS["classes"]
_RANGE = re.compile(r"([+-]?[0-9.]+)(?:~|to)([+-]?[0-9.]+)")
_AT_MOST = re.compile(rf"([+-]?[0-9.]+)(?:{_WORDS['at_most']})")


def recognizes(sheet: Sheet) -> bool:
    """Tell whether the sheet has preload symbols over ranges.

    The second part of a long table has no caption.
    """
    cells = sheet.heading.split("|")
    if not any(_RANGE.fullmatch(text) or _AT_MOST.fullmatch(text) for text in cells):
        return False
    symbol = meaning(preloads_of(sheet), cells)
    return says(_WORDS["topic"], "".join(sheet.captions)) if symbol == "normal" else bool(symbol)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    header, body = header_and_body(sheet)
    columns = distinct(columns_of(header, preloads_of(sheet)))
    _record_classes(header, columns, series_of(scope_of(sheet, models)), out)
    above: dict[str, Cell] = {}
    for subjects, row, shift in _rows(body, models, out):
        for preload, cell in under(columns, row, shift):
            # A limit without a range is printed once for all sizes.
            if cell.text or not _AT_MOST.fullmatch(above.get(preload, cell).text.replace(" ", "")):
                above[preload] = cell
            for subject in subjects:
                _record_range(out, (*subject, preload), above[preload])


def _rows(body: Rows, models: ModelIndex, out: Reading) -> Iterator[RailRow]:
    if len(body) == 1 and says(_WORDS["topic"], body[0][0].text):
        return iter([RailRow(subjects_of(out.sheet, scope_of(out.sheet, models), STANDARD), body[0], 0)])
    return rail_rows(body, models, out, "clearances")


def _record_classes(header: Rows, columns: dict[int, str], series: list[str], out: Reading) -> None:
    for row in header:
        for preload, cell in under(columns, row):
            if preload_class := meaning(CLASSES, [cell.text]):
                for name in series:
                    key = (out.sheet.catalog.vendor, name, preload)
                    out.value("preloads", key, "preload_class", cell, preload_class)


def _record_range(out: Reading, key: Key, cell: Cell) -> None:
    text, unit = cell.text.replace(" ", ""), out.sheet.unit or "μm"
    if both := _RANGE.fullmatch(text):
        out.number("clearances", key, "min_um", cell, unit, both[1])
        out.number("clearances", key, "max_um", cell, unit, both[2])
    elif limit := _AT_MOST.fullmatch(text):
        out.number("clearances", key, "max_um", cell, unit, limit[1])
    elif text and not is_dash(text):
        out.unread("clearances", key, "min_um", cell, "is not a range")

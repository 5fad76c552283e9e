"""Reads grease nipples, what they add to a block, and greasing holes."""

import re

from railbook import registry
from railbook.normalize.kinds.accessories.headers import meanings
from railbook.normalize.kinds.options.subjects import model_rows
from railbook.normalize.label_rows import labelled_rows
from railbook.normalize.labels import labels_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Key

_TABLE = "greasing"
_WORDS = words_beside(__file__)
_HEADING = re.compile(_WORDS["heading"])
_WITH_AND_WITHOUT_SEALS = re.compile(r"(\S+) ?\((\S+)\)")
_HOLE = re.compile(r"φ ?([0-9.]+)")


def recognizes(sheet: Sheet) -> bool:
    return bool(_HEADING.search(sheet.heading))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    fields = _fields(sheet)
    for row in labelled_rows(sheet.rows, models, out, _TABLE, labels_of(sheet, models).caption_scope(sheet)):
        if any(cell.text for cell in row.values[len(fields) :]):
            for model in row.models:
                cause = f"heads a row of more than the table's {len(fields)} values"
                out.unread(_TABLE, (model.vendor, model.name), "", row.label, cause)
            continue
        for key in model_rows(out, _TABLE, row.label, row.models):
            for field, cell in zip(fields, row.values, strict=False):
                _record(out, key, field, cell)


def _fields(sheet: Sheet) -> list[str]:
    words = _WORDS["columns"] | sheet.catalog.profile.tables.accessories.nipples
    for heading, own in _WORDS["under"].items():
        words |= own if heading in sheet.heading else {}
    lics = any(one and one.contains(_WORDS["lics"]) for one in (sheet, sheet.previous))
    return [field.replace("lacs", "lics") if lics else field for field in meanings(sheet, words)]


def _record(out: Reading, key: Key, field: str, cell: Cell) -> None:
    text, unit = cell.text.strip("* "), out.sheet.unit or "mm"
    if field not in registry.tables()[_TABLE].fields:
        out.number("blocks", key, field, cell, unit, text, secondary=True)
    elif field == "protrusion_mm" and (both := _WITH_AND_WITHOUT_SEALS.fullmatch(text)):
        out.number(_TABLE, key, field, cell, unit, both[1])
        out.number(_TABLE, key, "protrusion_unsealed_mm", cell, unit, both[2])
    elif field.endswith("_mm"):
        out.number(_TABLE, key, field, cell, unit, text)
    elif field == "nipple" and (hole := _HOLE.match(text)):
        out.number(_TABLE, key, "hole_mm", cell, unit, hole[1])
    elif text:
        out.value(_TABLE, key, field, cell, None if is_dash(text) else text.strip("()"))

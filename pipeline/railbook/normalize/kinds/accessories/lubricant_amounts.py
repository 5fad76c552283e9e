"""Reads how much grease or oil one block needs."""

import re

from railbook import registry
from railbook.normalize.kinds.accessories.headers import meanings
from railbook.normalize.kinds.options.subjects import rail_rows
from railbook.normalize.label_rows import labelled_rows
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "lubricant_amounts"
_COLUMNS = words_beside(__file__)["columns"]
_SHOTS = re.compile(r"(\S+) ?\(×([0-9]+) ?\)[ *]*")


def recognizes(sheet: Sheet) -> bool:
    return any(words in sheet.heading for words in _COLUMNS)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    fields, declared = meanings(sheet, _COLUMNS), registry.tables()[_TABLE].fields
    for row in labelled_rows(sheet.rows, models, out, _TABLE):
        for key in rail_rows(out, _TABLE, row.label, row.models):
            for field, cell in zip(fields, row.values, strict=False):
                shots = _SHOTS.fullmatch(cell.text) if field == "first_grease_cm3" else None
                out.number(_TABLE, key, field, cell, declared[field].unit, shots[1] if shots else None)
                if shots:
                    out.number(_TABLE, key, "first_grease_shots", cell, "", shots[2])

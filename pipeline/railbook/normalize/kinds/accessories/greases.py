"""Reads the typical properties of a grease, one to a row."""

import re
from itertools import pairwise

from railbook import registry
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "greases"
_WORDS = words_beside(__file__)
_HEADING = re.compile(_WORDS["heading"])


def recognizes(sheet: Sheet) -> bool:
    return bool(_HEADING.search(sheet.heading))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    name = re.match(_WORDS["name"], "".join(sheet.captions[-1:]))
    if not name:
        raise UnreadableError("Its caption does not name the grease.")
    key, declared = (sheet.catalog.vendor, name[0]), registry.tables()[_TABLE].fields
    for label, cell in (pair for row in sheet.rows for pair in pairwise(row)):
        for words, fields in _WORDS["properties"].items():
            if re.match(words, label.text.replace(" ", "")):
                for field, text in zip(fields, re.split("~| to ", cell.text), strict=False):
                    out.number(_TABLE, key, field, cell, declared[field].unit, text)

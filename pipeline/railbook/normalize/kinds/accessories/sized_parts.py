"""Reads parts that are known only by the size that they fit: stoppers, end pieces and flange bolts."""

import re

from railbook.normalize.kinds.accessories.part import PartRecorder
from railbook.normalize.kinds.accessories.symbols import symbols_of
from railbook.normalize.label_rows import labelled_rows
from railbook.normalize.labels import labels_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)
_HEADING = re.compile(_WORDS["heading"])


def recognizes(sheet: Sheet) -> bool:
    return bool(_HEADING.match(sheet.heading) and _described(sheet))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    described, symbols = _described(sheet), symbols_of(sheet)
    scope = labels_of(sheet, models).caption_scope(sheet)
    for row in labelled_rows(sheet.rows, models, out, "accessories", scope):
        for rail, model in {model.rail: model for model in row.models}.items():
            part = PartRecorder(out, f"{rail} {described['name']}", described["kind"], row.label)
            part.fits(row.label, [model])
            for symbol, cell in zip(symbols, row.values, strict=False):
                part.has(symbol, cell)


def _described(sheet: Sheet) -> dict[str, str]:
    return next((part for words, part in _WORDS["parts"].items() if sheet.contains(words)), {})

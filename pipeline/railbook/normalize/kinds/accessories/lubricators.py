"""Reads a lubricator's own dimensions, beside the length of each block type without and with it."""

import re

from railbook.model_names import canonical
from railbook.normalize.kinds.accessories.headers import header_of
from railbook.normalize.kinds.accessories.part import PartRecorder
from railbook.normalize.kinds.accessories.symbols import symbols_of
from railbook.normalize.kinds.options.subjects import model_rows, offer
from railbook.normalize.labels import labels_of, report_missed
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_LENGTHS = "seal_lengths"
_WORDS = words_beside(__file__)
_HEADING = re.compile(_WORDS["heading"])


def recognizes(sheet: Sheet) -> bool:
    return bool(_HEADING.match(sheet.heading))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    labels, symbols = labels_of(sheet, models), symbols_of(sheet)
    own, number = sheet.catalog.profile.tables.accessories, None
    for row in sheet.rows[len(header_of(sheet)) :]:
        if row[0].text and own.lubricator:
            number = re.fullmatch(own.lubricator, canonical(row[0].text))
        if not number or len(row) != 2 + len(symbols):
            raise UnreadableError("A row is not a lubricator, its block types and the header's values.")
        name, block_types, *values = row
        cover = labels.cover(number[2] + canonical(block_types.text), labels.scope(number[1]))
        report_missed(out, _LENGTHS, block_types, cover.missed, number[1])
        fitted, cells = list(cover.fit), dict(zip(symbols, values, strict=True))
        for key in model_rows(out, _LENGTHS, block_types, fitted):
            for symbol in filter(cells.get, own.block_lengths):
                out.number(_LENGTHS, key, own.block_lengths[symbol], cells[symbol], "mm")
        if name.text:
            part = PartRecorder(out, number[0], "lubricator", name)
            part.fits(name, fitted)
            offer(out, "qz", name, fitted)
            for symbol, cell in cells.items():
                if symbol not in own.block_lengths:
                    part.has(symbol, cell)

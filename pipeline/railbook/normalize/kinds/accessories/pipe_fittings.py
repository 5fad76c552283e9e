"""Reads the standard and the optional nipple of each size, followed by the pipe fittings that it takes."""

import re

from railbook.normalize.kinds.options.subjects import model_rows
from railbook.normalize.label_rows import labelled_rows
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "greasing"
_HEADING = re.compile(words_beside(__file__)["heading"])
_NIPPLES = ("nipple", "optional_nipple")
_MERGED = "The row's nipple cells are merged with another's, so its fittings may belong to that row"


def recognizes(sheet: Sheet) -> bool:
    return bool(_HEADING.search(sheet.heading))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    for row in labelled_rows(sheet.rows, models, out, _TABLE):
        nipples = {field: cell for field, cell in zip(_NIPPLES, row.values, strict=False) if cell.text}
        fittings = [cell for cell in row.values[len(_NIPPLES) :] if cell.text]
        for key in model_rows(out, _TABLE, row.label, row.models):
            for field, cell in nipples.items():
                out.value(_TABLE, key, field, cell, None if is_dash(cell.text) else cell.text)
            if fittings:
                names = " ".join(cell.text for cell in fittings)
                out.value(_TABLE, key, "pipe_fittings", fittings[0], names, doubt="" if nipples else _MERGED)

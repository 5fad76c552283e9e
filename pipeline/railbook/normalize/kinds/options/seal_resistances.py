"""Reads the greatest drag of one block's seals, LaCS, LiCS or side scrapers."""

import math
import re
from decimal import Decimal

from railbook import registry
from railbook.normalize.kinds.options.codes import code_in, seals_of
from railbook.normalize.kinds.options.subjects import model_rows, offer
from railbook.normalize.label_rows import labelled_rows
from railbook.normalize.labels import labels_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Key

_TABLE = "seal_resistances"
_WORDS = words_beside(__file__)
_ANY_HEADING = re.compile("|".join(_WORDS["headings"]))
_BY_CODE = "seals"
_WITH_KGF = re.compile(r"([0-9]+(?:\.[0-9]+)?) ?\(([0-9]+(?:\.[0-9]+)?)\)")
_NEWTONS_PER_KGF = 9.80665
_ROUNDING = 0.05


def recognizes(sheet: Sheet) -> bool:
    return bool(_ANY_HEADING.search(sheet.heading)) and 1 < len(sheet.rows[0]) <= 4


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    measured, seals = _measured(sheet), seals_of(sheet)
    scope = labels_of(sheet, models).caption_scope(sheet)
    caption_code = next(
        filter(None, (code_in(word, seals) for word in " ".join(sheet.captions[-1:]).split())), ""
    )
    code, letters = caption_code, ""
    for row in labelled_rows(sheet.rows[1:], models, out, _TABLE, scope):
        if not row.models:
            continue
        # The code is a merged cell, which holds for the rest of its series only.
        if row.models[0].letters != letters:
            code, letters = caption_code, row.models[0].letters
        code = next(filter(None, (code_in(cell.text, seals) for cell in row.values)), code)
        field = f"{code.lower()}_n" if measured == _BY_CODE else measured
        cells = [cell for cell in row.values if cell.text and not code_in(cell.text, seals)]
        if len(cells) != 1 or field not in registry.tables()[_TABLE].fields:
            for model in row.models:
                cause = "heads a row without one resistance for one kind of seal"
                out.unread(_TABLE, (model.vendor, model.name), "", row.label, cause)
            continue
        for key in model_rows(out, _TABLE, row.label, row.models):
            _record(out, key, field, cells[0], row.models[0].series in seals.drag_per_end_seal)
        if option := _WORDS["shows"].get(field):
            offer(out, option, cells[0], row.models)


def _record(out: Reading, key: Key, field: str, cell: Cell, per_end_seal: bool) -> None:
    pair = _WITH_KGF.fullmatch(cell.text) if "N(kgf)" in out.sheet.heading else None
    if not pair:
        out.number(_TABLE, key, field, cell, out.sheet.unit or "N")
        return
    newtons, note = Decimal(pair[1]), ""
    agrees = math.isclose(newtons, float(pair[2]) * _NEWTONS_PER_KGF, rel_tol=_ROUNDING)
    if per_end_seal:
        newtons, note = 2 * newtons, "Printed for one end seal; a block has two."
    out.number(_TABLE, key, field, cell, "N", str(newtons), note, "" if agrees else "Its N and kgf disagree.")


def _measured(sheet: Sheet) -> str:
    field: str = next(field for words, field in _WORDS["headings"].items() if re.search(words, sheet.heading))
    if field != "sliding_n":
        return field
    caption = "".join(sheet.captions[-2:])
    return next((part for word, part in _WORDS["captions"].items() if word in caption), field)

"""Reads tables of caps for a rail's mounting holes: their sizes, and the rails that each one fits."""

import re

from railbook.model_names import canonical
from railbook.normalize.kinds.accessories.headers import header_of
from railbook.normalize.kinds.accessories.part import PartRecorder
from railbook.normalize.labels import Labels, Scope, labels_of, report_missed
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)


def recognizes(sheet: Sheet) -> bool:
    return any(_kind(cell, sheet) for cell in sheet.rows[-1][:2]) and bool(_symbols(sheet))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    labels, symbols = labels_of(sheet, models), _symbols(sheet)
    scopes, table_scope = _column_scopes(sheet, labels), labels.caption_scope(sheet)
    for row in sheet.rows[len(header_of(sheet)) :]:
        name = next((cell for cell in row[:2] if _kind(cell, sheet)), None)
        if name is None:
            continue
        part = PartRecorder(out, canonical(name.text), _kind(name, sheet), name)
        for cell in row:
            if cell.column in symbols:
                part.has(symbols[cell.column], cell)
            elif cell is not name and cell.text and not is_dash(cell.text):
                cover = labels.cover(
                    _without_variants(cell.text, sheet), scopes.get(cell.column, table_scope)
                )
                report_missed(out, "rail_accessories", cell, cover.missed, name.text)
                part.fits(cell, list(cover.fit))


def _kind(name: Cell, sheet: Sheet) -> str:
    caps = sheet.catalog.profile.tables.accessories.caps
    return next((kind for kind, number in caps.items() if re.fullmatch(number, name.text)), "")


def _without_variants(label: str, sheet: Sheet) -> str:
    letters = sheet.catalog.profile.tables.accessories.cap_rail_variants
    return re.sub(rf"(?<=[0-9])[{letters}]\b", "", label) if letters else label


def _symbols(sheet: Sheet) -> dict[int, str]:
    texts = ((cell.column, "".join(cell.text.split())) for row in header_of(sheet) for cell in row)
    return {column: _WORDS["symbols"][text] for column, text in texts if text in _WORDS["symbols"]}


def _column_scopes(sheet: Sheet, labels: Labels) -> dict[int, Scope]:
    """Return the models of each column that is headed by a series.

    `SRS` leaves out those of an `SRS-W` column.
    """
    scopes = {}
    for cell in (cell for row in header_of(sheet) for cell in row):
        if scope := labels.scope(labels.respelled(cell.text)):
            scopes[cell.column] = set(scope)
    own = {
        column: scope.difference(*(other for other in scopes.values() if other < scope))
        for column, scope in scopes.items()
    }
    return {column: tuple(sorted(scope)) for column, scope in own.items()}

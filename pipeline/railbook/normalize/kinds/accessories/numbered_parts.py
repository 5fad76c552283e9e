"""Reads tables of numbered parts, one to a row: bellows, covers, clamps, bolts, adapters and pinions."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from railbook.normalize.kinds.accessories.headers import header_of
from railbook.normalize.kinds.accessories.part import PartRecorder
from railbook.normalize.kinds.accessories.symbols import symbols_of
from railbook.normalize.labels import labels_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import parse_number
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)
_HEADING = re.compile(_WORDS["heading"])
_NUMBER = re.compile(r"[A-Z]* ?(([0-9]{1,4})[0-9A-Z-]*)")
_MERGED = "From the merged cell above."


class _PartRow(NamedTuple):
    label: Cell
    number: str
    """What follows the letters: `15X`."""
    size: str
    values: list[Cell]
    fits: list[Cell]


def recognizes(sheet: Sheet) -> bool:
    return bool(_HEADING.match(sheet.heading)) and bool(kind_of(sheet))


def letters_of(sheet: Sheet) -> str:
    """Return the letters that the table's part numbers begin with."""
    if sheet.heading.startswith(_WORDS["continued"]) and sheet.previous:
        sheet = sheet.previous
    first = "".join(row[0].text for row in sheet.rows[len(header_of(sheet)) :][:1])
    return re.split("[^A-Z]", first)[0]


def kind_of(sheet: Sheet) -> str:
    numbered = sheet.catalog.profile.tables.accessories.numbered.get(letters_of(sheet))
    return numbered.kind if numbered else ""


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    letters, symbols, labels = letters_of(sheet), symbols_of(sheet), labels_of(sheet, models)
    own, kind = sheet.catalog.profile.tables.accessories, kind_of(sheet)
    series, fields = labels.scope(own.numbered[letters].series), own.fields.get(kind, {})
    rows = list(_rows(sheet, len(symbols)))
    if sum(_in_step(row, symbols, fields) for row in rows) * 2 <= len(rows):
        raise UnreadableError(f"Its rows do not fit the symbols of its header: {', '.join(symbols)}.")
    above: dict[str, Cell] = {}
    fits = None
    for row in rows:
        part = PartRecorder(out, letters + row.number, kind, row.label)
        if not _in_step(row, symbols, fields):
            cause = "heads a row that does not fit the header"
            out.unread("accessories", (sheet.catalog.vendor, letters + row.number), "", row.label, cause)
            continue
        for symbol, cell in zip(symbols, row.values, strict=True):
            if cell.text:
                above[symbol] = cell
                part.has(symbol, cell)
            elif symbol in above and symbol in own.merged.get(kind, ()):
                part.has(symbol, above[symbol], _MERGED)
        fits = row.fits[-1] if row.fits else fits
        if series:
            part.fits(row.label, labels.models(row.size, series))
            out.use(*row.fits)
        # In a table of one value the merged cells of the last column are too tall to be placed.
        elif fits and len(symbols) > 1:
            part.fits(fits, labels.models(fits.text))


def _rows(sheet: Sheet, count: int) -> Iterator[_PartRow]:
    for cells in sheet.rows[len(header_of(sheet)) :]:
        for index, cell in enumerate(cells[:2]):
            if found := _NUMBER.fullmatch(cell.text):
                values, rest = cells[index + 1 : index + 1 + count], cells[index + 1 + count :]
                yield _PartRow(cell, found[1], found[2], values, [one for one in rest if one.text])
                break


def _in_step(row: _PartRow, symbols: Sequence[str], fields: Mapping[str, str]) -> bool:
    """Tell whether a row fits the header: threads stand under their symbols, and no number is left over."""
    if len(row.values) < len(symbols):
        return False
    for symbol, cell in zip(symbols, row.values, strict=True):
        if cell.text.lstrip("*").startswith("M") and not fields.get(symbol, "").endswith("bolt"):
            return False
    return all(cell.text == row.size or parse_number(cell.text) is None for cell in row.fits)

"""Reads legends that say which parts each seal and lubricator code stands for."""

import re

from railbook.normalize.kinds.options import codes
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.registry import LANGUAGES

_TABLE = "option_codes"
_WORDS = words_beside(__file__)
_HEADING = re.compile(_WORDS["heading"])
_ANY_SEALS = "**"


def recognizes(sheet: Sheet) -> bool:
    return bool(_HEADING.match(sheet.heading))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    seals = codes.seals_of(sheet)
    for symbol, meaning, *_ in (row for row in sheet.rows[1:] if len(row) > 1):
        pattern = symbol.text.replace(" ", "")
        if _ANY_SEALS in pattern:
            for piece in seals.any_seals:
                if code := codes.code_in(pattern.replace(_ANY_SEALS, piece), seals):
                    record_code(out, code, symbol)
        elif code := codes.code_in(pattern, seals):
            record_code(out, code, symbol)
            _record_parts(out, code, meaning)


def record_code(out: Reading, code: str, cell: Cell) -> None:
    """Record the parts, description and length column that follow from the pieces of a code.

    A legend's own list of parts is a second printing.
    """
    seals, pieces = codes.seals_of(out.sheet), codes.pieces_of(code)
    own = {part for piece in pieces for part in seals.pieces[piece]}
    parts = [part for part in seals.parts if part in own]
    values = {
        "parts": " ".join(parts),
        "needs": " ".join(pieces).lower(),
        "length_field": codes.length_field(code, seals),
    }
    for index, language in enumerate(LANGUAGES):
        text = _WORDS["separators"][index].join(seals.parts[part].names[index] for part in parts)
        values[f"description_{language.replace('-', '_')}"] = text[0].upper() + text[1:]
    key = (out.sheet.catalog.vendor, code)
    for field, value in values.items():
        if value:
            out.value(_TABLE, key, field, cell, value, note="Follows from the code's pieces.")


def _record_parts(out: Reading, code: str, meaning: Cell) -> None:
    key = (out.sheet.catalog.vendor, code)
    parts = codes.seals_of(out.sheet).parts
    listed = [part for part, words in parts.items() if re.search(words.printed, meaning.text)]
    if listed:
        out.value(_TABLE, key, "parts", meaning, " ".join(listed))
    if re.search(_WORDS["inner_seals"], meaning.text):
        out.value(_TABLE, key, "inner_seals", meaning, value=True)

"""Parses seal and lubricator codes such as `QZKKHH` into the pieces that they are made of."""

import re

from railbook import registry
from railbook.normalize.sheet import Sheet
from railbook.store.table_words import Seals

_NO_PART = str.maketrans("", "", " *型")


def seals_of(sheet: Sheet) -> Seals:
    return sheet.catalog.profile.tables.seals


def respelled(text: str, seals: Seals) -> str:
    """Undo the spaces, marks and known misreadings in a code: `SSH H*` is SSHH, and `QZKHH` is QZKKHH."""
    text = text.translate(_NO_PART)
    lead = next((piece for piece in seals.before if text.startswith(piece)), "")
    rest = text.removeprefix(lead)
    return lead + seals.misread.get(rest, rest)


def code_in(text: str, seals: Seals) -> str:
    """Return the code that a cell holds, or "" if it holds something else."""
    code = respelled(text, seals)
    return code if seals.code.fullmatch(code) else ""


def pieces_of(code: str) -> list[str]:
    return re.findall("..", code)


def length_field(code: str, seals: Seals) -> str:
    """Return the column of `seal_lengths` for a block with this code, or "" if there is none."""
    printed_as = "".join(seals.same_length.get(piece, piece) for piece in pieces_of(code))
    field = f"length_{printed_as.lower()}_mm"
    return field if field in registry.tables()["seal_lengths"].fields else ""

"""Reads the lengths in which each telescopic cover is made."""

import re

from railbook.normalize.kinds.accessories.headers import header_of
from railbook.normalize.kinds.accessories.numbered_parts import kind_of, letters_of
from railbook.normalize.kinds.accessories.part import PartRecorder
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "cover_strokes"
_HEADING = re.compile(words_beside(__file__)["heading"])
_WHOLE = re.compile("[0-9]{1,6}")
_FIELDS = ("stages", "closed_length_mm", "extended_length_mm", "stroke_mm")


def recognizes(sheet: Sheet) -> bool:
    return bool(_HEADING.match(sheet.heading) and kind_of(sheet))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    letters = letters_of(sheet)
    body = [
        [cell for cell in row if _WHOLE.fullmatch(cell.text)] for row in sheet.rows[len(header_of(sheet)) :]
    ]
    if any(len(row) - len(_FIELDS) not in (0, 1) for row in body):
        raise UnreadableError("A row does not have the stages, both lengths and the stroke.")
    sizes = [row[0] for row in body if len(row) > len(_FIELDS)]
    runs = _longest_first([row[-len(_FIELDS) :] for row in body])
    if len(runs) != len(sizes):
        raise UnreadableError(f"It names {len(sizes)} sizes for {len(runs)} runs of lengths.")
    for size, run in zip(sizes, runs, strict=True):
        PartRecorder(out, letters + size.text, kind_of(sheet), size)
        for row in run:
            key = (sheet.catalog.vendor, letters + size.text, int(row[1].text))
            for field, cell in zip(_FIELDS, row, strict=True):
                out.number(_TABLE, key, field, cell, (sheet.unit or "mm") if field.endswith("_mm") else "")


def _longest_first(rows: list[list[Cell]]) -> list[list[list[Cell]]]:
    """Split the rows into one run for each size, wherever the length rises again.

    A size's merged cell may be set a row off, but its lengths always begin with the longest.
    """
    runs: list[list[list[Cell]]] = []
    for row in rows:
        if not runs or int(row[1].text) > int(runs[-1][-1][1].text):
            runs.append([])
        runs[-1].append(row)
    return runs

"""Reads properties of the cross-section of rails that serve as beams."""

import re

from railbook.normalize.kinds.design.terms import filled, has_any
from railbook.normalize.label_rows import labelled_rows
from railbook.normalize.labels import rails_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "rail_sections"
_HEADER = re.compile(r"(×10\^[0-9])mm\^4.*(×10\^[0-9])mm\^3.*\[mm\].*X.*Y.*X.*Y")


def recognizes(sheet: Sheet) -> bool:
    return has_any(sheet.heading, words_beside(__file__)["heading"])


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    header = _HEADER.search(sheet.heading)
    if not header:
        raise UnreadableError("The header is not second moment, section modulus and centroid, with units.")
    columns = [(f"second_moment_{axis}_mm4", "mm⁴", header[1]) for axis in "xy"]
    columns += [(f"section_modulus_{axis}_mm3", "mm³", header[2]) for axis in "xy"]
    columns += [("centroid_height_mm", "mm", "")]
    for row in labelled_rows(sheet.rows, models, out, _TABLE):
        if len(cells := filled(row.values)) != len(columns):
            raise UnreadableError(f"The row '{row.label.text}' does not have {len(columns)} values.")
        for rail in rails_of(row.models):
            for (field, unit, scale), cell in zip(columns, cells, strict=True):
                out.number(_TABLE, (sheet.catalog.vendor, rail), field, cell, unit, cell.text + scale)

"""Reads a series' lineup: which block types come in which sizes."""

import re

from railbook.normalize.kinds.design.terms import filled, has_any, meaning
from railbook.normalize.labels import Labels, labels_of, report_missed
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "lineups"
_PRODUCT_LINE = re.compile(r"[A-Z]{2,8}-([A-Z]+)")


def recognizes(sheet: Sheet) -> bool:
    words = words_beside(__file__)
    return has_any(sheet.rows[0][0].text, words["heading"]) and has_any(sheet.heading, words["offered"])


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    words, labels, length_class = words_beside(__file__), labels_of(sheet, models), ""
    sizes = [(cell, labels.models(cell.text)) for cell in filled(sheet.rows[0])[1:]]
    for cell, covered in sizes:
        report_missed(out, _TABLE, cell, [] if covered else [cell.text])
    variant = _variant(sheet, labels)
    for cells in filter(None, map(filled, sheet.rows[1:])):
        if len(cells) == len(sizes) + 2:
            length_class = meaning(cells.pop(0).text, words["length_classes"])
        suffix, *marks = cells
        if len(marks) != len(sizes) or not length_class:
            raise UnreadableError(f"The row '{suffix.text}' lacks its length class or a mark for each size.")
        for (size, covered), mark in zip(sizes, marks, strict=True):
            for model in covered[:1]:
                key = (model.vendor, f"{model.letters}{model.size}{suffix.text}", length_class, variant)
                out.value(_TABLE, key, "series", size, model.series)
                out.value(_TABLE, key, "size", size, model.size)
                if is_dash(mark.text) or mark.text in words["offered"]:
                    out.value(_TABLE, key, "offered", mark, not is_dash(mark.text))
                else:
                    out.unread(_TABLE, key, "offered", mark, "is neither a circle nor a dash")


def _variant(sheet: Sheet, labels: Labels) -> str:
    """Name the lineup's variant, such as `GK` under the caption `HDR-GK`, or else `standard`."""
    lines = (_PRODUCT_LINE.fullmatch(caption) for caption in reversed(sheet.captions))
    return next((line[1] for line in lines if line and not labels.scope(line[0])), "standard")

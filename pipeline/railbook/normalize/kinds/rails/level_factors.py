"""Reads allowed level errors as a factor of the rail spacing (`0.0003a`) or block spacing (`0.00004b`)."""

import re

from railbook.normalize.kinds.rails.headers import columns_of, preloads_of
from railbook.normalize.kinds.rails.subjects import Subject, named_models, subjects_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import measure
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet

_FACTOR = re.compile(r"(0\.[0-9]{1,12}) ?([ab])")
_METRE_MM = 1000.0
_NOTE = "The printed factor, for a spacing of one metre."


def recognizes(sheet: Sheet) -> bool:
    return len(sheet.rows) <= 2 and _FACTOR.search(sheet.heading) is not None


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    subjects = _rails_above(sheet, models)
    preloads = columns_of(sheet.rows[:1], preloads_of(sheet))
    for cell in (cell for row in sheet.rows for cell in row):
        found = _FACTOR.fullmatch(cell.text)
        if not found or not (measured := measure(found[1], "m", "μm")):
            continue
        error, step = measured
        for subject in subjects:
            if found[2] == "b":
                out.value("flatness", (*subject,), "axial_level_um_per_m", cell, error, step=step, note=_NOTE)
            elif cell.column in preloads:
                key = (*subject, preloads[cell.column])
                out.value("mounting_errors", key, "level_um", cell, error, step=step, note=_NOTE)
                out.value("mounting_errors", key, "level_span_mm", cell, _METRE_MM, note=_NOTE)


def _rails_above(sheet: Sheet, models: ModelIndex) -> list[Subject]:
    """Return the rails of the table of parallelism errors above, since the factors name no model."""
    above = sheet.previous
    while above and recognizes(above):
        above = above.previous
    labels = [cell.text for row in (above.rows if above else ()) for cell in row[:2]]
    named = [model for label in labels for model in named_models(label, sheet, models)]
    if not named:
        raise UnreadableError("No table of models stands before it.")
    return subjects_of(sheet, named)

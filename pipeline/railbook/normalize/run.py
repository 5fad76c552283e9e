"""Reads every sheet of every catalog: block tables first, since the others refer to their models."""

import tomllib
from dataclasses import replace
from typing import NamedTuple

from railbook.normalize.blocks.catalog_tables import read_block_tables
from railbook.normalize.blocks.table import KIND
from railbook.normalize.kinds import all_kinds
from railbook.normalize.locale import LocaleError
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.rail_rows import record_rails
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.series import record_series
from railbook.normalize.sheet import Sheet
from railbook.normalize.sheets import sheets_of
from railbook.normalize.stated_values import apply_limits, record_values
from railbook.records import Inferred
from railbook.store.catalog import Catalog


class Normalized(NamedTuple):
    readings: list[Reading]
    """One for each sheet, in catalog order."""
    models: ModelIndex


def normalize(catalogs: list[Catalog]) -> Normalized:
    """Read all tables of the catalogs, and return a reading of each with an index of the block models.

    Block tables are read first, and then every other table by the kind that recognizes it. What the catalogs
    and profiles state in words is added last.
    """
    sheets: list[Sheet] = []
    blocks: dict[Sheet, Reading] = {}
    printed: list[tuple[str, Model]] = []
    for catalog in catalogs:
        own = sheets_of(catalog)
        found, named = read_block_tables(own)
        record_rails(found, named)
        sheets += own
        blocks |= {reading.sheet: reading for reading in found}
        printed += [(catalog.id, model) for model in named]
    models = ModelIndex(printed)
    readings = [blocks.get(sheet) or _read(sheet, models) for sheet in sheets]
    readings = [_second_try(reading, models) if reading.kind == KIND else reading for reading in readings]
    record_series(readings, models)
    record_values(readings, models)
    apply_limits(readings)
    return Normalized(readings, models)


def _read(sheet: Sheet, models: ModelIndex) -> Reading:
    """Read a sheet with the first kind of table that recognizes it. If none does, the reading is empty."""
    for name, kind in all_kinds().items():
        if kind.recognizes(sheet):
            reading = Reading(sheet, name)
            try:
                kind.read(sheet, models, reading)
            except UnreadableError as error:
                # Half a table is no safer than none.
                reading = Reading(sheet, name)
                reading.unread_because = str(error)
            if covers := sheet.hint.get("covers"):
                reason = f"The table's title does not say that it is for {covers}; a hint does."
                _flag_all(reading, Inferred(f"{reason} {sheet.hint.get('reason', '')}".strip()))
            return reading
    return Reading(sheet, "")


def _second_try(reading: Reading, models: ModelIndex) -> Reading:
    """Read a failed block table as another kind, and return that reading if it gives values.

    A table of sizes under `Clearance C0`, for one, looks like a block table's right half.
    """
    if not reading.unread_because or reading.observations:
        return reading
    other = _read(reading.sheet, models)
    return other if other.observations else reading


def _flag_all(reading: Reading, reason: str) -> None:
    """Give every value of the table this reason. A value with a reason of its own stays in doubt."""
    reading.observations = [
        seen
        if seen.field == "series"
        else seen._replace(doubt=f"{seen.doubt} {reason}" if seen.doubt else reason)
        for seen in reading.observations
    ]


def normalize_with_any_locale(catalog: Catalog) -> tuple[list[Reading], list[LocaleError]]:
    """Read one catalog, taking the first answer to each open question on its numbers. Returns those too."""
    questions: list[LocaleError] = []
    while True:
        try:
            return normalize([catalog]).readings, questions
        except LocaleError as question:
            questions.append(question)
            catalog = replace(catalog, settings={**catalog.settings, **tomllib.loads(question.choices[0])})

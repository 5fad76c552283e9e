"""Reads every sheet of every catalog: block tables first, since the others refer to their models."""

from typing import NamedTuple

from railbook.normalize.blocks import read_block_tables
from railbook.normalize.kinds import all_kinds
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.rail_rows import record_rails
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.series import record_series
from railbook.normalize.sheet import Sheet, sheets_of
from railbook.store.catalog import Catalog


class Normalized(NamedTuple):
    readings: list[Reading]
    """One for each sheet, in catalog order."""
    models: ModelIndex


def normalize(catalogs: list[Catalog]) -> Normalized:
    sheets: list[Sheet] = []
    block_readings: dict[Sheet, Reading] = {}
    printed: list[tuple[str, Model]] = []
    for catalog in catalogs:
        own_sheets = sheets_of(catalog)
        readings, own_models = read_block_tables(own_sheets)
        record_rails(readings, own_models)
        sheets += own_sheets
        block_readings |= {reading.sheet: reading for reading in readings}
        printed += [(catalog.id, model) for model in own_models]
    models = ModelIndex(printed)
    readings = [block_readings.get(sheet) or _read(sheet, models) for sheet in sheets]
    record_series(readings, models)
    return Normalized(readings, models)


def _read(sheet: Sheet, models: ModelIndex) -> Reading:
    for name, kind in all_kinds().items():
        if kind.recognizes(sheet):
            reading = Reading(sheet, name)
            try:
                kind.read(sheet, models, reading)
            except UnreadableError as error:
                # Half a table is no safer than none.
                reading = Reading(sheet, name)
                reading.unread_because = str(error)
            return reading
    return Reading(sheet, "")

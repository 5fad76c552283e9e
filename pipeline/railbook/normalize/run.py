"""Reads every sheet of every catalog: block tables first, since the others refer to their models."""

from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from railbook.normalize.blocks import read_block_tables
from railbook.normalize.blocks.table import KIND
from railbook.normalize.kinds import all_kinds
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.rail_rows import record_rails
from railbook.normalize.reading import Parcel, Reading, UnreadableError
from railbook.normalize.series import record_series
from railbook.normalize.sheet import Sheet, sheets_of
from railbook.normalize.stated_values import apply_limits, record_values
from railbook.parallel import beside
from railbook.store.catalog import Catalog


class Normalized(NamedTuple):
    readings: list[Reading]
    """One for each sheet, in catalog order."""
    models: ModelIndex


def normalize(catalogs: list[Catalog], meanwhile: Callable[[], object] = all_kinds) -> Normalized:
    """`meanwhile` is called while another process reads the block tables."""
    by_catalog = [sheets_of(catalog) for catalog in catalogs]
    sheets = list(chain.from_iterable(by_catalog))
    with beside(lambda: _read_blocks(by_catalog)) as blocks:
        meanwhile()
        parcels, printed = blocks()
    models = ModelIndex(printed)
    rest = [index for index in range(len(sheets)) if index not in parcels]
    with beside(lambda: {index: _read(sheets[index], models).packed() for index in rest[::2]}) as other_half:
        own_half = {index: _read(sheets[index], models) for index in rest[1::2]}
        parcels |= other_half()
    readings = [
        own_half.get(index) or Reading.unpacked(parcels[index], sheet) for index, sheet in enumerate(sheets)
    ]
    readings = [_second_try(reading, models) if reading.kind == KIND else reading for reading in readings]
    record_series(readings, models)
    record_values(readings, models)
    apply_limits(readings)
    return Normalized(readings, models)


def _read_blocks(by_catalog: list[list[Sheet]]) -> tuple[dict[int, Parcel], list[tuple[str, Model]]]:
    """The block readings by their sheet's index, and each model with the id of its catalog."""
    indexes = {sheet: index for index, sheet in enumerate(chain.from_iterable(by_catalog))}
    parcels: dict[int, Parcel] = {}
    printed: list[tuple[str, Model]] = []
    for sheets in by_catalog:
        readings, models = read_block_tables(sheets)
        record_rails(readings, models)
        parcels |= {indexes[reading.sheet]: reading.packed() for reading in readings}
        printed += [(sheets[0].catalog.id, model) for model in models]
    return parcels, printed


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
            if covers := sheet.hint.get("covers"):
                doubt = f"The table's title does not say that it is for {covers}; a hint does."
                _doubt_all(reading, f"{doubt} {sheet.hint.get('reason', '')}".strip())
            return reading
    return Reading(sheet, "")


def _second_try(reading: Reading, models: ModelIndex) -> Reading:
    """A table of sizes under `Clearance C0` looks like a block table's right half, until that fails."""
    if not reading.unread_because or reading.observations:
        return reading
    other = _read(reading.sheet, models)
    return other if other.observations else reading


def _doubt_all(reading: Reading, doubt: str) -> None:
    reading.observations = [
        seen if seen.field == "series" else seen._replace(doubt=f"{seen.doubt} {doubt}".strip())
        for seen in reading.observations
    ]

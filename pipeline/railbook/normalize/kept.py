"""Keeps the readings of the last refresh. Corrections apply later, so a new one needs no table read again."""

import pickle
import zlib
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeAlias

from railbook.fingerprint import code_fingerprint, digest, folder_digest
from railbook.locations import bundled
from railbook.normalize.reading import Reading
from railbook.normalize.run import Normalized, normalize
from railbook.normalize.sheet import Cell, Sheet
from railbook.output import replace_file
from railbook.records import Observation
from railbook.store.catalog import Catalog

_Packed: TypeAlias = tuple[dict[str, Any], dict[str, Any]]


def kept_or_normalized(path: Path, raw: Path, catalogs: list[Catalog]) -> Normalized:
    """Return the readings kept in `path`, or read anew and keep those if `raw/` or the code changed."""
    sources = (folder_digest(folder, without=("corrections",)) for folder in (raw, bundled("raw")))
    key = digest(code_fingerprint(), str(raw), *sources)
    with suppress(OSError):
        label, _, content = path.read_bytes().partition(b"\n")
        if label == _label(key, content):
            packed, models = pickle.loads(content)
            return Normalized(_unpacked(packed, {catalog.id: catalog for catalog in catalogs}), models)
    found = normalize(catalogs)
    content = pickle.dumps((list(map(_packed, found.readings)), found.models), pickle.HIGHEST_PROTOCOL)
    replace_file(path, _label(key, content) + b"\n" + content)
    return found


def _label(key: str, content: bytes) -> bytes:
    return f"{key} {zlib.crc32(content)}".encode()


def _packed(reading: Reading) -> _Packed:
    """Turn a reading into plain dicts and tuples, which are pickled several times faster than named ones."""
    sheet = reading.sheet
    unlinked = {"catalog": sheet.catalog.id, "previous": None, "next": None}
    return (
        vars(sheet) | unlinked | {"rows": [list(map(tuple, row)) for row in sheet.rows]},
        vars(reading) | {"sheet": None, "observations": list(map(tuple, reading.observations))},
    )


def _unpacked(packed: list[_Packed], catalogs: dict[str, Catalog]) -> list[Reading]:
    readings = []
    for of_sheet, of_reading in packed:
        sheet, reading = Sheet.__new__(Sheet), Reading.__new__(Reading)
        rows = [list(map(Cell._make, row)) for row in of_sheet["rows"]]
        vars(sheet).update(of_sheet, catalog=catalogs[of_sheet["catalog"]], rows=rows)
        observations = list(map(Observation._make, of_reading["observations"]))
        vars(reading).update(of_reading, sheet=sheet, observations=observations)
        readings.append(reading)
    for before, after in pairwise(reading.sheet for reading in readings):
        if before.catalog is after.catalog:
            before.next, after.previous = after, before
    return readings

"""What `extract` says of a new vendor whose headings are not all mapped yet."""

from collections.abc import Sequence

from railbook.errors import InputError
from railbook.normalize.blocks.table import KIND
from railbook.normalize.reading import Reading
from railbook.normalize.vendors import Vendor
from railbook.store.catalog import Catalog
from railbook.store.settings import FILE_NAME


def still_unmapped(catalogs: Sequence[Catalog], readings: Sequence[Reading]) -> list[str]:
    """What is left to do for each new vendor's catalog. Stops a run that would publish no block at all."""
    of_blocks = [reading for reading in readings if reading.kind == KIND]
    advice = []
    for catalog in (catalog for catalog in catalogs if Vendor(catalog).is_new):
        own = [reading for reading in of_blocks if reading.sheet.catalog.id == catalog.id]
        unplaced = sum(finding.rule == "unplaced-column" for reading in own for finding in reading.findings)
        way = f"Map its headings under [symbols] in {catalog.folder / FILE_NAME}; `railbook add` lists them."
        if not any(reading.observations for reading in own):
            advice.append(f"{catalog.id} gives no block model. {way}")
        elif unplaced:
            advice.append(f"{catalog.id}: {unplaced} of its block tables' columns were left out. {way}")
    if advice and not any(reading.observations for reading in of_blocks):
        raise InputError("\n".join([*advice, "Nothing was written."]))
    return advice

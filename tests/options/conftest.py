import re
from dataclasses import replace

import pytest

from railbook.extract import reconciled
from railbook.normalize.run import normalize
from railbook.validate import validate


@pytest.fixture(scope="session")
def row_of(package):
    """One row of the package, by its key."""

    def find(table, *key, vendor="THK"):
        names = package.tables[table].key[1:]
        rows = package.where(table, vendor=vendor, **dict(zip(names, key, strict=True)))
        return rows[0] if rows else None

    return find


@pytest.fixture
def misprinted(catalogs):
    """Validates the English HDR catalog with one cell changed, in the row that matches `row`."""

    def build(row, old, new):
        catalog, changed = catalogs["thk-hdr.en"], []

        def damaged(cells):
            if not re.match(row, "|".join(cells)) or old not in cells:
                return cells
            changed.append(cells)
            at = cells.index(old)
            return [*cells[:at], *new, *cells[at + 1 :]]

        def padded(rows):
            return [cells + [""] * (max(map(len, rows)) - len(cells)) for cells in rows]

        grids = [replace(grid, rows=padded(list(map(damaged, grid.rows)))) for grid in catalog.grids]
        assert len(changed) == 1
        edited = [replace(catalog, grids=grids)]
        data = reconciled(edited, normalize(edited).readings)
        validate(data)
        return data

    return build

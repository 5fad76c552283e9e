"""Puts the lines of text that was extracted from a PDF back into grids, for the ordinary readers."""

from collections.abc import Sequence
from dataclasses import replace

from railbook.normalize.blocks.names import stack_in
from railbook.normalize.labels import Labels
from railbook.normalize.models import Model
from railbook.normalize.run_on.blocks import block_grids
from railbook.normalize.run_on.lines import has_decimal_comma, lines_of
from railbook.normalize.run_on.tables import other_grids
from railbook.normalize.vendors import Vendor
from railbook.read.extracted.aligned import ALIGNED
from railbook.read.extracted.pages import RUN_ON, figure_count
from railbook.read.grid import Grid
from railbook.store.catalog import Catalog

_FEWEST_FIGURES_LEFT = 8


def rebuilt(catalog: Catalog) -> list[Grid]:
    """The catalog's grids, with the tables in its run-on pages. What is left of a page stays run-on."""
    if all(grid.layout != RUN_ON for grid in catalog.grids):
        return catalog.grids
    lines = lines_of(catalog.grids, (RUN_ON, ALIGNED))
    vendor, decimal_comma = Vendor(catalog), has_decimal_comma(catalog, lines)
    aligned = {line.number for line in lines if catalog.grids[line.page].layout == ALIGNED}
    blocks = block_grids(lines, vendor, decimal_comma)
    words = catalog.profile.tables
    labels = Labels(_models_in(blocks, vendor), words.labels)
    # An aligned table is read as it stands, unless its other half is run-on.
    tables = [table for table in blocks if not table.taken <= aligned]
    tables += other_grids(
        [line for line in lines if line.number not in aligned], labels, words.seals, decimal_comma
    )
    taken = {number for table in tables for number in table.taken}
    others = (_without(grid, taken) if grid.layout in (RUN_ON, ALIGNED) else grid for grid in catalog.grids)
    return sorted([*tables, *filter(None, others)], key=lambda grid: grid.lines[0])


def _models_in(tables: Sequence[Grid], vendor: Vendor) -> list[Model]:
    labels = (row[0] for table in tables for row in table.rows)
    names = (name for label in labels for line in stack_in(label) for name in line)
    return list(map(vendor.model, dict.fromkeys(names)))


def _without(page: Grid, taken: set[int]) -> Grid | None:
    if taken.isdisjoint(page.lines):
        return page
    rest = {number: row for number, row in zip(page.lines, page.rows, strict=True) if number not in taken}
    if sum(figure_count(row[0]) for row in rest.values()) < _FEWEST_FIGURES_LEFT:
        return None
    return replace(page, rows=list(rest.values()), lines=list(rest))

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
from railbook.read.extracted.pages import ROW_FIGURES, RUN_ON, figure_count
from railbook.read.grid import Grid
from railbook.store.catalog import Catalog

_FEWEST_FIGURES_LEFT = 8


def rebuilt(catalog: Catalog) -> list[Grid]:
    """The catalog's grids, with the tables in its run-on pages. What is left of a page stays run-on."""
    lines = lines_of(catalog)
    if not lines:
        return catalog.grids
    vendor, decimal_comma, words = Vendor(catalog), has_decimal_comma(catalog, lines), catalog.profile.tables
    blocks = block_grids(lines, vendor, decimal_comma)
    others = other_grids(lines, Labels(_models_in(blocks, vendor), words.labels), words.seals, decimal_comma)
    aligned = [grid for grid in catalog.grids if grid.layout == ALIGNED]
    # A new vendor's words can be mapped in an aligned table, which keeps its header as printed.
    as_printed = {number for grid in aligned for number in grid.lines} if not vendor.symbols("") else set()
    tables = [table for table in blocks if not {table.lines[-1], max(table.taken)} <= as_printed] + others
    taken = {number for table in tables for number in table.taken}
    kept = [grid for grid in aligned if grid.lines[-1] not in taken]
    taken.update(number for grid in aligned for number in grid.lines)
    rest = (
        _without(grid, taken) if grid.layout == RUN_ON else grid
        for grid in catalog.grids
        if grid.layout != ALIGNED
    )
    return sorted([*tables, *kept, *filter(None, rest)], key=lambda grid: grid.lines[0])


def _models_in(tables: Sequence[Grid], vendor: Vendor) -> list[Model]:
    labels = (row[0] for table in tables for row in table.rows)
    names = (name for label in labels for line in stack_in(label) for name in line)
    return list(map(vendor.model, dict.fromkeys(names)))


def _without(page: Grid, taken: set[int]) -> Grid | None:
    if taken.isdisjoint(page.lines):
        return page
    rest = {number: row for number, row in zip(page.lines, page.rows, strict=True) if number not in taken}
    counts = [figure_count(row[0]) for row in rest.values()]
    if sum(counts) < _FEWEST_FIGURES_LEFT and max(counts, default=0) < ROW_FIGURES:
        return None
    return replace(page, rows=list(rest.values()), lines=list(rest))

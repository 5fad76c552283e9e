"""Makes a catalog's sheets. Tables in text that was extracted from a PDF are put back into grids first."""

from bisect import bisect_right
from dataclasses import replace
from itertools import pairwise

from railbook.errors import ValidationError
from railbook.normalize.blocks.text_tables import TextTables
from railbook.normalize.bodies.text.lines import TextLine, lines_of
from railbook.normalize.labels import Labels
from railbook.normalize.locale import decimal_mark, with_decimal_point
from railbook.normalize.run_on import other_grids
from railbook.normalize.sheet import NearMiss, Sheet, fits, speller
from railbook.normalize.tokens.names import stack_in
from railbook.normalize.vendors import Vendor
from railbook.read.extracted.aligned import ALIGNED
from railbook.read.extracted.pages import ROW_FIGURES, RUN_ON, figure_count
from railbook.read.grid import Grid
from railbook.store.catalog import Catalog, Entry

_FEWEST_FIGURES_LEFT = 8


def sheets_of(catalog: Catalog) -> list[Sheet]:
    """Return a sheet for each table, in the catalog's order, with its hints. Other text stays run-on."""
    mark, lines = decimal_mark(catalog), lines_of(catalog)
    grids, misses = _rebuilt(catalog, lines, mark) if lines else (catalog.grids, [])
    spell = speller(replace(catalog, grids=grids, settings={**catalog.settings, "decimal_mark": mark}))
    sheets = [Sheet(catalog, grid, str if grid.layout == RUN_ON else spell) for grid in grids]
    for before, after in pairwise(sheets):
        before.next, after.previous = after, before
    for hint in catalog.hints:
        _attach(hint, sheets)
    pages = [sheet for sheet in sheets if sheet.grid.layout == RUN_ON]
    for miss in misses:
        at = bisect_right(pages, miss.line, key=lambda page: page.grid.lines[0])
        if at and miss.line in pages[at - 1].grid.lines:
            pages[at - 1].near_misses.append(miss)
    return sheets


def _rebuilt(catalog: Catalog, lines: list[TextLine], mark: str) -> tuple[list[Grid], list[NearMiss]]:
    """Rebuild the tables in a catalog's run-on text. Return all its grids in order, and the near misses."""
    vendor, words = Vendor(catalog), catalog.profile.tables
    blocks = TextTables(lines, vendor, catalog.hints, with_decimal_point(mark))
    labels = (row[0] for table in blocks.grids for row in table.rows)
    names = dict.fromkeys(name for label in labels for line in stack_in(label) for name in line)
    others = other_grids(
        lines, Labels(list(map(vendor.model, names)), words.labels), words.seals, mark == ","
    )
    aligned = [grid for grid in catalog.grids if grid.layout == ALIGNED]
    # A new vendor's words can be mapped in an aligned table, which keeps its header as printed.
    as_printed = {number for grid in aligned for number in grid.lines} if not vendor.symbols("") else set()
    tables = [
        table for table in blocks.grids if not {table.lines[-1], max(table.taken)} <= as_printed
    ] + others
    taken = {number for table in tables for number in table.taken}
    kept = [grid for grid in aligned if grid.lines[-1] not in taken]
    taken.update(number for grid in aligned for number in grid.lines)
    rest = (
        _without(grid, taken) if grid.layout == RUN_ON else grid
        for grid in catalog.grids
        if grid.layout != ALIGNED
    )
    return sorted([*tables, *kept, *filter(None, rest)], key=lambda grid: grid.lines[0]), blocks.misses


def _without(page: Grid, taken: set[int]) -> Grid | None:
    if taken.isdisjoint(page.lines):
        return page
    rest = {number: row for number, row in zip(page.lines, page.rows, strict=True) if number not in taken}
    counts = [figure_count(row[0]) for row in rest.values()]
    if sum(counts) < _FEWEST_FIGURES_LEFT and max(counts, default=0) < ROW_FIGURES:
        return None
    return replace(page, rows=list(rest.values()), lines=list(rest))


def _attach(hint: Entry, sheets: list[Sheet]) -> None:
    anchor = hint.content["anchor"]
    matches = [sheet for sheet in sheets if fits(hint, sheet)]
    expected = hint.content.get("tables", 1)
    if len(matches) != expected:
        places = "".join(f"; {sheet.grid.start}" for sheet in matches[:5])
        raise ValidationError(
            f"{hint.origin}: the anchor {anchor} fits {len(matches)} tables, not {expected}{places}. "
            "Choose texts that only this table holds, or remove the hint."
        )
    for sheet in matches:
        sheet.hint = {**sheet.hint, **hint.content}

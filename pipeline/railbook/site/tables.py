"""Gives the page templates the tables of a section, written for all languages at once."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from markupsafe import Markup

from railbook.package import Row
from railbook.site.addresses import slug
from railbook.site.grid import ArrangedTable, arrange, filled_fields
from railbook.site.grid_html import GridHtml
from railbook.site.layout import TableView
from railbook.site.letters import letters_of
from railbook.site.markup import written
from railbook.site.series import PackageSeries, rows_of
from railbook.site.value_html import Notes, ValueHtml


class Shown(NamedTuple):
    anchor: str
    title: Markup
    about: Markup
    grid: ArrangedTable
    html: GridHtml


class Tables:
    """Arranges and writes the tables of each section, for a series, a model or a vendor."""

    def __init__(self, views: Sequence[TableView], values: ValueHtml) -> None:
        self.values, self._package = values, values.package
        self.sections = defaultdict(list)
        for view in views:
            self.sections[view.section].append(view)
        self.of_vendors = cache(self._of_vendors)

    def of_series(self, series: PackageSeries, section: str) -> list[Shown]:
        views, package = self.sections[section], self._package
        grids = (arrange(view, package, rows_of(package, series, view)) for view in views)
        return [self._shown(grid, series.vendor, as_list=section == "facts") for grid in grids if grid]

    def of_model(self, view: TableView, rows: Sequence[Row], notes: Notes) -> Shown | None:
        if view.across == "rail":
            view = replace(view, across="", stack=False)
        grid = arrange(view, self._package, rows, one_model=True)
        return grid and self._shown(grid, rows[0]["vendor"], as_list=True, notes=notes)

    def series_with(self, section: str, among: Sequence[PackageSeries]) -> list[PackageSeries]:
        return [
            series
            for series in among
            if any(
                filled_fields(view, rows_of(self._package, series, view)) for view in self.sections[section]
            )
        ]

    def _of_vendors(self, section: str) -> list[Shown]:
        """Return a section's tables in full, one for each vendor."""
        found = []
        for view in self.sections[section]:
            for vendor in sorted({source.vendor for source in self._package.sources.values()}):
                if grid := arrange(view, self._package, self._package.where(view.table, vendor=vendor)):
                    shown = self._shown(grid, vendor, prefix=f"{slug(vendor)}-")
                    found.append(shown._replace(title=written(vendor) + " · " + shown.title))
        return found

    def _shown(
        self,
        grid: ArrangedTable,
        vendor: str,
        *,
        prefix: str = "",
        as_list: bool = False,
        notes: Notes | None = None,
    ) -> Shown:
        view, say = grid.view, self.values.say
        anchor = f"table-{prefix}{slug(view.name.replace('_', '-'))}"
        notes = Notes(anchor, numbered=True) if notes is None else notes
        html = GridHtml(grid, vendor, self.values, notes, as_list, self._letters(grid))
        return Shown(
            anchor, say.view_title(view.name, view.table), say.view_about(view.name, view.table), grid, html
        )

    def _letters(self, grid: ArrangedTable) -> dict[str, str]:
        """Return the drawings' letters for a table of blocks' dimensions, and nothing for other tables."""
        if (grid.view.table, grid.view.section) != ("blocks", "dimensions"):
            return {}
        blocks = {id(row): row for line in grid.lines for cell in line.cells for row, _ in cell}
        fields = (field for heading in grid.headings for field in heading.fields)
        return letters_of(self._package, list(blocks.values()), fields)

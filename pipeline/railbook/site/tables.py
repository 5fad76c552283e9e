"""What the page templates ask for: series, and the tables of a section, in one language."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from railbook.package import Row
from railbook.site.addresses import slug
from railbook.site.grid import Grid, arrange, filled_fields
from railbook.site.grid_html import GridHtml
from railbook.site.layout import View
from railbook.site.series import Series, rows_of
from railbook.site.wording import Wording


class Shown(NamedTuple):
    anchor: str
    title: str
    about: str
    grid: Grid
    html: GridHtml


class Tables:
    def __init__(self, views: Sequence[View], wording: Wording) -> None:
        self._wording, self._package = wording, wording.package
        self._views = [
            replace(view, fields=[name for name in view.fields if not wording.is_foreign(name)])
            for view in views
        ]

    def of_series(self, series: Series, section: str, home: str) -> list[Shown]:
        return [
            shown
            for view in self._views
            if view.section == section
            for shown in self._shown(view, series.vendor, rows_of(self._package, series, view), home)
        ]

    def series_with(self, section: str, among: Sequence[Series]) -> list[Series]:
        views = [view for view in self._views if view.section == section]
        return [
            series
            for series in among
            if any(filled_fields(view, rows_of(self._package, series, view)) for view in views)
        ]

    def of_vendors(self, section: str, home: str) -> list[Shown]:
        """A section's tables in full, one for each vendor."""
        vendors = sorted({source.vendor for source in self._package.sources.values()})
        return [
            shown._replace(title=f"{vendor} · {shown.title}")
            for view in self._views
            if view.section == section
            for vendor in vendors
            for shown in self._shown(
                view, vendor, self._package.where(view.table, vendor=vendor), home, f"{slug(vendor)}-"
            )
        ]

    def _shown(self, view: View, vendor: str, rows: list[Row], home: str, prefix: str = "") -> list[Shown]:
        table, wording = self._package.tables[view.table], self._wording
        grid = arrange(view, table, rows)
        if grid is None:
            return []
        anchor = f"table-{prefix}{slug(view.name.replace('_', '-'))}"
        title = wording.words.get(f"table.{view.name}.title") or wording.title(view.table)
        about = wording.words.get(f"table.{view.name}.about", table.descriptions[wording.language.code])
        return [Shown(anchor, title, about, grid, GridHtml(grid, vendor, wording, home, anchor))]

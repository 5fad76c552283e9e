"""What the page templates ask for: the tables of a section, in one language."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from railbook.package import Package, Row
from railbook.site.addresses import slug
from railbook.site.grid import Grid, arrange, filled_fields
from railbook.site.grid_html import GridHtml
from railbook.site.layout import View
from railbook.site.series import Series, rows_of, rows_of_model
from railbook.site.value_html import Notes, ValueHtml
from railbook.site.wording import Wording


class Shown(NamedTuple):
    anchor: str
    title: str
    about: str
    grid: Grid
    html: GridHtml


class Grids:
    """Arranges the same rows only once, for all languages and for all the models that share a rail."""

    def __init__(self, package: Package, views: Sequence[View]) -> None:
        self._package = package
        self.sections = defaultdict(list)
        for view in views:
            self.sections[view.section].append(view)
        self._grids: dict[tuple[object, ...], Grid | None] = {}
        self._of_models: dict[tuple[int, str], list[Grid]] = {}

    def of_rows(self, view: View, rows: Sequence[Row], *, one_model: bool = False) -> Grid | None:
        key = (view.name, one_model, *view.fields, *map(id, rows))
        if key not in self._grids:
            if one_model and view.across == "rail":
                view = replace(view, across="", stack=False)
            self._grids[key] = arrange(view, self._package, rows, one_model=one_model)
        return self._grids[key]

    def of_model(self, block: Row, section: str) -> list[Grid]:
        if (id(block), section) not in self._of_models:
            views = [view for view in self.sections[section] if not view.series_only]
            found = (
                self.of_rows(one, rows_of_model(self._package, block, one), one_model=True) for one in views
            )
            self._of_models[id(block), section] = list(filter(None, found))
        return self._of_models[id(block), section]

    def forget(self) -> None:
        self._grids.clear()
        self._of_models.clear()


class Tables:
    def __init__(self, grids: Grids, wording: Wording) -> None:
        self._grids, self._wording, self._package = grids, wording, wording.package
        self.values = ValueHtml(wording)

    def of_series(self, series: Series, section: str, home: str) -> list[Shown]:
        grids = (
            self._grids.of_rows(view, rows_of(self._package, series, view)) for view in self._views(section)
        )
        return [self.shown(grid, series.vendor, home, as_list=section == "facts") for grid in grids if grid]

    def series_with(self, section: str, among: Sequence[Series]) -> list[Series]:
        views = self._views(section)
        return [
            series
            for series in among
            if any(filled_fields(view, rows_of(self._package, series, view)) for view in views)
        ]

    def of_vendors(self, section: str, home: str) -> list[Shown]:
        """A section's tables in full, one for each vendor."""
        found = []
        for view in self._views(section):
            for vendor in sorted({source.vendor for source in self._package.sources.values()}):
                if grid := self._grids.of_rows(view, self._package.where(view.table, vendor=vendor)):
                    shown = self.shown(grid, vendor, home, prefix=f"{slug(vendor)}-")
                    found.append(shown._replace(title=f"{vendor} · {shown.title}"))
        return found

    def shown(
        self,
        grid: Grid,
        vendor: str,
        home: str,
        *,
        prefix: str = "",
        as_list: bool = False,
        notes: Notes | None = None,
    ) -> Shown:
        view, wording = grid.view, self._wording
        anchor = f"table-{prefix}{slug(view.name.replace('_', '-'))}"
        title = wording.words.get(f"table.{view.name}.title") or wording.title(view.table)
        described = self._package.tables[view.table].descriptions[wording.language.code]
        about = wording.words.get(f"table.{view.name}.about", described)
        notes = Notes(anchor, numbered=True) if notes is None else notes
        return Shown(anchor, title, about, grid, GridHtml(grid, vendor, self.values, home, notes, as_list))

    def _views(self, section: str) -> list[View]:
        """Without the columns that are for readers of another language."""
        is_foreign = self._wording.is_foreign
        return [
            replace(view, fields=[name for name in view.fields if not is_foreign(name)])
            for view in self._grids.sections[section]
        ]

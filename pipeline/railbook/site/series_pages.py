"""Writes the page of a series and those of its models, in every language."""

from collections.abc import Iterator
from pathlib import Path

from railbook.site.addresses import model_path
from railbook.site.block_types import block_types
from railbook.site.context import Context
from railbook.site.datasheet import Datasheet, OwnTables
from railbook.site.jobs import write_text
from railbook.site.pages import Page
from railbook.site.series import PackageSeries
from railbook.site.shell import Shells


def write_series(context: Context, series: PackageSeries, stamp: str, site: Path) -> Iterator[Path]:
    shells = Shells(site)
    for page in _pages(context, series):
        for language, html in shells.around(page, stamp):
            yield write_text(site / f"{language.home}{page.path}index.html", html)


def _pages(context: Context, series: PackageSeries) -> Iterator[Page]:
    templates, types = context.polyglot_templates, block_types(context.package, series)
    yield templates.render("parts/series.html", series.path, series=series, types=types)
    tables = OwnTables(context.tables, templates.macros("parts/tables.html").own_table)
    for kind in types:
        for block in kind.blocks:
            path, sheet = model_path(series.vendor, block["model"]), Datasheet(tables, block)
            yield templates.render(
                "parts/model.html", path, series=series, kind=kind, block=block, sheet=sheet
            )

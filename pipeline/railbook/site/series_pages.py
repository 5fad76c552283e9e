"""The page of a series and those of its models, in every language."""

from collections.abc import Iterator
from pathlib import Path

from railbook.site.addresses import model_path
from railbook.site.block_types import BlockType, block_types
from railbook.site.context import Context
from railbook.site.datasheet import Datasheet, Datasheets
from railbook.site.jobs import write_text
from railbook.site.pages import Page, Renderer
from railbook.site.series import Series
from railbook.site.shell import Shell
from railbook.site.text import LANGUAGES

_HOME = "../../../"


def write_series(context: Context, series: Series, site: Path) -> Iterator[Path]:
    types = block_types(context.package, series)
    for language in LANGUAGES:
        renderer, shell = context.renderer(language), Shell(site, language)
        sheets = Datasheets(
            context.grids, context.tables(language), _HOME, renderer.macro("parts/tables.html", "own_table")
        )
        for page in _pages(renderer, sheets, series, types):
            yield write_text(site / language.home / page.path / "index.html", shell.around(page))
    context.grids.forget()
    context.drawings.forget()


def _pages(renderer: Renderer, sheets: Datasheets, series: Series, types: list[BlockType]) -> Iterator[Page]:
    yield renderer.render("parts/series.html", series.path, series=series, types=types)
    for kind in types:
        for block in kind.blocks:
            path, sheet = model_path(series.vendor, block["model"]), Datasheet(sheets, block)
            yield renderer.render(
                "parts/model.html", path, series=series, kind=kind, block=block, sheet=sheet
            )

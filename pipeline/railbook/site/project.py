"""Lays out the MkDocs project: configuration, theme, and docs/ with pages, assets and downloads."""

import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from railbook.locations import bundled
from railbook.package import Package
from railbook.site.addresses import model_path, slug
from railbook.site.audit_report import copy_audit
from railbook.site.browser_data import write_json, write_tables, write_words
from railbook.site.downloads import write_downloads
from railbook.site.layout import read_views
from railbook.site.pages import Page, Renderer
from railbook.site.quality import Quality
from railbook.site.search_index import SearchIndex
from railbook.site.series import Series, all_series
from railbook.site.tables import Tables
from railbook.site.text import LANGUAGES, read_words
from railbook.site.wording import Wording


class Contents(NamedTuple):
    pages: int
    audit: bool
    """Whether the audit's report is among them."""


def write_project(package: Package, project: Path, audit: Path) -> Contents:
    source, docs = bundled("site"), project / "docs"
    data = docs / "assets" / "data"
    shutil.copytree(source / "theme", project / "theme")
    shutil.copytree(source / "assets", docs / "assets")
    shutil.copyfile(source / "mkdocs.yml", project / "mkdocs.yml")
    words, views = read_words(source / "text"), read_views(source / "layout.toml", package)
    series = all_series(package)
    write_tables(package, data)
    shared = {
        "package": package,
        "all_series": series,
        "quality": Quality(package),
        "audit_passed": copy_audit(package, audit, docs / "audit"),
        "download_sizes": write_downloads(
            package, docs / "downloads", words[LANGUAGES[0]]["frame.disclaimer"]
        ),
        "model_path": model_path,
        "slug": slug,
    }
    index, count = SearchIndex(series), 0
    for language, texts in words.items():
        wording = Wording(package, language, texts)
        renderer = Renderer(
            source, language, texts, {**shared, "say": wording, "tables": Tables(views, wording)}
        )
        for page in _pages(renderer, series):
            file = docs / language.home / page.path / "index.md"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(renderer.markdown(page), encoding="utf-8")
            index.add(page, language, texts)
            count += 1
        write_words(wording, series, data)
    write_json(data / "search.json", index.content())
    return Contents(count, shared["audit_passed"] is not None)


def _pages(renderer: Renderer, series: Sequence[Series]) -> Iterator[Page]:
    yield from renderer.written_pages()
    for one in series:
        yield renderer.render("parts/series.md", one.path, series=one)

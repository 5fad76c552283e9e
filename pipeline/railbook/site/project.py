"""Lays out the MkDocs project: configuration, theme, and docs/ with pages, assets and downloads."""

import shutil
from pathlib import Path
from typing import NamedTuple

from railbook.locations import bundled
from railbook.package import Package
from railbook.site.browser_data import write_browser_data
from railbook.site.pages import Renderer
from railbook.site.text import read_words


class Contents(NamedTuple):
    pages: int
    audit: bool
    """Whether the audit's report is among them."""


def write_project(package: Package, project: Path, audit: Path) -> Contents:
    source, docs = bundled("site"), project / "docs"
    shutil.copytree(source / "theme", project / "theme")
    shutil.copytree(source / "assets", docs / "assets")
    shutil.copyfile(source / "mkdocs.yml", project / "mkdocs.yml")
    words = read_words(source / "text")
    count = 0
    for language in words:
        renderer = Renderer(source, language, words[language], {"package": package})
        for page in renderer.written_pages():
            file = docs / language.home / page.path / "index.md"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(renderer.markdown(page), encoding="utf-8")
            count += 1
    write_browser_data(package, words, docs / "assets" / "data")
    return Contents(count, False)

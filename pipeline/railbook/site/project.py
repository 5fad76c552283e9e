"""Writes the MkDocs project, which holds the pages of site/pages/, and builds it."""

import logging
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from railbook.errors import ValidationError
from railbook.package.terms import TERMS
from railbook.site.context import Context
from railbook.site.jobs import files_below, make_room, write_json, write_text
from railbook.site.manifest import PageBuild, assets_address
from railbook.site.purposes import by_purpose
from railbook.site.quality import Quality
from railbook.site.search_index import SearchIndex
from railbook.site.shell import BLANK, keep_shell
from railbook.site.sitemap import sitemap
from railbook.site.text import LANGUAGES


def write_project(context: Context, stamp: str, project: Path) -> None:
    """Write the MkDocs project: each language's pages, the search index, the sitemap and the 404 page."""
    package, url, docs = context.package, context.settings.url, project / "docs"
    build = PageBuild(stamp, assets_address(context.source))
    _write_frame(context, project)
    whole_site = {
        "purposes": by_purpose(package, context.series),
        "quality": Quality(package),
        "audit_passed": context.audit and context.audit.passed,
        "terms": TERMS,
        "with_step": context.settings.with_step,
    }
    index = SearchIndex(package, context.series)
    listed: dict[str, None] = {}
    for language in LANGUAGES:
        renderer = context.renderer(language)
        pages = list(renderer.written_pages(**whole_site))
        for page in pages:
            write_text(docs / language.home / page.path / "index.md", renderer.markdown(page, url, build))
        index.add(pages, context.wording(language))
        listed |= {page.path: None for page in pages if page.settings.get("listed", True)}
    write_json(docs / "assets/data/search.json", index.content())
    write_text(project / "theme/sitemap.xml", sitemap(url, listed, context.series))
    words = {language: context.wording(language).words for language in LANGUAGES}
    templates = context.renderer(LANGUAGES[0]).templates
    not_found = templates.render("parts/404.html", "", url=url, words=words, build=build)
    write_text(project / "theme/404.html", f"{{% raw %}}{not_found.body}{{% endraw %}}")


def build_pages(context: Context, stamp: str, site: Path) -> Iterator[Path]:
    with _scratch(site) as project:
        write_project(context, stamp, project)
        built = _run_mkdocs(project)
        for file in files_below(built):
            yield file.replace(make_room(site / file.relative_to(built)))


def build_shells(context: Context, site: Path) -> Iterator[Path]:
    """Have MkDocs render a blank page in each language, and keep these as shells for other pages."""
    with _scratch(site) as project:
        _write_frame(context, project)
        build = PageBuild("@stamp@", assets_address(context.source))
        for language in LANGUAGES:
            blank = context.renderer(language).markdown(BLANK, context.settings.url, build)
            write_text(project / "docs" / language.home / BLANK.path / "index.md", blank)
        built = _run_mkdocs(project, nav=[])
        for language in LANGUAGES:
            yield keep_shell(built / language.home / BLANK.path / "index.html", site, language)


@contextmanager
def _scratch(site: Path) -> Iterator[Path]:
    """Yield a temporary folder inside the staged site, where the next run clears what a killed one leaves."""
    yield site / ".project"
    shutil.rmtree(site / ".project")


def _write_frame(context: Context, project: Path) -> None:
    shutil.copytree(context.source / "theme", project / "theme")
    shutil.copyfile(context.source / "mkdocs.yml", project / "mkdocs.yml")


def _run_mkdocs(project: Path, **settings: Any) -> Path:
    """Run `mkdocs build --strict`, and return the built folder.

    It runs in this process, so that killing Railbook leaves nothing running.
    """
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import MkDocsException

    logger, warnings = logging.getLogger("mkdocs"), logging.StreamHandler()
    warnings.setLevel(logging.WARNING)
    logger.addHandler(warnings)
    try:
        build(load_config(str(project / "mkdocs.yml"), strict=True, **settings))
    except MkDocsException as error:
        raise ValidationError(f"MkDocs could not build the site: {error.format_message()}") from error
    finally:
        logger.removeHandler(warnings)
    return project / "site"

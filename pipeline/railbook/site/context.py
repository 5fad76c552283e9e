"""Holds what the jobs of one build share."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from railbook.locations import bundled
from railbook.package import Package
from railbook.package.excerpts import Excerpts
from railbook.site.addresses import model_path, slug
from railbook.site.audit_report import Audit, read_audit
from railbook.site.drawings import ModelDrawings
from railbook.site.layout import read_views
from railbook.site.pages import Compiled, Renderer, Templates
from railbook.site.polyglot import Polyglot, merged
from railbook.site.series import all_series
from railbook.site.tables import Tables
from railbook.site.text import LANGUAGES, SiteLanguage, read_words
from railbook.site.value_html import ValueHtml, flag_class
from railbook.site.wording import Wording


class SiteSettings(NamedTuple):
    audit: Path | Callable[[], Path | None]
    """The folder of the audit's report, or a function that waits until it is written."""
    url: str = ""
    """The site's public address, ending in a slash; empty if it is not known."""
    with_step: bool = False


class Context:
    """The package, settings, templates and drawings of one build, each made when first needed."""

    def __init__(self, package: Package, settings: SiteSettings) -> None:
        self.package, self.settings, self.source = package, settings, bundled("site")
        self.series = all_series(package)
        self.drawings = ModelDrawings(package, settings.with_step)
        self._compiled = Compiled()

    def wording(self, language: SiteLanguage) -> Wording:
        return self._wordings[language]

    def renderer(self, language: SiteLanguage) -> Renderer:
        return self._renderers[language]

    @cached_property
    def audit(self) -> Audit | None:
        report = self.settings.audit() if callable(self.settings.audit) else self.settings.audit
        return read_audit(self.package, report) if report else None

    @cached_property
    def excerpts(self) -> Excerpts:
        return Excerpts(self.package)

    @cached_property
    def _wordings(self) -> dict[SiteLanguage, Wording]:
        words = read_words(self.source / "text")
        return {language: Wording(self.package, language, words[language]) for language in LANGUAGES}

    @cached_property
    def tables(self) -> Tables:
        views = read_views(self.source / "layout.toml", self.package)
        return Tables(views, ValueHtml(list(self._wordings.values())))

    @cached_property
    def polyglot_templates(self) -> Templates:
        """Return the templates that write a page once for all languages."""
        each = [self.renderer(language).templates.shared for language in LANGUAGES]
        spoken = {name: Polyglot([shared[name] for shared in each]) for name in ("t", "say", "remarks")}
        to_top = merged("../" * language.home.count("/") for language in LANGUAGES)
        return Templates(
            self.source, self._compiled, to_top, **self._shared, **spoken, paths=each[0]["paths"]
        )

    @cached_property
    def _renderers(self) -> dict[SiteLanguage, Renderer]:
        return {
            one: Renderer(self.source, self.wording(one), self._compiled, **self._shared) for one in LANGUAGES
        }

    @property
    def _shared(self) -> dict[str, object]:
        return {
            "package": self.package,
            "all_series": self.series,
            "tables": self.tables,
            "drawings": self.drawings,
            "model_path": model_path,
            "slug": slug,
            "flag_class": flag_class,
        }

"""Puts the theme around a page. MkDocs renders it once in each language, and the many like pages fill it."""

import re
from collections.abc import Iterator
from pathlib import Path

from railbook.site.jobs import write_text
from railbook.site.markup import written
from railbook.site.pages import Page
from railbook.site.polyglot import in_each_language
from railbook.site.text import LANGUAGES, SiteLanguage

BLANK = Page(
    "shell/shell/shell/",  # As deep as the page of a series or model, so its relative links hold there.
    "@title@",
    "# @body@ {#top}",
    {
        "description": "@description@",
        "address": "@address@",
        "menu": "series/",
        "styles": ["model.css"],
    },
)
_SLOT = re.compile(r'(?:<h1 id="top">)?@(title|body|description|address|stamp)@(?:</h1>)?')


def keep_shell(rendered: Path, site: Path, language: SiteLanguage) -> Path:
    """Save a rendered blank page as a language's shell.

    It stays in the site, where the next build finds it.
    """
    html = rendered.read_text(encoding="utf-8")
    return write_text(_file(site, language), re.sub(r"\s*\n\s*", "\n", html).strip())


class Shells:
    def __init__(self, site: Path) -> None:
        self._pieces = [_SLOT.split(_file(site, one).read_text(encoding="utf-8")) for one in LANGUAGES]

    def around(self, page: Page, stamp: str) -> Iterator[tuple[SiteLanguage, str]]:
        """Yield each language and the page's whole HTML in it. `page.body` is HTML for all languages."""
        slots = {name: in_each_language(written(page.settings[name])) for name in ("title", "description")}
        slots |= {"address": in_each_language(page.path), "body": in_each_language(page.body)}
        slots["stamp"] = in_each_language(stamp)
        for number, language in enumerate(LANGUAGES):
            pieces = list(self._pieces[number])
            pieces[1::2] = (slots[name][number] for name in pieces[1::2])
            yield language, "".join(pieces)


def _file(site: Path, language: SiteLanguage) -> Path:
    return site / "assets" / "shell" / f"{language.code}.txt"

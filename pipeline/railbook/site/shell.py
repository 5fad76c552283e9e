"""The theme around a page. MkDocs renders it once in each language, and the many like pages fill it."""

import re
from pathlib import Path

from railbook.site.jobs import write_text
from railbook.site.markup import written
from railbook.site.pages import Page
from railbook.site.polyglot import in_language
from railbook.site.text import LANGUAGES, Language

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
_SLOT = re.compile(r'(?:<h1 id="top">)?@(title|body|description|address)@(?:</h1>)?')


def keep_shell(rendered: Path, site: Path, language: Language) -> Path:
    """It stays in the site, where the next build finds it."""
    html = rendered.read_text(encoding="utf-8")
    return write_text(_file(site, language), re.sub(r"\s*\n\s*", "\n", html).strip())


class Shell:
    def __init__(self, site: Path, language: Language) -> None:
        self._number = LANGUAGES.index(language)
        self._pieces = _SLOT.split(_file(site, language).read_text(encoding="utf-8"))

    def around(self, page: Page) -> str:
        """`page.body` is HTML, for all languages."""
        slots = {
            "title": written(page.settings["title"]),
            "description": written(page.settings["description"]),
            "address": page.path,
            "body": page.body,
        }
        pieces = list(self._pieces)
        pieces[1::2] = (in_language(slots[name], self._number) for name in pieces[1::2])
        return "".join(pieces)


def _file(site: Path, language: Language) -> Path:
    return site / "assets" / "shell" / f"{language.code}.txt"

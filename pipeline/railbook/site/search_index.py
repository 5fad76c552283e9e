"""Builds the index that the search box looks through.

A page is found by its words in any of the languages.
"""

import html
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from railbook.package import Package
from railbook.site.pages import Page
from railbook.site.series import PackageSeries
from railbook.site.wording import Wording

_NOT_PROSE = re.compile(
    r"<(section|table|details|dl|nav|svg|figure)\b.*?</\1>|```.*?```|\]\([^)]*\)|^# .*?$|^\|[-|]+$",
    re.DOTALL | re.MULTILINE,
)
_HEADING = re.compile(r"^## (.*?) \{#([\w-]+)\}$", re.MULTILINE)
_SERIES_FACTS = ("rolling_element", "material", "design")


class SearchIndex:
    """Collects the titles, keywords and text of the pages in every language into one index."""

    def __init__(self, package: Package, series: Sequence[PackageSeries]) -> None:
        self._package, self._series = package, series
        self._pages: dict[str, dict[str, Any]] = defaultdict(
            lambda: {"titles": {}, "keywords": "", "text": {}}
        )
        self._synonyms: dict[str, list[str]] = defaultdict(list)

    def add(self, pages: Iterable[Page], wording: Wording) -> None:
        """Add one language's pages, series and synonyms to the index."""
        words, code = wording.words, wording.language.code
        for page in pages:
            if page.settings.get("searchable", True):
                stem = page.path.replace("/", ".")
                keywords = page.settings.get("keywords", words.get(f"{stem}keywords", ""))
                summary = next(
                    filter(None, map(words.get, [f"{stem}summary", f"home.{stem}text", f"{stem}lead"])), ""
                )
                sections = (
                    _sections(page.body) if page.settings.get("prose", page.settings.get("contents")) else ()
                )
                self._add(page.path, code, page.title, keywords, [["", summary], *sections])
        for series in self._series:
            facts = [field for field in _SERIES_FACTS if series.facts.get(field) not in (None, "straight")]
            columns = self._package.tables["series"].columns if facts else {}
            keywords = " ".join(wording.value(columns[field], series.facts[field]) for field in facts)
            text = [["", wording.own(series.facts, stem)] for stem in ("name", "purpose")]
            self._add(series.path, code, f"{series.vendor} {series.name}", f"{text[0][1]} {keywords}", text)
        for name, spellings in words.under("synonym").items():
            self._synonyms[name] += spellings.split(", ")

    def _add(self, path: str, language: str, title: str, keywords: str, text: list[list[str]]) -> None:
        entry = self._pages[path]
        entry["titles"][language] = title
        entry["keywords"] += f" {keywords}"
        entry["text"][language] = [section for section in text if section[1]]

    def content(self) -> dict[str, Any]:
        return {
            "pages": [{"path": path, **entry} for path, entry in self._pages.items()],
            "models": [
                [row["vendor"], row["model"], row["series"], row["rail"], row["size"]]
                for series in self._series
                for row in series.blocks
            ],
            "synonyms": self._synonyms,
        }


def _sections(markdown: str) -> Iterator[list[str]]:
    """Yield the anchor and the plain text of each part of a page."""
    first, *rest = _HEADING.split(_NOT_PROSE.sub(" ", markdown))
    yield ["", _plain(first)]
    for title, anchor, text in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        yield [anchor, _plain(f"{title} · {text}").removesuffix(" ·")]


def _plain(markdown: str) -> str:
    return " ".join(html.unescape(re.sub(r"<[^>]*>|[*`\[]", "", markdown).replace("|", " ")).split())

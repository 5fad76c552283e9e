"""What the search box looks through. A page is found by its words in any of the languages."""

import html
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from railbook.site.pages import Page
from railbook.site.series import Series
from railbook.site.text import Language, Words

_NOT_PROSE = re.compile(
    r"<(section|table|details|dl|nav)\b.*?</\1>|```.*?```|\]\([^)]*\)|\{#.*?\}", re.DOTALL
)


class SearchIndex:
    def __init__(self, series: Sequence[Series]) -> None:
        self._series = series
        self._pages: dict[str, dict[str, Any]] = defaultdict(
            lambda: {"titles": {}, "keywords": "", "text": ""}
        )

    def add(self, page: Page, language: Language, words: Words) -> None:
        if not page.settings.get("searchable", True):
            return
        entry = self._pages[page.path]
        entry["titles"][language.code] = page.title
        own_keywords = words.get(page.path.replace("/", ".") + "keywords", "")
        entry["keywords"] += " " + page.settings.get("keywords", own_keywords)
        if page.settings.get("contents"):
            prose = html.unescape(re.sub(r"<[^>]*>|[#*|`\[]", " ", _NOT_PROSE.sub(" ", page.body)))
            entry["text"] += " " + " ".join(prose.split())

    def content(self) -> dict[str, Any]:
        return {
            "pages": [{"path": path, **entry} for path, entry in self._pages.items()],
            "models": [
                [row["vendor"], row["model"], row["series"], row["rail"]]
                for series in self._series
                for row in series.blocks
            ],
        }

"""Puts the package's English sentences about a value into the page's language, by site/text/detail.toml."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from railbook.site.text import SiteWords

_SENTENCE_END = re.compile(r"(?:(?<=\.)|(?<=Otherwise:)|(?<=in another table)(?=;));?\s+")
_SAID_BY_THE_ACTION = re.compile(r"Flagged( as \w+)?\.")


class Detail(NamedTuple):
    text: str
    english: str
    """The sentences that have no translation, such as a maintainer's reason for a correction."""


class Details:
    """Translates a finding sentence by sentence, and puts readers' names in place of ids."""

    def __init__(
        self, words: SiteWords, names: Mapping[str, str], place: Callable[[str], str], english: bool
    ) -> None:
        """Set up the translation. `names` has readers' words for the ids of catalogs and columns."""
        self._words, self._names, self._place, self._english = words, names, place, english
        # An id that could be an ordinary word counts only where a catalog is cited.
        ids = (
            re.escape(name) + r"(?=, \w+ \d| does |\.$)" * name.isalpha()
            for name in sorted(names, reverse=True)
        )
        self._name = re.compile(rf"(?<![\w.-])({'|'.join(ids)})(?![\w-])")
        self._patterns = (
            [] if english else [(_pattern(key), text) for key, text in words.under("detail").items()]
        )
        self._known: dict[str, Detail] = {}

    def __call__(self, detail: str) -> Detail:
        if detail not in self._known:
            sentences = [one for one in _SENTENCE_END.split(detail) if not _SAID_BY_THE_ACTION.fullmatch(one)]
            if self._english:
                self._known[detail] = Detail(self._named(" ".join(sentences)), "")
            else:
                found = {sentence: self._translated(sentence) for sentence in sentences}
                rest = " ".join(sentence for sentence, text in found.items() if not text)
                self._known[detail] = Detail("".join(found.values()), self._named(rest))
        return self._known[detail]

    def _translated(self, sentence: str) -> str:
        for pattern, text in self._patterns:
            # A pattern without a full stop is for a part, not for a whole sentence.
            if sentence.endswith(".") == pattern.pattern.endswith(".") and (
                found := pattern.fullmatch(sentence)
            ):
                return text.format(**{name: self._part(part) for name, part in found.groupdict().items()})
        return self._words.get(f"phrase.{sentence}", "")

    def _part(self, part: str) -> str:
        def word(found: re.Match[str]) -> str:
            return self._words.get(f"phrase.{found[0]}", found[0])

        return self._translated(part) or self._named(
            re.sub(r"(?<![\w.-])[a-z]+(?![\w.-])", word, self._place(part))
        )

    def _named(self, text: str) -> str:
        return self._name.sub(lambda found: self._names[found[0]], text)


def _pattern(english: str) -> re.Pattern[str]:
    return re.compile(re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.{1,400}?)", re.escape(english)))

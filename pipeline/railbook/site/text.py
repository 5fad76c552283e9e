"""Defines the site's languages, and loads its own words in each from site/text/."""

import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from railbook.errors import InputError


class SiteLanguage(NamedTuple):
    code: str
    """As the data package names it."""
    tag: str
    """As HTML names it."""
    name: str
    short: str
    home: str
    """Its folder in the site."""


LANGUAGES = (
    SiteLanguage("en", "en", "English", "EN", ""),
    SiteLanguage("zh-hans", "zh-Hans", "简体中文", "简", "zh-hans/"),
    SiteLanguage("zh-hant", "zh-Hant", "繁體中文", "繁", "zh-hant/"),
)


class SiteWords(dict[str, str]):
    """One language's texts by key: `frame.about` is `about` in text/frame.toml."""

    def __call__(self, key: str, /, **values: object) -> str:
        return self[key].format(**values) if values else self[key]

    def under(self, prefix: str) -> dict[str, str]:
        return {key.partition(".")[2]: text for key, text in self.items() if key.startswith(f"{prefix}.")}


def read_words(folder: Path) -> dict[SiteLanguage, SiteWords]:
    """Read every TOML file of the folder, and return each language's texts by their dotted keys."""
    words = {language: SiteWords() for language in LANGUAGES}

    def add(key: str, entry: Any) -> None:
        if isinstance(entry, dict):
            for name, inner in entry.items():
                add(f"{key}.{name}", inner)
        elif isinstance(entry, list) and len(entry) == len(LANGUAGES):
            for language, text in zip(LANGUAGES, entry, strict=True):
                words[language][key] = text
        else:
            raise InputError(f"{folder}: {key} needs a list of {len(LANGUAGES)} texts, one in each language.")

    for path in sorted(folder.glob("*.toml")):
        entries = tomllib.loads(path.read_text(encoding="utf-8"))
        if path.stem in ("phrase", "detail"):
            entries = {english: [english, *translations] for english, translations in entries.items()}
        add(path.stem, entries)
    return words

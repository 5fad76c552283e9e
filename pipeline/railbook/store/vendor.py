"""Declares vendor.toml and series.toml: what holds for all of a vendor's catalogs."""

# ruff: noqa: RUF012 (pydantic copies defaults)
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from railbook import registry
from railbook.store.block_words import BlockWords
from railbook.store.checked import Checked, Names, Pattern, Text
from railbook.store.facts import SeriesFact, Values, column


def _in_each_language(texts: list[str]) -> list[str]:
    if len(texts) not in (1, len(registry.LANGUAGES)):
        raise ValueError(f"must list one text, or one for each of {', '.join(registry.LANGUAGES)}")
    return texts * len(registry.LANGUAGES) if len(texts) == 1 else texts


_Translated = Annotated[list[Text], AfterValidator(_in_each_language)]


class Recognition(Checked):
    """How `railbook add` knows the vendor's catalogs. The groups are the edition, or the year and month."""

    names: list[Text] = []
    models: Pattern | None = None
    edition: list[Pattern] = []
    published: list[Pattern] = []


class Preload(Checked):
    printed: Pattern
    """Fits the heading of the symbol's column."""
    preload_class: Annotated[str, column("preloads", "preload_class")] = ""


class Notice(Checked):
    series: Names
    text: _Translated
    ratings: dict[str, dict[Literal["dynamic_load_n", "static_load_n"], Annotated[int, Field(gt=0)]]] = {}
    """By model, the ratings that the notice reports. It is spent once the package has them."""


class VendorFile(BlockWords):
    name: str = ""
    """The `vendor` that `add` gives a catalog that it recognises."""
    recognition: Recognition = Recognition()
    """How `add` recognises one: texts to look for (`names`), and patterns for `models`, `edition` and
    `published`."""
    preloads: dict[Text, Preload] = {}
    """Each symbol from the lightest, with a pattern for its heading (`printed`) and optionally its
    `preload_class`."""
    grades: dict[Text, Pattern] = {}
    """Each symbol from the coarsest, with a pattern for its heading."""
    notices: dict[str, Notice] = {}
    """Warnings, each with its `series` and `text`. One that quotes `ratings` ends once the package has
    them."""
    fretting_grease: str = ""
    """The name of the grease that the vendor advises for very short strokes."""


class Series(Checked):
    name: _Translated = []
    """In English, alone or followed by Simplified and Traditional Chinese."""
    purpose: _Translated = []
    """In English, alone or followed by Simplified and Traditional Chinese."""
    group: Annotated[str, column("series", "purpose_group")] = ""
    """A `purpose_group`, such as general, miniature or vacuum. `select` offers special groups only on
    request."""


class SeriesFile(Checked):
    series: dict[str, Series] = {}
    facts: list[SeriesFact] = []
    values: list[Values] = []

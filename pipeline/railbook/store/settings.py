"""Declares catalog.toml: what a catalog is, and how its numbers and symbols are to be read."""

# ruff: noqa: RUF012 (pydantic copies defaults)
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator

from railbook.errors import InputError
from railbook.store.block_words import BlockWords
from railbook.store.checked import Text, checked, place_of
from railbook.store.facts import SeriesFact
from railbook.store.files import read_toml, refuse_newer

FILE_NAME = "catalog.toml"
FORMAT = 2


def _like(pattern: str, description: str) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(f'must be {description}, not "{text}"')
        return text

    return AfterValidator(check)


_Language = Annotated[
    str, _like(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*", 'a language tag, such as "en", "zh-hant" or "ru"')
]
_Month = Annotated[str, _like(r"([12][0-9]{3}(-(0[1-9]|1[0-2]))?)?", 'a year or month, such as "2018-08"')]
_Address = Annotated[str, _like(r"(https?://[^\s<>\"]+)?", "an address that begins with https:// or http://")]


class Settings(BlockWords):
    format: int = 1
    """Written by `add`."""
    vendor: Text
    """The `vendor` column, and the profile to use. Spell it alike in all of a vendor's catalogs."""
    title: Text
    """Shown beside the catalog's values."""
    title_zh_hans: str = ""
    """Shown beside the catalog's values."""
    title_zh_hant: str = ""
    """Shown beside the catalog's values."""
    language: _Language
    """Such as `en`, `zh-hant` or `ru`."""
    sha256: Text
    """Written by `add`."""
    edition: str = ""
    """The vendor's name for the edition."""
    published: _Month = ""
    """`YYYY` or `YYYY-MM`. A date alone supersedes nothing."""
    url: _Address = ""
    """Where the vendor publishes it."""
    brochure: str = ""
    """A name that its translations share, if their titles differ."""
    newer_than: list[Text] = []
    """The ids of the catalogs that it supersedes."""
    older_than: list[Text] = []
    """The ids of the catalogs that supersede it."""
    pages: str = ""
    """Written by `add`."""
    decimal_mark: Literal[".", ","] | None = None
    """`"."` or `","`."""
    spaces_group_digits: bool | None = None
    """`true` if `1 400` is one number, `false` if it is two stacked values."""
    misprints: Literal["stop", "empty"] = "stop"
    """What an impossible value does: `"stop"` the run (the default), or leave its cell `"empty"`."""
    facts: list[SeriesFact] = []
    """Facts about series, as in `facts.toml`."""


def block_words_in(settings: Mapping[str, Any]) -> BlockWords:
    return BlockWords.model_validate(
        {key: settings[key] for key in settings.keys() & BlockWords.model_fields}
    )


def read_settings(path: Path) -> dict[str, Any]:
    settings = read_toml(path)
    check_settings(settings, path)
    return settings


def check_settings(settings: Mapping[str, Any], path: Path) -> None:
    """Raise an InputError if the content of a catalog.toml has a mistake, or is of a newer format."""
    if isinstance(version := settings.get("format"), int):
        refuse_newer(version, FORMAT, path)
    for key, value in settings.items():
        for inner in value if isinstance(value, dict) else ():
            if inner in Settings.model_fields:
                raise InputError(
                    f"{place_of(path, [key, inner])}: '{inner}' stands under [{key}]. "
                    "Move it above the first [table]."
                )
    checked(settings, Settings, path)

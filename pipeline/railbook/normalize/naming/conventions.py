"""Loads `conventions.toml`, which explains its keys."""

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import NamedTuple

from railbook.normalize.vocabulary import words_beside

_NEVER = "(?!)"


class Convention(NamedTuple):
    usual: str = _NEVER
    possible: str = _NEVER
    unless: str = _NEVER
    spread: float = 0.0
    standard: float = 0.0
    rarity: float = 0.0
    follows: Mapping[str, float] = MappingProxyType({})


@cache
def conventions() -> dict[str, Convention]:
    return {meaning: Convention(**keys) for meaning, keys in words_beside(__file__).items()}


def is_main(meaning: str) -> bool:
    """Tell whether nearly every block table has a column with this meaning."""
    return meaning in conventions() and not conventions()[meaning].rarity

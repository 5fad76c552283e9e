"""Splits a heading into the words, symbols and units that it holds."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from railbook.normalize.tokens.units import UNIT, unit_name
from railbook.normalize.vocabulary import words_beside
from railbook.read.spelling import spelled
from railbook.store.block_words import printed_fields

TOLERANCE = re.compile(r"\^?± ?(?P<both>0\.\d+)|\^?(?<![\w.])(?P<upper>0|\+0\.\d+) ?(?P<lower>-0\.\d+)")
_SYMBOL = re.compile(r"[A-Za-zθφ][A-Za-z0-9']*(?:×[A-Za-z][A-Za-z0-9']*)*")
ACCENTED_WORD = "[A-Za-z]*[À-ÖÙ-öù-ɏ][A-Za-zÀ-ÖÙ-öù-ɏ]*"
"""A word such as `Größe`, whose plain letters are no symbols."""
_ACCENTED_WORD = re.compile(ACCENTED_WORD)
_TIMES = re.compile(r"(?<=[A-Za-z0-9]) ?x (?=[A-Za-z])")
_PRODUCT = re.compile(r"\b[A-Za-z]\d?(?:x[A-Za-z]\d?)+\b")
_FOOTNOTE = re.compile(r"\^\(?\d\)?|[※*]\d?")
_LONGEST_SYMBOL = 4
_SHORT_WORDS = ("in", "of", "OF", "LOAD", "UNIT", "PER")
_FILLERS = "fillers"
_NO_WORDS = ("Max", "Mro", "Mpo", "Myo", "Cdyn", "Cstat", "Lmax")


class HeadingWords(NamedTuple):
    """What a heading holds. All but `symbols` and `units` are sections of `words.toml` or the registry."""

    symbols: tuple[str, ...]
    aliases: tuple[str, ...]
    groups: tuple[str, ...]
    parts: tuple[str, ...]
    variants: tuple[str, ...]
    others: tuple[str, ...]
    units: tuple[str, ...]


@lru_cache(maxsize=4096)
def words_in(text: str) -> HeadingWords:
    """Sort the parts of a heading into symbols, units and the known words of each section."""
    found: defaultdict[str, list[str]] = defaultdict(list)
    rest = TOLERANCE.sub(" ", text)
    for section, meaning, _ in phrases_in(rest):
        found[section].append(meaning)
    rest = _FOOTNOTE.sub(" ", _phrase_pattern().sub(" ", rest))
    found["units"] = list(map(unit_name, UNIT.finditer(rest)))
    rest = _ACCENTED_WORD.sub(" ", rest)
    rest = _PRODUCT.sub(lambda product: symbol_key(product[0]), _TIMES.sub("×", UNIT.sub(" ", rest)))
    found["symbols"] = [token for token in _SYMBOL.findall(rest) if _is_symbol(token)]
    return HeadingWords(*(tuple(found[section]) for section in HeadingWords._fields))


def phrases_in(text: str) -> Iterator[tuple[str, str, re.Match[str]]]:
    """Yield the known phrases from left to right, each as its section, its meaning and its match."""
    for found in _phrase_pattern().finditer(text):
        if known := _phrases().get(_squeezed(found[0])):
            yield *known, found


@lru_cache(maxsize=4096)
def name_in(text: str) -> str:
    """Return a heading as catalog.toml names it: without its unit, tolerance and footnote mark."""
    bare = _FOOTNOTE.sub(" ", TOLERANCE.sub(" ", text))
    without_units = re.sub(r"[(\[] ?[)\]]", " ", UNIT.sub(" ", bare))
    return symbol_key(without_units if without_units == bare else without_units.rstrip(" \n,;/"))


@lru_cache(maxsize=4096)
def symbol_key(printed: str) -> str:
    """Return one spelling for a heading: `d3 x d2 x h` and `d₃×d₂×h` are the same."""
    text = spelled(printed)
    is_product = re.fullmatch(r"[A-Za-z]\d?(?: ?[x×] ?[A-Za-z]\d?)+", text.strip())
    return "".join((re.sub("(?<=.)x(?=.)", "×", text) if is_product else text).split())


@lru_cache(maxsize=4096)
def is_all_known(text: str) -> bool:
    """Tell whether the vocabulary has every word of a heading: "Static friction" is no static load."""
    rest = re.sub(words_beside(__file__)[_FILLERS]["pattern"], " ", _phrase_pattern().sub(" ", text))
    words = (word for word in UNIT.sub(" ", rest).split() if not words_in(word).symbols)
    return not any(map(str.isalpha, "".join(words)))


@cache
def fields_by_alias() -> dict[str, list[str]]:
    fields: defaultdict[str, list[str]] = defaultdict(list)
    for field in printed_fields().values():
        for alias in field.aliases:
            fields[alias].append(field.name)
    return dict(fields)


def _is_symbol(token: str) -> bool:
    is_word = token.isalpha() and token[1:].islower() and len(token) > 2
    is_short = len(token) <= _LONGEST_SYMBOL and not is_word and token not in _SHORT_WORDS
    return is_short or "×" in token or token in _NO_WORDS


def _squeezed(text: str) -> str:
    return "".join(text.lower().split())


@cache
def _phrases() -> dict[str, tuple[str, str]]:
    phrases = {_squeezed(alias): ("aliases", alias) for alias in fields_by_alias()}
    for section, meanings in words_beside(__file__).items():
        for meaning, spellings in meanings.items() if section != _FILLERS else ():
            phrases |= {_squeezed(spelling): (section, meaning) for spelling in spellings}
    return phrases


@cache
def _phrase_pattern() -> re.Pattern[str]:
    # Grouped by their first letter, which spares the search most of its tries.
    endings: defaultdict[str, list[str]] = defaultdict(list)
    for phrase in sorted(_phrases(), key=len, reverse=True):
        first, *rest = map(re.escape, phrase)
        start, end = (rf"(?<![A-Za-z]){first}", "(?![A-Za-z])") if phrase.isascii() else (first, "")
        endings[start].append("".join(rf"\s?{letter}" for letter in rest) + end)
    return re.compile(
        "|".join(f"{start}(?:{'|'.join(own)})" for start, own in endings.items()), re.IGNORECASE
    )

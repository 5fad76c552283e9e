"""Splits a header cell into the words, symbols and units that it holds."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from railbook.normalize.vendors import printed_fields, symbol_key
from railbook.normalize.vocabulary import words_beside

TOLERANCE = re.compile(r"\^?± ?(?P<both>0\.\d+)|\^?(?<![\w.])(?P<upper>0|\+0\.\d+) ?(?P<lower>-0\.\d+)")
_UNIT = re.compile(
    r"(?<![A-Za-z])(?:(?P<lever>ft|in)[-·.* ]?lbf?|lbf?[-·.* ]?(?P<lever_after>ft|in)"
    r"|(?P<force>[kK][Nn]|daN|N|[kK]gf|KGF|lbf|tf|[kK]g(?=[-·.*]?[cm]?m))"
    r"(?:(?:[·.* ]| ?- ?|)(?P<arm>mm|cm|m|(?<=[-·])M))?"
    r"|(?P<other>[kK]?g(?: ?/ ?(?:100 ?mm|m))?|KG|mm|(?<=[(\[])MM|lbs?(?:/ft)?|inch(?:es)?"
    r"|(?<=[(\[])(?:in\.?|\"|cm|m)(?=[)\]])|(?:(?<=,)|(?<=, ))(?:\"|cm|m)$|in\.?$))(?![A-Za-z0-9×])"
)
_SPELLINGS = {"in": "inch", "in.": "inch", "inches": "inch", '"': "inch", "lbs": "lb", "lbs/ft": "lb/ft"}
_FORCES = {"kn": "kN", "dan": "daN", "n": "N", "kg": "kgf"}
_SYMBOL = re.compile(r"[A-Za-zθφ][A-Za-z0-9']*(?:×[A-Za-z][A-Za-z0-9']*)*")
_TIMES = re.compile(r"(?<=[A-Za-z0-9]) ?x (?=[A-Za-z])")
_PRODUCT = re.compile(r"\b[A-Za-z]\d?(?:x[A-Za-z]\d?)+\b")
_FOOTNOTE = re.compile(r"\^\(?\d\)?|[※*]\d?")
_LONGEST_SYMBOL = 4
_SHORT_WORDS = ("in", "of", "OF", "LOAD", "UNIT", "PER")
_FILLERS = "fillers"
_NO_WORDS = ("Max", "Mro", "Mpo", "Myo")


class Words(NamedTuple):
    symbols: tuple[str, ...]
    aliases: tuple[str, ...]
    groups: tuple[str, ...]
    parts: tuple[str, ...]
    variants: tuple[str, ...]
    units: tuple[str, ...]


@lru_cache(maxsize=4096)
def words_in(text: str) -> Words:
    found: defaultdict[str, list[str]] = defaultdict(list)

    def take_phrase(match: re.Match[str]) -> str:
        kind, meaning = _phrases()[_squeezed(match[0])]
        found[kind].append(meaning)
        return " "

    def take_unit(match: re.Match[str]) -> str:
        found["units"].append(_unit(match))
        return " "

    rest = _phrase_pattern().sub(take_phrase, TOLERANCE.sub(" ", text))
    rest = _TIMES.sub("×", _UNIT.sub(take_unit, _FOOTNOTE.sub(" ", rest)))
    rest = _PRODUCT.sub(lambda product: symbol_key(product[0]), rest)
    found["symbols"] = [token for token in _SYMBOL.findall(rest) if _is_symbol(token)]
    return Words(*(tuple(found[kind]) for kind in Words._fields))


def _unit(match: re.Match[str]) -> str:
    if lever := match["lever"] or match["lever_after"]:
        return f"lbf·{lever}"
    if match["other"]:
        return _SPELLINGS.get(other := _squeezed(match["other"]), other)
    force = _FORCES.get(match["force"].lower(), match["force"].lower())
    return f"{force}·{match['arm'].lower()}" if match["arm"] else force


@lru_cache(maxsize=4096)
def name_in(text: str) -> str:
    """A heading as catalog.toml names it: without its unit, tolerance and footnote mark."""
    bare = _FOOTNOTE.sub(" ", TOLERANCE.sub(" ", text))
    without_units = re.sub(r"[(\[] ?[)\]]", " ", _UNIT.sub(" ", bare))
    return symbol_key(without_units if without_units == bare else without_units.rstrip(" \n,;/"))


def is_all_known(text: str) -> bool:
    """Whether the vocabulary has every word of a heading: "Static friction" is no static load."""
    rest = re.sub(words_beside(__file__)[_FILLERS]["pattern"], " ", _phrase_pattern().sub(" ", text))
    return not any(map(str.isalpha, name_in(rest)))


@cache
def fields_by_alias() -> dict[str, list[str]]:
    fields: defaultdict[str, list[str]] = defaultdict(list)
    for field in printed_fields().values():
        for alias in field.aliases:
            fields[alias].append(field.name)
    return dict(fields)


def _is_symbol(token: str) -> bool:
    is_word = token.isalpha() and token[1:].islower() and len(token) > 2 and token not in _NO_WORDS
    return "×" in token or (len(token) <= _LONGEST_SYMBOL and not is_word and token not in _SHORT_WORDS)


def _squeezed(text: str) -> str:
    return "".join(text.lower().split())


@cache
def _phrases() -> dict[str, tuple[str, str]]:
    phrases = {_squeezed(alias): ("aliases", alias) for alias in fields_by_alias()}
    for kind, meanings in words_beside(__file__).items():
        for meaning, spellings in meanings.items() if kind != _FILLERS else ():
            phrases |= {_squeezed(spelling): (kind, meaning) for spelling in spellings}
    return phrases


@cache
def _phrase_pattern() -> re.Pattern[str]:
    def pattern(phrase: str) -> str:
        spaced = r"\s?".join(map(re.escape, phrase))
        return rf"(?<![A-Za-z]){spaced}(?![A-Za-z])" if phrase.isascii() else spaced

    return re.compile("|".join(map(pattern, sorted(_phrases(), key=len, reverse=True))), re.IGNORECASE)

"""Tells the kinds of value apart, in a cell or on a line of text, and takes a cell's values out of it."""

import re
from enum import Enum
from functools import cache, lru_cache

from railbook.normalize.numbers import is_dash
from railbook.normalize.tokens.words import TOLERANCE
from railbook.store.block_words import BOTH, fields_of, printed_fields

FIGURES = r"[0-9]+(?:[.,][0-9]+)*"
TIMES = r"\s{0,2}[x×X*]\s{0,2}"

_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_POWER = r"(?:×10\^|[Ee](?=[+-]))[+-]?[0-9]+"
# `M4×5`, also with the number of holes before it and with its pitch: `4-M4×0.7×5`.
_THREAD_AND_DEPTH = re.compile(
    rf"(?:[2-9]-)?(M{_NUMBER})(?:[×xX]P?(?:0\.[0-9]+P?|[12](?:\.[0-9]+)?(?:P|(?=[×xX]))))?"
    rf"(?:[×xX]L?({_NUMBER})L?|[\u4e00-\u9fff]+)?"
)
# No grouping of digits looks like this, so it is a decimal comma whatever the catalog's other numbers have.
_STRAY_COMMA = re.compile(r"(?<![\d.,])(?:\d+,\d\d?|0,\d+)(?![\d.,])")
# The spaces of `M 3 x 3,5`.
_LOOSE = re.compile(r"(?<=\d) (?=[xX] ?\d)|(?<=\d[xX]) (?=\d)|(?<=\d [xX]) (?=\d)|(?<=\bM) (?=\d)")
_MARKS = re.compile(
    r"(?<=[0-9])(?:\^?[※*][1-9](?![0-9.])|\([1-9]\))|[※Øø⌀φΦ†‡≈]|\^?\*+|\(\^[0-9]\)|\^\(?[0-9a-z]\)"
    r"|\^[0-9a-z](?![0-9.])(?<!10\^[0-9])"
)
_OPTIONAL_HOLE = {
    "rail_hole_mm": "rail_optional_hole_mm",
    "rail_counterbore_mm": "rail_optional_counterbore_mm",
    "rail_counterbore_depth_mm": "rail_optional_counterbore_depth_mm",
}


class Kind(Enum):
    """What a piece of text is, each kind with its pattern. The first that fits wins."""

    THREAD = rf"(?:[2-9]-)?M ?{FIGURES}(?:{TIMES}[PL]?{FIGURES}[PL]?)*(?:-[A-Z]+|[\u4e00-\u9fff]+)?"
    PRODUCT = rf"{FIGURES}(?:{TIMES}{FIGURES})+"
    TOLERANCE = r"±\s*0[.,][0-9]+|[+-]0[.,][0-9]+"
    NUMBER = rf"(?:[ØøφΦ⌀] ?|[+-])?(?:{FIGURES}\.?|\.[0-9]+)(?:{_POWER})?|\( ?{FIGURES} ?\)"
    NIPPLE = r"[A-Z]-[A-Z][A-Z0-9/]*[0-9][A-Z0-9/]*|P[BT]-?[0-9][A-Z0-9/]*"
    DASH = r"--?"
    MARK = r"[^\w\s]{1,2}"
    """Such as `○` or `*`, or a glyph that was lost."""
    WORD = r"\S+"
    BLANK = r"(?!)"


TOKEN = re.compile("|".join(rf"(?P<{kind.name}>{kind.value})(?:[*※]\d?)?(?![^\s(])" for kind in Kind))
"""Matches one token. Its `lastgroup` is the name of its kind."""


def is_value(text: str) -> bool:
    return kind_of(text) not in (Kind.BLANK, Kind.MARK, Kind.WORD)


@lru_cache(maxsize=1 << 14)
def kind_of(cell: str) -> Kind:
    """Return the kind of a cell's values. A dash beside them does not count."""
    if not (tokens := _tokens(cell)):
        return Kind.TOLERANCE if TOLERANCE.search(cell) else Kind.BLANK
    matches = (TOKEN.fullmatch(token.strip("()")) for token in tokens if not is_dash(token))
    kinds = [Kind[found.lastgroup or ""] if found else Kind.WORD for found in matches]
    first = kinds[0] if kinds else Kind.DASH
    return Kind.WORD if first is Kind.NUMBER and len(set(kinds)) > 1 else first


@cache
def kind_for(meaning: str) -> Kind:
    """Return the kind of the cells in a column with this meaning."""
    first = fields_of(meaning)[0]
    if printed_fields()[first].type == "string":
        return Kind.NIPPLE if first == "nipple" else Kind.THREAD
    return Kind.PRODUCT if "×" in meaning else Kind.NUMBER


@lru_cache(maxsize=1 << 14)
def numbers_in(cell: str) -> tuple[float, ...]:
    """Return the numbers of a cell's first value: one, those of a product, or a thread's size and depth."""
    first = next((token.strip("()") for token in _tokens(cell) if not is_dash(token)), "")
    if kind_of(cell) is Kind.THREAD:
        first = " ".join(texts[0] for texts in _threads([first]).values() if texts)
    elif kind_of(cell) not in (Kind.NUMBER, Kind.PRODUCT):
        return ()
    numbers = re.findall(r"[0-9]{0,12}\.?[0-9]{1,12}(?:[Ee][+-]?[0-9]{1,2})?", first.replace("×10^", "e"))
    return tuple(map(float, numbers))


def without_stray_commas(text: str) -> str:
    return _STRAY_COMMA.sub(lambda found: found[0].replace(",", "."), text) if "," in text else text


def after_hole(text: str) -> tuple[str, str]:
    """Split `7×11×9 3000 (2020)`, two columns that were read as one, into the hole and the rest."""
    tokens = text.split()
    holes = [token for token in tokens if kind_of(token) is Kind.PRODUCT]
    rest = [token for token in tokens if token not in holes]
    return (" ".join(holes), " ".join(rest)) if holes and not _LOOSE.search(text) else (text, "")


def values_in(text: str, meaning: str) -> dict[str, list[str]]:
    """Return, for each field in the cell, its stacked values from the top. An empty one was not printed."""
    tokens, fields = _tokens(text), fields_of(meaning)
    if meaning == "thread":
        return _threads([token.strip("()") for token in tokens])
    if BOTH in meaning:
        return {field: values_in(text, field)[field] for field in fields}
    if len(fields) > 1:
        return _products(tokens, fields)
    if meaning == "rail_max_length_mm":
        stainless = [token.strip("()") for token in tokens if token.startswith("(")]
        plain = [token for token in tokens if not token.startswith("(")]
        return {meaning: plain, "rail_max_length_stainless_mm": stainless}
    # `10.61)` is 10.6 with a footnote mark that is no longer raised, or 10.61; it stays unread.
    values = {meaning: [token.strip("()") if "(" in text else token for token in tokens]}
    return values | deviations_in(text) if meaning == "rail_width_mm" else values


def deviations_in(text: str) -> dict[str, list[str]]:
    """Return the tolerance of the rail's width, from `±0.05` or `0 -0.05`."""
    found = _tolerance(text)
    if not found:
        return {}
    upper, lower = found["both"] or found["upper"], found["lower"] or f"-{found['both']}"
    return {"rail_width_upper_mm": [upper], "rail_width_lower_mm": [lower]}


def _tolerance(text: str) -> re.Match[str] | None:
    return TOLERANCE.search(text) if "0." in text else None


@lru_cache(maxsize=1 << 14)
def _tokens(text: str) -> list[str]:
    text = without_stray_commas(_LOOSE.sub("", text))
    if found := _tolerance(text):
        text = text.replace(found[0], " ")
    return _MARKS.sub(" ", text).replace("(", " (").split()


def _threads(tokens: list[str]) -> dict[str, list[str]]:
    matches = [_THREAD_AND_DEPTH.fullmatch(token) for token in tokens]
    threads = [found[1] if found else token for token, found in zip(tokens, matches, strict=True)]
    # `M8×1.25` gives the thread's pitch: no thread is that shallow.
    depths = [
        found[2] if found and found[2] and 4 * float(found[2]) > float(found[1][1:]) else ""
        for found in matches
    ]
    return {"thread": threads, "thread_depth_mm": depths if any(depths) else []}


def _products(tokens: list[str], fields: list[str]) -> dict[str, list[str]]:
    values: dict[str, list[str]] = {}
    for token in tokens:
        names = [_OPTIONAL_HOLE.get(name, name) for name in fields] if token.startswith("(") else fields
        numbers = re.split("[×xX]", token.strip("()"))
        # The whole token stands in for numbers that do not fit, and is reported as unread.
        fitting = numbers if len(numbers) == len(names) else [token] * len(names)
        for name, number in zip(names, fitting, strict=True):
            values.setdefault(name, []).append(number)
    return values

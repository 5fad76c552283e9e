"""What a body cell looks like, and the values that it holds for each field."""

import re
from enum import Enum
from functools import cache, lru_cache

from railbook.normalize.blocks.words import TOLERANCE
from railbook.normalize.numbers import is_dash, parse_number
from railbook.normalize.vendors import BOTH, fields_of, printed_fields

_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_HOLE = re.compile(rf"({_NUMBER})[×xX]({_NUMBER})[×xX]({_NUMBER})")
# `M4×5`, also with the number of holes before it and with its pitch: `4-M4×0.7×5`.
_THREAD = re.compile(
    rf"(?:[2-9]-)?(M{_NUMBER})(?:[×xX]P?(?:0\.[0-9]+P?|[12](?:\.[0-9]+)?(?:P|(?=[×xX]))))?"
    rf"(?:[×xX]L?({_NUMBER})L?|[\u4e00-\u9fff]+)?"
)
_NIPPLE = re.compile(r"[A-Z]-[A-Z][A-Z0-9/]+|P[BT]-?[0-9][A-Z0-9/]*")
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


class Shape(Enum):
    BLANK = "blank"
    DASH = "dash"
    NUMBER = "number"
    HOLE = "hole"
    THREAD = "thread"
    NIPPLE = "nipple"
    TOLERANCE = "tolerance"
    TEXT = "text"


def is_value(text: str) -> bool:
    return shape_of(text) not in (Shape.BLANK, Shape.TEXT)


@lru_cache(maxsize=1 << 14)
def shape_of(text: str) -> Shape:
    tokens = _tokens(text)
    if not tokens:
        return Shape.TOLERANCE if TOLERANCE.search(text) else Shape.BLANK
    first = next((token.strip("()") for token in tokens if not is_dash(token)), None)
    if first is None:
        return Shape.DASH
    if parse_number(first) is not None:
        return Shape.NUMBER if all(_is_number_or_dash(token) for token in tokens) else Shape.TEXT
    patterns = {Shape.HOLE: _HOLE, Shape.THREAD: _THREAD, Shape.NIPPLE: _NIPPLE}
    return next((shape for shape, pattern in patterns.items() if pattern.fullmatch(first)), Shape.TEXT)


@cache
def shape_for(meaning: str) -> Shape:
    """The shape of the cells in a column with this meaning."""
    first, *others = fields_of(meaning)
    if first == "nipple":
        return Shape.NIPPLE
    if printed_fields()[first].type == "string":
        return Shape.THREAD
    return Shape.HOLE if len(others) == 2 else Shape.NUMBER


def after_hole(text: str) -> tuple[str, str]:
    """Parts `7×11×9 3000 (2020)`, two columns that were read as one."""
    tokens = text.split()
    holes = [token for token in tokens if _HOLE.fullmatch(token.strip("()"))]
    return (
        (" ".join(holes), " ".join(token for token in tokens if token not in holes)) if holes else (text, "")
    )


def values_in(text: str, meaning: str) -> dict[str, list[str]]:
    """For each field in the cell, its stacked values from the top. An empty one was not printed."""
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
    """The tolerance of the rail's width, from `±0.05` or `0 -0.05`."""
    found = _tolerance(text)
    if not found:
        return {}
    upper, lower = found["both"] or found["upper"], found["lower"] or f"-{found['both']}"
    return {"rail_width_upper_mm": [upper], "rail_width_lower_mm": [lower]}


def _tolerance(text: str) -> re.Match[str] | None:
    return TOLERANCE.search(text) if "0." in text else None


@lru_cache(maxsize=1 << 14)
def _tokens(text: str) -> list[str]:
    text = _LOOSE.sub("", text)
    if found := _tolerance(text):
        text = text.replace(found[0], " ")
    return _MARKS.sub(" ", text).replace("(", " (").split()


def _is_number_or_dash(token: str) -> bool:
    return is_dash(token) or parse_number(token.strip("()")) is not None


def _threads(tokens: list[str]) -> dict[str, list[str]]:
    matches = [_THREAD.fullmatch(token) for token in tokens]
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

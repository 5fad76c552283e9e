"""Guesses the facts that sizing needs from a catalog's sentences. They are drafted, and never applied."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

# By fact, each value and the words that speak for it. The first value is the commonest.
_SIGNS: dict[str, dict[str | int, str]] = {
    "rolling_element": {
        "ball": r"\bballs?\b(?! ?(?:screw|spline|bush))|[滚滾钢鋼][珠球](?!丝|螺)",
        "roller": r"\brollers?\b|[滚滾][柱子]",
    },
    "rating_basis_km": {
        50: r"(?<![\d.,])50(?: ?km|[ ,.]?000 ?m(?:et\w+)?(?![a-z]))",
        100: r"(?<![\d.,])(?:100(?: ?km|[ ,.]?000 ?m(?:et\w+)?(?![a-z]))|10\^?5 ?m\b)",
    },
    "load_type": {
        "four-way": r"(?:four|4)[- ](?:way|directions?)|(?:equal|identical) load|四(?:个|個)?方?向",
    },
}
# A distance is the ratings' basis only where they are the subject, and not lubrication.
_ABOUT_RATINGS = re.compile(r"(?i)rating|\blife\b|capacit|[额額]定|[寿壽]命")
_ABOUT_GREASE = re.compile(r"(?i)lubric|grease|[润潤]滑")
_NEAR = 150
_CLEAR_LEAD = 2


class Guess(NamedTuple):
    fact: str
    value: str | int
    place: str
    """Where the text first says so; empty if it does not settle the fact."""
    rivals: str
    """What else the text names."""


def guesses(passages: Iterable[tuple[str, str]]) -> list[Guess]:
    """Guess each fact by counting the words that speak for its values. Each passage comes after its place."""
    counts: dict[str, Counter[str | int]] = {fact: Counter() for fact in _SIGNS}
    places: dict[str | int, str] = {}
    for place, printed in passages:
        text = " ".join(printed.split())
        for fact, signs in _SIGNS.items():
            for value, sign in signs.items():
                for found in re.finditer(sign, text, re.IGNORECASE):
                    near = text[max(found.start() - _NEAR, 0) : found.end() + _NEAR]
                    if isinstance(value, str) or (
                        _ABOUT_RATINGS.search(near) and not _ABOUT_GREASE.search(near)
                    ):
                        counts[fact][value] += 1
                        places.setdefault(value, place)
    return [_guess(fact, counted, places) for fact, counted in counts.items()]


def _guess(fact: str, counted: Counter[str | int], places: dict[str | int, str]) -> Guess:
    (value, count), *others = counted.most_common() or [(next(iter(_SIGNS[fact])), 0)]
    is_stated = count >= max(_CLEAR_LEAD * sum(rival for _, rival in others), 1)
    rivals = ", ".join(f"{rival} ({places[rival]})" for rival, _ in others)
    return Guess(fact, value, places[value] if is_stated else "", rivals)

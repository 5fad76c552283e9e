"""Splits a line of a parts list into names and the words around them, and reads its lengths and quantities.

It knows nothing of guides but how their names begin. The words are in `common.toml`, under `[line]`.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from railbook.order_codes.texts import common

_NOUNS = ("block", "rail")


@dataclass
class LinePhrase:
    """A stretch of the line. `kind` is `name`, `loose` for an unknown word, or a key of `[line.phrases]`."""

    kind: str
    text: str
    clause: int


class Amounts(NamedTuple):
    """What a line says of a part besides its code. None where it says nothing."""

    length_mm: float | None = None
    blocks: int | None = None
    """On each rail."""
    sets: int | None = None


def spelt_out(line: str) -> str:
    """Give each of several alternatives its whole name: MGN9/12 becomes MGN9/MGN12."""
    for pattern in common()["line"]["alternatives"]:
        while (longer := re.sub(pattern, r"\1\2", line)) != line:
            line = longer
    return line


def phrases_in(line: str, starts: Iterable[str]) -> list[LinePhrase]:
    """Split an upper-case line. `starts` are patterns for the beginning of a name.

    A name runs on over the loose words that follow it, since a code may be written with spaces.
    """
    patterns = {"name": f"(?<![A-Z0-9])(?:{'|'.join(starts) or '(?!)'})[A-Z0-9]*"}
    patterns |= {kind: "|".join(either) for kind, either in common()["line"]["phrases"].items()}
    kinds = list(patterns)
    phrases: list[LinePhrase] = []
    clause = name_start = 0
    for found in re.finditer("|".join(f"({pattern})" for pattern in patterns.values()), line):
        kind = kinds[(found.lastindex or 1) - 1]
        if kind == "loose" and phrases and phrases[-1].kind == "name":
            phrases[-1].text = line[name_start : found.end()]
            continue
        clause += kind == "break"
        name_start = found.start()
        phrases.append(LinePhrase(kind, found[0], clause))
    return phrases


def amounts_in(phrases: list[LinePhrase], known_length: float | None = None) -> Amounts:
    """Read the rail's length and the quantities. `known_length` is one that a code itself gives."""
    lengths = {_millimetres(one.text) for one in phrases if one.kind == "length"}
    # A shorter figure is the rail's width, and of several none is sure.
    lengths = {length for length in lengths if length >= common()["line"]["shortest_rail_mm"]}
    length = known_length or (lengths.pop() if len(lengths) == 1 else None)
    counted = [
        (_counts_blocks(phrases, at), _count(one.text)) for at, one in enumerate(phrases) if _is_count(one)
    ]
    blocks, sets = (next((count for of, count in counted if of is wanted), None) for wanted in (True, False))
    if not length:
        return Amounts(None, None, sets or blocks)
    if blocks and sets and blocks % sets == 0 and all(one.kind != "each" for one in phrases):
        blocks //= sets
    return Amounts(length, blocks, sets)


def _is_count(phrase: LinePhrase) -> bool:
    return phrase.kind in ("sets", "count", "count_after")


def _counts_blocks(phrases: list[LinePhrase], at: int) -> bool:
    """Tell "2 blocks" from "2 rails" by the nearest noun of the clause, or else by the rest of the line."""
    own = phrases[at]
    if own.kind == "sets":
        return False
    before, after = (
        [one.kind for one in side if one.clause == own.clause and one.kind in _NOUNS]
        for side in (phrases[:at][::-1], phrases[at:])
    )
    if nouns := before + after if own.kind == "count_after" else after + before:
        return nouns[0] == "block"
    # In "HGR20-1000 + 2 HGH20CA", the rail comes first and has a clause of its own.
    clause = [one.kind for one in phrases if one.clause == own.clause]
    earlier = [one for one in phrases if one.clause < own.clause]
    has_rail = any(one.kind == "rail" or re.search("[A-Z]{2}[0-9]", one.text) for one in earlier)
    return has_rail and "name" in clause and "length" not in clause


def _count(text: str) -> int:
    if digits := re.search("[0-9]+", text):
        return int(digits[0])
    numbers: dict[str, int] = common()["line"]["numbers"]
    return next(count for word, count in numbers.items() if text.startswith(word))


def _millimetres(text: str) -> float:
    number = re.search("([0-9]+)(?:,([0-9]{3}))?(?:[.,]([0-9]+))? ?(.*)", text)
    assert number
    whole, thousands, decimals, unit = number.groups("")
    factor = next((mm for word, mm in common()["line"]["units"].items() if re.match(word, unit)), 1)
    return int(float(f"{whole}{thousands}.{decimals}0") * factor * 10 + 0.5) / 10

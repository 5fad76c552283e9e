"""Checks whether a catalog's file still holds the sentences that its facts were taken from."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from railbook.read.decoding import decoded
from railbook.read.passages import passages_of
from railbook.read.spelling import spelled
from railbook.store.catalog import Catalog
from railbook.store.checked import place_of
from railbook.store.facts import Statement

_END = re.compile(r"(?<=[。!?！？])|(?<=[.])(?:\s|$)|\t")
_LIST_MARK = re.compile(r"^[\s#*●•-]*(?:\(?[0-9]{1,2}[.)]\s)?")
_SHOWN = 40
_MOST_SHOWN = 8
_MOST_LINES = 12


class Sentence(NamedTuple):
    place: str
    hash: str
    text: str


def stale_facts(catalog: Catalog, path: Path, encoding: str | None = None) -> list[str]:
    """Return a message for each fact whose sentence has gone or moved, or that lacks its hash."""
    placed = [(steps, one) for steps, one in catalog.said.facts.statements() if one.line or one.page]
    if not placed:
        return []
    by_hash: defaultdict[str, list[Sentence]] = defaultdict(list)
    by_place: defaultdict[str, list[Sentence]] = defaultdict(list)
    for sentence in dict.fromkeys(sentences_in(pieces_of(path, encoding))):
        by_hash[sentence.hash].append(sentence)
        by_place[sentence.place].append(sentence)
    return [
        f"{place_of(catalog.said.path, steps)}: {trouble}"
        for steps, statement in placed
        if (trouble := _trouble(statement, by_hash[statement.hash], by_place[statement.place], path))
    ]


def pieces_of(path: Path, encoding: str | None) -> Iterator[tuple[str, str]]:
    """Yield the text of each page of a file, or of each line if it has no pages, after its place."""
    passages = list(passages_of(path, encoding))
    if passages and not passages[0][0].startswith("line"):
        return iter(passages)
    lines = decoded(path.read_bytes(), str(path), encoding).split("\n") if passages else []
    return ((f"line {number}", line) for number, line in enumerate(lines, 1))


def sentences_in(pieces: Iterable[tuple[str, str]]) -> Iterator[Sentence]:
    """Split lines or pages, each given after its place, into sentences with their hashes.

    A line break may or may not end a sentence, so each run of lines up to a full stop counts as one.
    """
    begun: list[tuple[str, str]] = []
    for place, text in pieces:
        for line in text.split("\n"):
            for number, part in enumerate(_END.split(line)):
                if number or not part.strip():
                    begun.clear()
                if part.strip():
                    begun = [(start, f"{words} {part}") for start, words in begun[1 - _MOST_LINES :]]
                    begun.append((place, part))
                    yield from _hashed(begun)


def _hashed(parts: Iterable[tuple[str, str]]) -> Iterator[Sentence]:
    """Hash each text as a sentence.

    Spaces, commas and list marks do not count, since they differ between two readings of one page.
    """
    for place, part in parts:
        text = " ".join(_LIST_MARK.sub("", spelled(part)).split())
        if bare := re.sub(r"[\s,、*]", "", text).rstrip(".。"):
            yield Sentence(place, hashlib.sha256(bare.encode()).hexdigest()[:12], text)


def _trouble(statement: Statement, same: list[Sentence], in_place: list[Sentence], path: Path) -> str:
    """Say what is wrong with a fact's hash or place, or return "" if its sentence is still there."""
    if not statement.hash:
        # Of those that begin alike, the longest is the whole sentence.
        whole = {one.text[:_SHOWN]: one.hash for one in in_place}
        choices = "; ".join(f'"{whole[text]}" for "{text}"' for text in list(whole)[:_MOST_SHOWN])
        return (
            f"the fact has no hash. For {statement.place} of {path.name}, set `hash` to: {choices}."
            if choices
            else f"{path.name} has no text at {statement.place}."
        )
    if not same:
        return (
            f"the sentence behind this fact, at {statement.place}, is gone from {path.name}. "
            "Check that the fact still holds, then give it its new place and remove its hash."
        )
    if any(one.place == statement.place for one in same):
        return ""
    number = statement.line or statement.page or 0
    nearest = min(same, key=lambda one: abs(int("0" + "".join(re.findall("[0-9]+", one.place)[:1])) - number))
    return f"the sentence behind this fact has moved from {statement.place} to {nearest.place}."

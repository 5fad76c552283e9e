"""Each snippet of a page is read, and read again another way if the first reading is not sure."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from railbook.read.scan.blots import Blots, Snippet
from railbook.read.scan.checking import contradiction, is_bullet, is_dash, tidied
from railbook.read.scan.grouping import snippets_of
from railbook.read.scan.recognizer import Recognized, recognize
from railbook.read.scan.scripts import (
    as_symbol,
    subscripts,
    with_subscript_cut_off,
    with_subscripts_raised,
    without_superscripts,
)
from railbook.read.spelling import has_digit

HAN = re.compile("[\u3400-\u9fff]")
_SURE = 0.99
_LEAST_CERTAINTY = 0.8
_LEAST_FOR_WORDS = 0.5
_SECOND_MARGIN = 0.12
_COLUMN_GAP = 0.52
_LONGEST_CELL = 24


class Word(NamedTuple):
    text: str
    snippet: Snippet
    """Without its subscripts and superscripts."""
    certainty: float
    doubt: str = ""


def words_of(blots: Blots) -> list[Word]:
    snippets = snippets_of(blots)
    dashes = [Word("-", each, 1) for each in snippets if is_dash(each, blots.height)]
    legible = [
        each for each in snippets if each.height > 0.45 * blots.height and each.width > each.height / 12
    ]
    words = [
        part
        for snippet, reading in zip(
            legible, recognize([blots.picture(each) for each in legible]), strict=True
        )
        for part in _closer(snippet, reading, blots)
    ]
    return _with_one_decimal_mark(words) + dashes


def _closer(snippet: Snippet, reading: Recognized, blots: Blots) -> Iterator[Word]:
    if is_bullet(snippet):
        yield Word("●", snippet, 1)
    elif HAN.search(reading.text) or len(reading.text) > _LONGEST_CELL:
        yield _checked(snippet, reading, blots)
    else:
        yield from _short(snippet, reading, blots)


def _short(snippet: Snippet, reading: Recognized, blots: Blots) -> Iterator[Word]:
    # Numbers in neighbouring columns may be closer than words, and the model may not see the space.
    parts = snippet.split(_COLUMN_GAP * max(blot.height for blot in snippet.blots))
    if len(parts) > 1 and re.fullmatch(r"[\d., -]+", reading.text):
        for part, own in zip(parts, recognize([blots.picture(each) for each in parts]), strict=True):
            yield Word("-", part, 1) if is_dash(part, blots.height) else _checked(part, own, blots)
        return
    if len(snippet.blots) == 1 and re.fullmatch("[A-IK-PR-Z][a-fh-z0-9]?", reading.text):
        snippet = with_subscript_cut_off(snippet, blots)
    number, marks = without_superscripts(snippet)
    lowered = subscripts(snippet, reading.text)
    if marks and has_digit(reading.text[:-1]):
        first, *rest = recognize([blots.picture(each) for each in (number, *marks)])
        word, raised = _checked(number, first, blots), " ".join(each.text for each in rest)
        yield word._replace(text=word.text + ("°" if raised in ("°", "o", "。") else f"^{raised}"))
    elif (
        lowered and snippet.blots[0] not in lowered and not re.fullmatch("[A-Za-z]?[a-z ]{4,}", reading.text)
    ):
        [enlarged] = recognize([with_subscripts_raised(snippet, lowered, blots)])
        level = Snippet([blot for blot in snippet.blots if blot not in lowered], snippet.box.right)
        text = tidied(as_symbol(enlarged.text, lowered[0]), level, blots.height)
        yield _judged(text, level, max(enlarged.certainty, reading.certainty * (text == reading.text)))
    else:
        yield _checked(snippet, reading, blots)


def _checked(snippet: Snippet, reading: Recognized, blots: Blots) -> Word:
    text, certainty = tidied(reading.text, snippet, blots.height), reading.certainty
    doubt = contradiction(text, snippet)
    is_short = len(text) <= _LONGEST_CELL
    if is_short and (doubt or certainty < _SURE) and (has_digit(text) or len(text) < 2):
        [second] = recognize([blots.picture(snippet, _SECOND_MARGIN)])
        other = tidied(second.text, snippet, blots.height)
        if _plain(other) == _plain(text):
            certainty = max(certainty, second.certainty)
        else:
            if (not contradiction(other, snippet), second.certainty) > (not doubt, certainty):
                text, other, certainty = other, text, second.certainty
            doubt = f"It also reads as '{other}'."
    return _judged(text, snippet, certainty, doubt)


def _plain(text: str) -> str:
    return re.sub(r",(?!\d{3})", ".", text.replace(" ", "").replace("×", "x").lower())


def _judged(text: str, snippet: Snippet, certainty: float, doubt: str = "") -> Word:
    if not doubt and certainty < (_LEAST_CERTAINTY if has_digit(text) else _LEAST_FOR_WORDS):
        doubt = f"Its least certain character has a probability of {certainty:.0%}."
    return Word(text, snippet, certainty, doubt and f"OCR is unsure of '{text}'. {doubt}")


def _with_one_decimal_mark(words: list[Word]) -> list[Word]:
    """A point and a comma differ by a pixel or two, and a page uses one of them."""
    decimal = re.compile(r"(?<=\d)[.,](?=\d{1,2}(?![\d.,]))|(?<=^0)[.,](?=\d)")
    marks = Counter(mark for word in words for mark in decimal.findall(word.text))
    for usual, count in marks.most_common(1):
        if count > 3 * (marks.total() - count):
            return [word._replace(text=decimal.sub(usual, word.text)) for word in words]
    return words

"""Reads each snippet of a page, and reads it again another way if the first reading is not sure."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from railbook.read.pdf.unmapped import UNKNOWN
from railbook.read.scan.blots import Blots, Snippet
from railbook.read.scan.checking import (
    LOST_POINT,
    between_bars,
    contradiction,
    is_bullet,
    is_dash,
    tidied,
    widest_pitch,
)
from railbook.read.scan.grouping import snippets_of
from railbook.read.scan.recognizer import HAN, Recognized, recognize
from railbook.read.scan.scripts import (
    as_symbol,
    subscripts,
    with_subscript_cut_off,
    with_subscripts_raised,
    without_superscripts,
)
from railbook.read.spelling import has_digit

_SURE = 0.99
_LEAST_CERTAINTY = 0.8
_LEAST_FOR_WORDS = 0.5
_SECOND_MARGIN = 0.2
_COLUMN_GAPS = (0.52, 0.46, 0.4)
_LONGEST_CELL = 24
_SECOND_STRETCH = 1.35
_EASTERN = re.compile("[\u2500-\u9fff]")
_WIDEST_PITCH = 1.27
_MARK = re.compile(r"[-+±*()°。.,\da-z ]+")


class Word(NamedTuple):
    text: str
    snippet: Snippet
    """Without its subscripts and superscripts."""
    certainty: float
    doubt: str = ""


def words_of(blots: Blots) -> list[Word]:
    """Read all the words on a page, each with its certainty and any doubt."""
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
    return _with_gaps_doubted(_with_one_decimal_mark(words)) + dashes


def _closer(snippet: Snippet, reading: Recognized, blots: Blots) -> Iterator[Word]:
    """Read a snippet again in the way that its first reading calls for."""
    # The model takes an odd 4 or a small subscript for a Chinese or Japanese character.
    if len(_EASTERN.findall(reading.text)) == 1 and (
        snippet.width < 0.85 * snippet.height
        or (reading.text[0].isascii() and reading.certainty < _LEAST_CERTAINTY)
    ):
        [reading] = recognize([blots.picture(snippet)], is_latin=True)
    if is_dash(snippet, blots.height):
        yield Word("-", snippet, 1)
    elif is_bullet(snippet) and not re.fullmatch("[A-NP-Z1-9]", reading.text):
        yield Word("●", snippet, 1)
    elif HAN.search(reading.text):
        yield _checked(snippet, reading, blots)
    elif len((parts := _parts(snippet, reading.text))[0].blots) < len(snippet.blots):
        for part, own in zip(parts, recognize([blots.picture(each) for each in parts]), strict=True):
            # Here a leading 0 is no Ø, but begins the last three digits of a number such as 4 000.
            for word in _closer(part, own, blots):
                yield word._replace(text=own.text) if re.fullmatch(r"0\d\d", own.text) else word
    elif len(reading.text) > _LONGEST_CELL:
        yield _checked(snippet, reading, blots)
    else:
        yield _with_scripts(snippet, reading, blots)


def _parts(snippet: Snippet, text: str) -> list[Snippet]:
    """Part values or symbols at bars and wide gaps. Neighbouring columns may be closer than words."""
    tallest = max(blot.height for blot in snippet.blots)
    if re.search("[a-z]{3}|[·•●・]", text) or not re.search(r"[\d ]", text):
        are_headings = re.fullmatch("[A-Z][a-z]+( ?[A-Z][a-z]*)+", text)
        return snippet.split(_COLUMN_GAPS[0] * tallest) if are_headings else [snippet]
    gaps = _COLUMN_GAPS if re.search(r"\d \d", text) else _COLUMN_GAPS[:1]
    # A narrow font's brackets look like bars.
    unbarred = [snippet] if re.search("[()/]", text) else between_bars(snippet)
    splits = (unbarred, *(snippet.split(gap * tallest) for gap in gaps))
    return next((parts for parts in splits if len(parts[0].blots) < len(snippet.blots)), [snippet])


def _with_scripts(snippet: Snippet, reading: Recognized, blots: Blots) -> Word:
    """Read a number and its raised marks apart, or a symbol with its subscript enlarged."""
    if len(snippet.blots) == 1 and re.fullmatch("[A-IK-PR-Z][a-fh-z0-9]?", reading.text):
        snippet = with_subscript_cut_off(snippet, blots)
    number, marks = without_superscripts(snippet)
    lowered = subscripts(snippet, reading.text)
    if marks and has_digit(reading.text[:-1]):
        first, *rest = recognize([blots.picture(each) for each in (number, *marks)])
        raised = " ".join(each.text for each in rest)
        if _MARK.fullmatch(raised):
            word = _checked(number, first, blots)
            text = word.text + ("°" if raised in ("°", "o", "。") else f"^{raised}")
            is_raised = marks[0].box.top < number.box.top - 0.05 * number.height or text.endswith("°")
            doubt = "" if is_raised else f"OCR is unsure of '{text}'. Its mark may be a piece of a digit."
            return word._replace(text=text, doubt=word.doubt or doubt)
    elif (
        lowered and snippet.blots[0] not in lowered and not re.fullmatch("[A-Za-z]?[a-z ]{4,}", reading.text)
    ):
        [enlarged] = recognize([with_subscripts_raised(snippet, lowered, blots)], is_latin=True)
        level = Snippet([blot for blot in snippet.blots if blot not in lowered], snippet.box.right)
        text = tidied(as_symbol(enlarged.text, lowered[0]), level, blots.height)
        certainty = max(enlarged.certainty, reading.certainty * (text == reading.text))
        if certainty < _LEAST_CERTAINTY:
            # A guessed letter would make it another symbol.
            text = re.sub(r"^([A-Z])[A-Za-z]$", rf"\1{UNKNOWN}", text)
        return _judged(text, level, certainty)
    return _checked(snippet, reading, blots)


def _checked(snippet: Snippet, reading: Recognized, blots: Blots) -> Word:
    """Tidy a reading and test it against the ink.

    An unsure one is read again, and doubted if the two differ.
    """
    text, certainty = tidied(reading.text, snippet, blots.height), reading.certainty
    doubt = contradiction(text, snippet)
    is_short = len(text) <= _LONGEST_CELL
    may_lack_point = text.isdigit() and len(text) > 1
    if is_short and (doubt or certainty < _SURE or may_lack_point) and (has_digit(text) or len(text) < 2):
        # Widened, a narrow font's decimal point gets a step of the model to itself.
        [second] = recognize(
            [blots.picture(snippet, _SECOND_MARGIN)], stretch=_SECOND_STRETCH, is_latin=not HAN.search(text)
        )
        other = tidied(second.text, snippet, blots.height)
        if _plain(other) == _plain(text):
            certainty = max(certainty, second.certainty)
        else:
            # The model loses a point far more often than it makes one up.
            gain = len(other) - len(text) if re.sub("[.,]", "", other) == re.sub("[.,]", "", text) else 0
            if (not contradiction(other, snippet), gain, second.certainty) > (not doubt, 0, certainty):
                text, other, certainty = other, text, second.certainty
            doubt = f"It also reads as '{other}'."
    return _judged(text, snippet, certainty, doubt)


def _plain(text: str) -> str:
    return re.sub(r",(?!\d{3})", ".", text.replace(" ", "").replace("×", "x").lower())


def _judged(text: str, snippet: Snippet, certainty: float, doubt: str = "") -> Word:
    if not doubt and certainty < (_LEAST_CERTAINTY if has_digit(text) else _LEAST_FOR_WORDS):
        doubt = f"Its least certain character has a probability of {certainty:.0%}."
    return Word(text, snippet, certainty, doubt and f"OCR is unsure of '{text}'. {doubt}")


def _with_gaps_doubted(words: list[Word]) -> list[Word]:
    """Doubt each whole number whose digits stand further apart than those of the page's others."""
    pitches = [widest_pitch(word.text, word.snippet) for word in words]
    known = sorted(filter(None, pitches))
    widest = _WIDEST_PITCH * known[2 * len(known) // 3] if known else 0
    return [
        _judged(word.text, word.snippet, word.certainty, LOST_POINT) if pitch > widest else word
        for word, pitch in zip(words, pitches, strict=True)
    ]


def _with_one_decimal_mark(words: list[Word]) -> list[Word]:
    """Give all numbers the page's usual decimal mark. A point and a comma differ by a pixel or two."""
    decimal = re.compile(r"(?<=\d)[.,](?=\d{1,2}(?![\d.,]))|(?<=^0)[.,](?=\d)")
    marks = Counter(mark for word in words for mark in decimal.findall(word.text))
    for usual, count in marks.most_common(1):
        if count > 3 * (marks.total() - count):
            return [word._replace(text=decimal.sub(usual, word.text)) for word in words]
    return words

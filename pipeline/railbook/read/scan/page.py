"""Reads scanned pages. It runs in another process."""

import re
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import cv2

from railbook.errors import InputError
from railbook.read.pdf.content import Content
from railbook.read.pdf.debug import draw
from railbook.read.pdf.geometry import Phrase, Rect, joined, lines_of
from railbook.read.pdf.page import page_tables
from railbook.read.pdf.results import Doubt, PageResult
from railbook.read.pdf.unmapped import UNKNOWN
from railbook.read.scan.blots import Blots
from railbook.read.scan.ink import ink_of
from railbook.read.scan.lines import lines_in
from railbook.read.scan.preparing import HEIGHT, Straightened, straightened
from railbook.read.scan.recognizer import HAN
from railbook.read.scan.words import Word, words_of
from railbook.read.spelling import is_figure

_CAPITAL_EMS = 0.72
_SAME_SIZE = 0.22
_BEARING_EMS = 0.04
_LEAST_CERTAINTY = 0.5
_FIGURES_IN_ROW = 3
_WORD_OR_SYMBOL = re.compile(r"\w{3}|[\u3400-\u9fff]{2}|^[A-Z][A-Z\d\ufffd]$")
_DEBUG_DPI = 160


def read_scans(path: Path, debug_folder: Path | None, numbers: list[int]) -> list[PageResult]:
    """Read these pages by OCR, and return a result for each, also for one that fails."""
    cv2.setNumThreads(0)
    results = []
    for number in numbers:
        try:
            prepared = straightened(path, number)
            result = _read(prepared, number) if prepared else PageResult(number, "scan")
        except InputError as error:
            results.append(
                PageResult(number, "blank", failure=str(error).removeprefix(f"{path}: ").rstrip("."))
            )
        except Exception as error:  # Whatever a strange picture makes a library raise costs only that page.
            results.append(PageResult.failed(number, error))
        else:
            results.append(result)
            if debug_folder and prepared:
                draw(prepared.picture(_DEBUG_DPI), _DEBUG_DPI, result, debug_folder)
    return results


def _read(page: Straightened, number: int) -> PageResult:
    """Find a straightened page's rules and words, and pass them to the same table finder as a PDF's."""

    def in_points(box: Rect) -> Rect:
        return Rect(*(edge / page.pixels_per_point for edge in box))

    ink = ink_of(page.gray, HEIGHT)
    lines = lines_in(ink, HEIGHT)
    content = Content(
        {0: []},
        strokes=[in_points(rule) for rule in lines.rules],
        shades=[in_points(edge) for edge in lines.edges],
        height=len(page.gray) / page.pixels_per_point,
        is_scan=True,
    )
    for word, box in _placed(_legible(words_of(Blots(ink, lines, HEIGHT)))):
        content.glyphs[0].append(
            Phrase(word.text, in_points(box), in_points(box).bottom - in_points(box).top)
        )
        if word.doubt:
            content.doubts.append(Doubt(in_points(box), word.text, word.doubt))
    result = page_tables(content, number, lambda area: [])
    result.look, result.text = "scan", _running_text(content.glyphs[0])
    return result


def _legible(words: list[Word]) -> list[Word]:
    """Drop the specks and the parts of drawings.

    Ink in a row of figures stays, so that its cell is not blank.
    """
    figures = [
        word.snippet.box for word in words if word.certainty > _LEAST_CERTAINTY and is_figure(word.text)
    ]
    kept = []
    for word in words:
        box = word.snippet.box
        if word.certainty > _LEAST_CERTAINTY or (word.certainty > 0.15 and _WORD_OR_SYMBOL.search(word.text)):
            kept.append(word)
        elif 0.6 * HEIGHT < word.snippet.height < 1.5 * HEIGHT:
            beside = sum(abs(box.y - other.y) < HEIGHT / 3 for other in figures)
            above = sum(other.overlap(box) > 0 and abs(other.y - box.y) < 12 * HEIGHT for other in figures)
            if beside + above >= _FIGURES_IN_ROW and above:
                kept.append(word._replace(text=word.text or UNKNOWN))
    return kept


def _placed(words: list[Word]) -> Iterator[tuple[Word, Rect]]:
    """Yield each word with the box that a font would give it.

    Sizes near the usual one are made equal to it.
    """
    sizes = [word.snippet.height / sum(_reach(word.text)) for word in words]
    figures = [size for word, size in zip(words, sizes, strict=True) if word.text[0].isdigit()]
    usual = median(figures or [HEIGHT / _CAPITAL_EMS])
    for word, size in zip(words, sizes, strict=True):
        box = word.snippet.box
        baseline = box.y + 0.3 * usual if word.text == "-" else box.bottom - _reach(word.text)[1] * size
        size = usual if word.text == "-" or abs(size / usual - 1) < _SAME_SIZE else size
        margin = _BEARING_EMS * size
        # A Chinese colon is as wide as a character, with its ink at the left.
        is_wide_colon = word.text.endswith(":") and HAN.search(word.text) is not None
        right = max(box.right, word.snippet.right) + is_wide_colon * size / 2
        yield word, Rect(box.left - margin, baseline - 0.8 * size, right + margin, baseline + 0.2 * size)


def _reach(text: str) -> tuple[float, float]:
    """Estimate how far a text's ink goes above and below its baseline, in ems."""
    level = text.partition("^")[0]
    if HAN.search(level):
        return 0.84, 0.1
    above = 0.53 if set(level) <= set("acemnorsuvwxzgpqyμ×·-., ") else _CAPITAL_EMS
    return above, 0.2 if set(level) & set("gjpqyμφ()[]") else 0.13 if "," in level else 0


def _running_text(phrases: list[Phrase]) -> str:
    """Join a page's words paragraph by paragraph, so that columns do not break up a sentence."""
    paragraphs: list[list[Phrase]] = []
    for phrase in (phrase for line in lines_of(phrases) for phrase in line):
        for paragraph in reversed(paragraphs[-30:]):
            last = paragraph[-1].box
            is_beside = (
                abs(last.y - phrase.box.y) < phrase.size / 2 and last.overlap(phrase.box) > -phrase.size
            )
            is_under = (
                phrase.box.top - last.bottom < phrase.size
                and abs(paragraph[0].box.left - phrase.box.left) < 2 * phrase.size
            )
            if is_beside or is_under:
                paragraph.append(phrase)
                break
        else:
            paragraphs.append([phrase])
    return "\n".join(joined(paragraph, " ").text for paragraph in paragraphs)

"""Keeps the pages that hold tables, each as a grid of one column: a line to a row, without sentences."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from railbook.read.grid import Grid

RUN_ON = "run-on"
"""The `layout` of such a grid."""
REBUILT = "rebuilt"
"""The `layout` of a table that was later put together from such lines."""
SENTENCES = "[prose]"
"""Stands for one or more lines that were left out."""

ROW_FIGURES = 3
"""A line with so many may be a table's row."""

_FEWEST_FIGURES = 8
_MOST_WORDS = 11
_MOST_WORDS_BESIDE_VERB = 4
_LONGEST_LINE = 2000
_PAGE_BREAK = re.compile(
    r"(?i)\s*(?:-{3,}|(?:[-=#]{2,}|<!--) ?(?:page )?\d+(?: of \d+)? ?(?:[-=]{2,}>?)?)\s*"
)
_FIGURE = re.compile(r"(?<![^\s(])[±+–-]?\d[\d.,]*(?![^\s()])")
_WORD = re.compile(r"\b[^\W\d_A-Z]{2,}\b|\b[^\W\d_][a-zа-я]+\b")
_VERB = re.compile(
    r"\b(?:is|are|was|were|be|been|can|cannot|must|should|will|may|has|have|do|does|we|you|our|your|it|"
    r"[Pp]lease|which|that|this|these|if|when(?! [A-Z])|(?:show|indicate|offer|provide|ensure|allow)s?)\b"
)
_SENTENCE = re.compile(r"[^\W\d_A-Z]{3}[.!?]\)?(?:$| [A-Z])|[a-z]{2}[,;]$|[。，]|[\u4e00-\u9fff]{20}")
_CHINESE = re.compile(r"[。，\u4e00-\u9fff]")
_TITLE = re.compile(r"\s*Table ?\d")
_GAP = re.compile(r" {3,}")


@lru_cache(maxsize=1 << 16)
def figure_count(text: str) -> int:
    return len(_FIGURE.findall(text))


def run_on_grids(lines: Mapping[int, str]) -> list[Grid]:
    """Return a one-column grid for each page that holds a table. The lines are given by number."""
    return [_grid(page) for page in _pages(lines) if _holds_table(list(page.values()))]


def is_sentence(text: str) -> bool:
    # A line of headings repeats its words.
    words = len(set(_WORD.findall(text)))
    if _TITLE.match(text) and 2 * len(re.findall(r"\b[A-Z][a-z]", text)) > words:
        return False
    if words > _MOST_WORDS or (words > _MOST_WORDS_BESIDE_VERB and _VERB.search(text)):
        return True
    return _SENTENCE.search(text) is not None and (words > 2 or _CHINESE.search(text) is not None)


def _pages(lines: Mapping[int, str]) -> Iterator[dict[int, str]]:
    page: dict[int, str] = {}
    for number, line in lines.items():
        is_mark = _PAGE_BREAK.fullmatch(line[:80]) is not None
        if is_mark or "\f" in line:
            yield page
            page = {}
        if not is_mark and line.strip():
            page[number] = line.replace("\f", "").rstrip()
    yield page


def _holds_table(lines: list[str]) -> bool:
    """Tell whether enough figures follow one another, with no more than a line of words between them."""
    run, count, wordy = 0, 0, 0
    for line in lines:
        figures = figure_count(line)
        if figures > 1 or not _WORD.search(line):
            run, count, wordy = run + figures, count + 1, 0
        elif (wordy := wordy + 1) > 1:
            run, count = 0, 0
        if run >= _FEWEST_FIGURES and count > 1:
            return True
    return False


def _grid(page: dict[int, str]) -> Grid:
    grid = Grid([], layout=RUN_ON)
    for number, line in page.items():
        kept = _without_sentences(line)
        if kept != SENTENCES or grid.rows[-1:] != [[SENTENCES]]:
            grid.rows.append([kept])
            grid.lines.append(number)
    return grid


@lru_cache(maxsize=1 << 16)
def _without_sentences(line: str) -> str:
    """Blank out the sentences in a line, since a paragraph may stand beside a table.

    The rest keeps its place.
    """
    if len(line) > _LONGEST_LINE:
        return SENTENCES
    if len(line) > 2 * _MOST_WORDS_BESIDE_VERB:
        for phrase in _GAP.split(line):
            if is_sentence(phrase):
                line = line.replace(phrase, " " * len(phrase))
    return line.rstrip() or SENTENCES

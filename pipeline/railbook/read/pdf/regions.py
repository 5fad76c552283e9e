"""Finds the tables without a frame: runs of lines with values, under lines of headings."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from railbook.read.pdf.columns import with_values_apart
from railbook.read.pdf.geometry import Line, Phrase, Rect, Ruling, em_of, extent, has_values, lines_of

_ROW_GAP = 3.2
_HEADER_GAP = 2.8
_CLOSE = 1.2
_GUTTER = 3
_UNEVEN_ENDS = 3
_SIDE_REACH = 5
_MOST_HEADER_LINES = 9
_TITLE_SIZE = 1.18
_UNIT_OR_TITLE = re.compile(r"(?i)[(（\[]?(?:units? ?[:：]|[单單]位 ?[:：]|(?:table|fig\.?|[表图圖]) ?\(?\d)")
_WORD = re.compile(r"[A-Za-z][a-z]{2}|[\u4e00-\u9fff]")
_UNIT = re.compile(r"[(（\[]?(?:mm|k?N|kgf?)(?:[-·/]?m)?[)）\]]?")
_SENTENCE = re.compile(r"(?:\b[a-z]{2,}\b[ ,.]+){6}|[\u4e00-\u9fff，,]{24}|。")


class Stretch(NamedTuple):
    """The part of a page to search, with the rules that run across all of it."""

    left: float
    right: float
    rules: list[float]


def stretches_of(horizontals: list[Ruling]) -> list[Stretch]:
    """Group horizontal rules with the same ends, since they belong to the same tables.

    The longest come first.
    """
    spans: list[Stretch] = []
    for rule in sorted(horizontals, key=lambda rule: rule.start - rule.end):
        if rule.end - rule.start < 60 or len(spans) > 60:
            break
        alike = [span for span in spans if max(abs(span.left - rule.start), abs(span.right - rule.end)) < 5]
        if alike:
            alike[0].rules.append(rule.at)
        else:
            spans.append(Stretch(rule.start, rule.end, [rule.at]))
    return spans


def blocks(phrases: list[Phrase], rules: list[float], *, of_words: bool = False) -> Iterator[list[Phrase]]:
    """Yield the phrases of each likely table.

    With `of_words`, it needs a header between rules, and no numbers.
    """
    sentences = [phrase for phrase in phrases if len(phrase.text) > 12 and _SENTENCE.search(phrase.text)]
    lines = lines_of(with_values_apart(set(phrases) - set(sentences)))
    finder = _BlockFinder(lines, [sentence.box for sentence in sentences], rules)
    index = free = 0
    while index < len(lines):
        line = lines[index]
        if len(line) > 1 and (finder.is_under_ruled_header(index) if of_words else has_values(line)):
            end = finder.body_end(index, of_words)
            body = [phrase for line in lines[index:end] for phrase in line]
            yield [*finder.header(index, free, extent(body), em_of(body)), *body]
            index = free = end
        else:
            index += 1


def unruled_blocks(phrases: list[Phrase]) -> Iterator[list[Phrase]]:
    """Yield the phrases of each likely table without rules, keeping apart two that stand side by side."""
    for block in blocks(phrases, []):
        if (gutter := _gutter(block)) is None:
            yield block
        else:
            for is_left in (True, False):
                yield from blocks([phrase for phrase in block if (phrase.box.x < gutter) == is_left], [])


def _gutter(block: list[Phrase]) -> float | None:
    """Return the x of a wide channel between two tables that end at different heights, or None."""
    em, across = em_of(block), sorted(block, key=lambda phrase: phrase.box.left)
    right = across[0].box.right
    for index, phrase in enumerate(across):
        if phrase.box.left - right > _GUTTER * em:
            sides = [
                lines_of(each for each in side if each.is_value) for side in (across[:index], across[index:])
            ]
            is_wide = all(max(map(len, lines), default=0) > 2 for lines in sides)
            if is_wide and abs(sides[0][-1][0].box.y - sides[1][-1][0].box.y) > _UNEVEN_ENDS * em:
                return (right + phrase.box.left) / 2
        right = max(right, phrase.box.right)
    return None


class _BlockFinder:
    def __init__(self, lines: list[Line], sentences: list[Rect], rules: list[float]) -> None:
        self._lines, self._sentences, self._rules = lines, sentences, rules
        self._boxes = [extent(line) for line in lines]

    def is_under_ruled_header(self, index: int) -> bool:
        if not index or not self._ruled(self._boxes[index - 1].y, self._boxes[index].y):
            return False
        above = self._boxes[index - 1]
        return self._ruled(above.top - 3 * em_of(self._lines[index]), above.y)

    def body_end(self, first: int, of_words: bool) -> int:
        """Return the index of the line after the body that starts at `first`.

        A line without values is a row if values follow it, or if it is a label close to the last row.
        """
        body, em, end = list(self._lines[first]), em_of(self._lines[first]), first + 1
        widest_gap, area = _ROW_GAP * em, self._boxes[first]
        for index in range(first + 1, len(self._lines)):
            line, box, above = self._lines[index], self._boxes[index], self._boxes[index - 1]
            gap = box.top - above.bottom
            if gap > widest_gap or index - end > 3 or self._is_barred(above, box, area):
                break
            if _is_title(line, em) or _is_new_header(line, body) or _is_out_of_step(line, body):
                break
            is_row = len(line) > 1 and (
                of_words or has_values(line) or any(phrase.is_value for phrase in line)
            )
            if is_row or (index == end and gap < _CLOSE * em and _continues(line, body)):
                body, end = (body + line)[-200:], index + 1
                widest_gap = max(widest_gap, 1.3 * gap) if is_row and gap < 6 * em else widest_gap
                area = extent(body)
        return end

    def header(self, first: int, free: int, body: Rect, em: float) -> list[Phrase]:
        """Return the phrases of the header above the body's `first` line.

        Lines before `free` are already taken.
        """
        taken: list[Line] = []
        below = self._boxes[first]
        for index in range(first - 1, max(free, first - _MOST_HEADER_LINES) - 1, -1):
            line = [phrase for phrase in self._lines[index] if phrase.box.overlap(body) > -_SIDE_REACH * em]
            if not line:
                continue
            box = extent(line)
            if (
                below.top - box.bottom > _HEADER_GAP * em
                or self._is_barred(box, below, body)
                or _is_title(line, em)
            ):
                break
            has_headings = any(len(lower) > 1 for lower in taken)
            if has_headings and self._ruled(box.y, below.y) and not self._is_upper_tier(line, taken[-1], em):
                break
            taken.append(line)
            below = box
        taken = self._without_drawing_labels(taken, em)
        while taken and self._is_caption(taken, body, em):
            taken.pop()
        return [phrase for line in taken for phrase in line]

    def _without_drawing_labels(self, taken: list[Line], em: float) -> list[Line]:
        """Drop a few symbols that stand apart above many headings, since they belong to a drawing."""
        for count in range(1, len(taken)):
            lower, upper = (
                [phrase for line in part for phrase in line] for part in (taken[:count], taken[count:])
            )
            box = extent(taken[count])
            if (
                extent(lower).top - box.bottom > _CLOSE * em
                and len(taken[count]) < max(map(len, taken[:count])) / 2
                and not any(_WORD.search(phrase.text) for phrase in upper)
                and not self._ruled(box.top - _CLOSE * em, box.y)
            ):
                return taken[:count]
        return taken

    def _is_upper_tier(self, line: Line, below: Line, em: float) -> bool:
        """Tell whether a line above a rule is more of the header, and not the labels of a drawing."""
        box = extent(line)
        if self._ruled(box.top - _HEADER_GAP * em, box.y):
            return not has_values(line)
        wordy = all(_WORD.search(phrase.text) or _UNIT.fullmatch(phrase.text) for phrase in line)
        # Symbols over a row of units: most have something under them, as a drawing's labels would not.
        paired = sum(any(phrase.box.overlap(other.box) > 0 for other in below) for phrase in line)
        in_step = paired > max(3, 0.7 * len(line)) and not has_values(line)
        ends_heading = bool(_UNIT.fullmatch(line[0].text)) and self._ruled(box.top - _SIDE_REACH * em, box.y)
        is_tier = (wordy or in_step) and (len(line) > 1 or ends_heading)
        return is_tier and extent(below).top - box.bottom < 1.5 * _CLOSE * em

    def _is_caption(self, taken: list[Line], body: Rect, em: float) -> bool:
        """Tell whether the top line is a title, or stray labels, and not a heading over some columns."""
        line, box = taken[-1], extent(taken[-1])
        if len(line) > 1:
            is_ruled = self._ruled(box.top - _HEADER_GAP * em, box.y)
            over_words = len(taken) > 1 and all(_WORD.search(phrase.text) for phrase in taken[-2])
            apart = len(taken) > 1 and extent(taken[-2]).top - box.bottom > _CLOSE * em
            return (
                not is_ruled
                and over_words
                and apart
                and not any(_WORD.search(phrase.text) for phrase in line)
            )
        if len(taken) == 1:
            return not (line[0].has_digit and box.right < body.x and body.top - box.bottom < em / 2)
        if box.left < body.left + em:
            return True
        return not self._ruled(box.top - _CLOSE * em, box.y) and (
            line[0].has_digit or extent(taken[-2]).top - box.bottom > _CLOSE * em
        )

    def _ruled(self, top: float, bottom: float) -> bool:
        return any(top < at < bottom for at in self._rules)

    def _is_barred(self, upper: Rect, lower: Rect, table: Rect) -> bool:
        return any(upper.y < box.y < lower.y and box.overlap(table) > 0 for box in self._sentences)


def _is_title(line: Line, em: float) -> bool:
    if len(line) > 2:
        return False
    return any(_UNIT_OR_TITLE.match(phrase.text) for phrase in line) or line[0].size > _TITLE_SIZE * em * 1.1


def _is_new_header(line: Line, body: list[Phrase]) -> bool:
    """Tell whether a line has words, and no number, over columns that held numbers."""
    if any(phrase.is_value for phrase in line):
        return False
    numbers = [phrase.box for phrase in body if phrase.is_value and phrase.has_digit]
    words = [phrase.box for phrase in line if not re.match(r"M\d", phrase.text)]
    return len(line) > 1 and sum(
        any(word.overlap(number) > 0 for number in numbers) for word in words
    ) >= min(2, len(line) - 1)


def _is_out_of_step(line: Line, body: list[Phrase]) -> bool:
    """Tell whether many of the line's phrases lie across two columns of the rows above."""
    return len(line) > 2 and 3 * sum(_bridges(phrase, body) for phrase in line) > len(line)


def _bridges(phrase: Phrase, body: list[Phrase]) -> bool:
    levels = [round(other.box.y) for other in body if other.box.overlap(phrase.box) > 0]
    return len(set(levels)) < len(levels)


def _continues(line: Line, body: list[Phrase]) -> bool:
    """Tell whether most phrases carry on a column with one like them, as the last model of a group does."""

    def is_alike(phrase: Phrase, other: Phrase) -> bool:
        same_kind = other.text[0] == phrase.text[0] or (other.is_value and phrase.is_value)
        return same_kind and other.box.overlap(phrase.box) > 0

    codes = [phrase for phrase in line if phrase.has_digit and not _bridges(phrase, body)]
    return 2 * sum(any(is_alike(phrase, other) for other in body) for phrase in codes) > len(line)


def without_paragraphs(block: list[Phrase]) -> list[Phrase]:
    """Leave out a column of running text that stands beside a table."""
    values = [phrase.box for phrase in block if phrase.is_value]
    wordy = [phrase.box for phrase in block if len(re.findall(r"\b[a-z]{2,}", phrase.text)) > 3]
    text = [box for box in wordy if all(box.overlap(value) < 0 for value in values)]
    return [phrase for phrase in block if sum(phrase.box.overlap(box) > 0 for box in text) < 3]

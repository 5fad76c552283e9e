"""Finds all tables of one page, with their captions."""

import re
from collections.abc import Callable, Sequence

from railbook.read.grid import CAPTION_LINES, Box, Grid
from railbook.read.pdf.content import Content
from railbook.read.pdf.geometry import (
    Phrase,
    Rect,
    around,
    em_of,
    extent,
    has_values,
    joined,
    lines_of,
)
from railbook.read.pdf.outer_columns import with_outer_columns
from railbook.read.pdf.phrases import phrases_of
from railbook.read.pdf.regions import Stretch, blocks, stretches_of, unruled_blocks, without_paragraphs
from railbook.read.pdf.results import BoxRow, PageResult, PageTable
from railbook.read.pdf.rules import lattices, rules_of, shade_edges
from railbook.read.pdf.table import ColumnFinder, RegionTable, best_table

_LEAST_GLYPHS = 12
_LEAST_QUALITY = 0.4
_LEAST_FILL = 0.3
_LEAST_FILL_WITHOUT_RULES = 0.6
_RULE_REACH = 1.6
_FRAGMENT_REACH = 3
_FOOTNOTE_REACH = 2.5
_FEWEST_TURNED_HEADINGS = 3
_TURNED_REACH = 2.5
_WORD_OR_NUMBER = re.compile(r"[A-Za-z]{3}|[\u4e00-\u9fff]{2}|(?<![A-Za-z])[02-9]|\d[.,]\d")


def page_tables(content: Content, number: int, find_columns: ColumnFinder) -> PageResult:
    """Find a page's tables, and keep the lines that are in none of them.

    The page is read in the direction of most of its text, and then in any other that has enough.
    """
    page = PageResult(number, "tables", doubts=content.doubts, height=content.height)
    taken: list[Rect] = []
    rest: dict[int, list[Phrase]] = {}

    def is_free(phrase: Phrase, quarters: int) -> bool:
        return not any(area.holds(phrase.box.turned(-quarters)) for area in taken)

    for quarters in sorted(content.glyphs, key=lambda quarters: -len(content.glyphs[quarters])):
        left = [glyph for glyph in content.glyphs[quarters] if is_free(glyph, quarters)]
        if sum(len(glyph.text) for glyph in left) < _LEAST_GLYPHS:
            rest[quarters] = phrases_of(left, [])
            continue
        view = _TurnedPage(content, quarters, taken, find_columns)
        for table in view.tables():
            page.tables.append(_found(table, view.captions(table), number, quarters))
            taken.append(table.area.turned(-quarters))
        rest[quarters] = view.free
    for quarters, phrases in rest.items():
        lines = lines_of(phrase for phrase in phrases if is_free(phrase, quarters))
        page.loose += [
            [Phrase(phrase.text, phrase.box.turned(-quarters), phrase.size) for phrase in line]
            for line in lines
            if len(line) > 1 or line[0].has_digit
        ]
    page.loose.sort(key=lambda line: line[0].box.y)
    return page


def _found(table: RegionTable, captions: list[str], number: int, quarters: int) -> PageTable:
    boxes: list[Sequence[Box]] = [
        BoxRow(number, (edge for box in row for edge in box.turned(-quarters))) for row in table.boxes
    ]
    return PageTable(
        Grid(table.rows, captions, boxes=boxes, merges=table.merges),
        table.header_rows,
        table.method,
        table.quality,
    )


class _TurnedPage:
    """The page turned so that one direction of its text is upright."""

    def __init__(
        self, content: Content, quarters: int, taken: list[Rect], find_columns: ColumnFinder
    ) -> None:
        shades = [shade.turned(quarters) for shade in content.shades]
        self._rules = rules_of((stroke.turned(quarters) for stroke in content.strokes), shades)
        self._spans = stretches_of(self._rules.horizontal + shade_edges(shades))
        self._frames = sorted(
            lattices(self._rules), key=lambda area: (area.right - area.left) * (area.bottom - area.top)
        )
        self._is_scan = content.is_scan
        self._glyphs = content.glyphs[quarters]
        self._find_columns = find_columns if quarters == 0 else lambda area: []
        self._tables: list[RegionTable] = []
        self.free = phrases_of(self._glyphs, self._rules.vertical)
        self._sideways = [
            Phrase(phrase.text, phrase.box.turned(quarters - other), phrase.size)
            for other, glyphs in content.glyphs.items()
            if other != quarters and len(glyphs) < len(self._glyphs)
            for phrase in phrases_of(glyphs, [])
        ]
        for area in taken:
            self._remove(area.turned(quarters))

    def tables(self) -> list[RegionTable]:
        """Find the tables by frames first, then by horizontal rules, and last by alignment alone."""
        partial = [frame for frame in self._frames if not self._take_frame(frame, whole=True)]
        for span in self._spans:
            self._take_between_rules(span, of_words=False)
        for frame in partial:
            self._take_frame(frame, whole=False)
        for span in self._spans:
            self._take_between_rules(span, of_words=True)
        for block in list(unruled_blocks(self.free)):
            self._take(_padded(without_paragraphs(block) or block), _stands_without_rules)
        return _in_reading_order(self._tables)

    def captions(self, table: RegionTable) -> list[str]:
        """Return the lines above a table, without a drawing's labels, and any unit line just beneath it."""
        area = table.area
        over = [
            other.area.bottom
            for other in self._tables
            if other.area.y < area.top and other.area.overlap(area) > 0
        ]
        beside = [phrase for phrase in self.free if phrase.box.overlap(area) > 0 and _is_wordy(phrase)]
        above = [
            phrase
            for phrase in beside
            if all(phrase.box.y > bottom for bottom in over) and phrase.box.y < area.top
        ]
        captions = [joined(line, " ").text for line in lines_of(above)][-CAPTION_LINES:]
        under = [
            phrase.text for phrase in beside if 0 < phrase.box.y - area.bottom < _FOOTNOTE_REACH * phrase.size
        ]
        return [text for text in under if text.startswith(("Unit", "单位", "單位"))] + captions

    def _take_frame(self, frame: Rect, whole: bool) -> bool:
        """Try to make a table of a frame, and tell whether that worked.

        With `whole`, the frame must hold both the header and the values; rules may frame just one of them.
        """
        lines = lines_of(phrase for phrase in self.free if frame.holds(phrase.box))
        with_values = [len(line) > 1 and has_values(line) for line in lines]
        if len(lines) < 2 or (whole and (with_values[0] or not any(with_values))):
            return False
        framed = [other for other in self._frames if other != frame]
        outside = [phrase for phrase in self.free if not any(other.holds(phrase.box) for other in framed)]
        wider = with_outer_columns(frame, lines, outside)
        return self._take(wider, lambda table: True) or (
            wider != frame and self._take(frame, lambda table: True)
        )

    def _take_between_rules(self, span: Stretch, of_words: bool) -> None:
        inside = [
            phrase
            for phrase in self.free
            if span.left - 3 <= phrase.box.left and phrase.box.right <= span.right + 3
        ]
        for block in list(blocks(inside, span.rules, of_words=of_words)):
            box, reach = _padded(block), _RULE_REACH * em_of(block)
            near = [at for at in span.rules if box.top - reach <= at <= box.bottom + reach]
            is_wide = box.right - box.left > 0.4 * (span.right - span.left)
            if len(near) > of_words and is_wide and not self._goes_on_beside(block, span):
                top = max((at for at in near if at < box.top + reach / 4), default=box.top)
                bottom = min((at for at in near if at > box.bottom - reach / 4), default=box.bottom)
                self._take(Rect(span.left, top, span.right, bottom), _stands_between_rules)

    def _goes_on_beside(self, block: list[Phrase], span: Stretch) -> bool:
        """Tell whether the rules run across only some columns of a wider table."""
        box, em = extent(block), em_of(block)
        others = [other for other in self._spans if min(other.right, span.right) < max(other.left, span.left)]
        rows = [line[0].box.y for line in lines_of(block) if has_values(line)]
        top = max(box.top, min(rows, default=box.top) - _RULE_REACH * em)
        ruled = [other for other in others if any(top < at < box.bottom for at in other.rules)]
        beside = [
            phrase.box.y
            for phrase in self.free
            if phrase.has_digit and len(phrase.text) < 20 and -8 * em < phrase.box.overlap(box) < 0
            if not any(other.left < phrase.box.x < other.right for other in ruled)
        ]
        return sum(any(abs(y - row) < em / 8 for y in beside) for row in rows) > 0.35 * len(rows) > 0

    def _take(self, area: Rect, stands: Callable[[RegionTable], bool]) -> bool:
        area = self._with_turned_headings(area)
        phrases = [phrase for phrase in self.free + self._sideways if area.holds(phrase.box)]
        if len(phrases) < 4 or (stands is not _stands_without_rules and self._is_fragment(area)):
            return False
        table = best_table(area, phrases, self._rules, self._find_columns)
        if not table or len(table.rows) < 2 or table.quality < _LEAST_QUALITY or table.fill < _LEAST_FILL:
            return False
        if not stands(table) or (self._is_scan and not _is_legible(table)):
            return False
        self._tables.append(table)
        self._remove(area)
        return True

    def _is_fragment(self, area: Rect) -> bool:
        """Tell whether values go on right beside or under an area of a picture, whose rules may break."""
        values = [phrase for phrase in self.free if phrase.is_value] if self._is_scan else []
        inside = lines_of(phrase for phrase in values if area.holds(phrase.box))
        if not inside:
            return False
        em = em_of(inside[0])
        wider = area._replace(left=area.left - _FRAGMENT_REACH * em, right=area.right + _FRAGMENT_REACH * em)
        beside = lines_of(each for each in values if wider.holds(each.box) and not area.holds(each.box))
        under = sum(
            area._replace(top=area.bottom, bottom=area.bottom + em).holds(each.box) for each in values
        )
        return len(beside) > max(len(inside) / 4, 1) or under > max(len(inside[-1]) / 2, 2)

    def _with_turned_headings(self, area: Rect) -> Rect:
        """Extend an area upwards over the headings that are turned to fit narrow columns."""
        if len(self._sideways) < _FEWEST_TURNED_HEADINGS:
            return area
        lines = lines_of(phrase for phrase in self.free if area.holds(phrase.box))
        first = next((line for line in lines if len(line) > 1 and has_values(line)), None)
        if not first:
            return area
        reach = _TURNED_REACH * em_of(first)
        over = [
            phrase.box
            for phrase in self._sideways
            if phrase.box.bottom < first[0].box.y and any(phrase.box.overlap(cell.box) > 0 for cell in first)
        ]
        near = [box for box in over if box.bottom > area.top - reach]
        if len(near) < max(_FEWEST_TURNED_HEADINGS, len(first) / 5):
            return area
        return area._replace(top=min(area.top, around(near).top - 1))

    def _remove(self, area: Rect) -> None:
        self.free = [phrase for phrase in self.free if not area.holds(phrase.box)]
        self._sideways = [phrase for phrase in self._sideways if not area.holds(phrase.box)]


def _padded(block: list[Phrase]) -> Rect:
    box, margin = extent(block), em_of(block) / 5
    return Rect(box.left - margin, box.top - margin, box.right + margin, box.bottom + margin)


def _stands_between_rules(table: RegionTable) -> bool:
    body = len(table.rows) - table.header_rows
    return body > 1 or (table.header_rows > 0 and table.fill > 0.9)


def _stands_without_rules(table: RegionTable) -> bool:
    """Tell whether a table is large and full enough to count on alignment alone.

    Labels line up by chance too.
    """
    body, width = len(table.rows) - table.header_rows, len(table.rows[0])
    is_large = (body > 2 and body * width >= 8) or (table.header_rows > 0 and width > 3)
    is_dense = table.fill >= _LEAST_FILL_WITHOUT_RULES or (body > 3 and width > 5 and table.header_rows > 0)
    return is_large and is_dense


def _is_legible(table: RegionTable) -> bool:
    """Tell whether most cells hold a word or a number.

    OCR reads a drawing as single letters between rules.
    """
    cells = {
        (box, text)
        for row in zip(table.boxes, table.rows, strict=True)
        for box, text in zip(*row, strict=True)
    }
    texts = [text for _, text in cells if text.strip("-●○")]
    return 2 * sum(_WORD_OR_NUMBER.search(text) is not None for text in texts) > max(len(texts), 5)


def _is_wordy(phrase: Phrase) -> bool:
    return sum(character.isalpha() * (1 if character.isascii() else 2) for character in phrase.text) > 2


def _in_reading_order(tables: list[RegionTable]) -> list[RegionTable]:
    """Sort tables down the page, and from left to right where they stand side by side."""
    bands: list[list[RegionTable]] = []
    for table in sorted(tables, key=lambda table: table.area.top):
        if bands and table.area.top < around(other.area for other in bands[-1]).y:
            bands[-1].append(table)
        else:
            bands.append([table])
    return [table for band in bands for table in sorted(band, key=lambda table: table.area.left)]

"""Finds a table that the text gives column by column: all the names, and then each column's values."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from railbook.normalize.bodies.text.finding import since_sentence
from railbook.normalize.bodies.text.lines import TextLine, Token, parts_of
from railbook.normalize.tokens.cells import TOKEN, Kind
from railbook.normalize.tokens.names import leading_names, size_in, stack_in
from railbook.read.extracted.pages import SENTENCES

_FEWEST_COLUMNS = 4
_MOST_MISFITS = 2
_NAME_INSIDE = re.compile(r"(?<!\S)[A-Z]{2,8} ?[1-9]")
_VALUES = (Kind.NUMBER, Kind.PRODUCT, Kind.THREAD, Kind.NIPPLE, Kind.DASH)


class TableByColumn(NamedTuple):
    """A table whose text was copied column by column: first all names, then each column's values."""

    names: list[TextLine]
    """A line for each model, with nothing but its name."""
    cells: list[list[Token]]
    """For each column, a token for each model."""
    header: list[TextLine]
    """The lines above the names, and the words between the columns."""
    lines: list[TextLine]


def tables_by_column(lines: Sequence[TextLine]) -> Iterator[TableByColumn]:
    """Yield each run of model names that is followed by columns with one value for each name."""
    for _, group in groupby(lines, key=lambda line: line.page):
        page, start = list(group), 0
        for is_names, run in groupby(range(len(page)), key=lambda at: bool(_names_on(page[at]))):
            places = list(run)
            names = [name for at in places for name in _names_on(page[at])] if is_names else []
            # The blocks of one size may be stacked in a row, but not those of several.
            if places[0] < start or len({_size(name.text) for name in names}) < 2:
                continue
            # Between two rows of values, they are the names of those rows.
            if places[0] and (before := parts_of(page[places[0] - 1].text)).is_values and before.tokens:
                continue
            above = since_sentence(page[start : places[0]])
            cells, words, taken = _columns(page[places[-1] + 1 :], len(names))
            if len(cells) >= _FEWEST_COLUMNS:
                start = places[-1] + 1 + taken
                yield TableByColumn(names, cells, above + words, page[places[0] : start])


def _names_on(line: TextLine) -> list[TextLine]:
    """Return the names that a line ends with, if it has no value. A heading may stand before several."""
    if not (first := _NAME_INSIDE.search(line.text)):
        return []
    names, end = leading_names(line.text[first.start() :])
    before, after = line.text[: first.start()], line.text[first.start() + end :]
    if after.strip() or any(map(str.isdigit, before)) or (before.strip() and len(names) < 2):
        return []
    return [line._replace(text=name) for name in names]


def _size(name: str) -> int | None:
    return next((size_in(names[0]) for names in stack_in(name, any_vendor=True)), None)


def _columns(lines: list[TextLine], count: int) -> tuple[list[list[Token]], list[TextLine], int]:
    """Cut the values into columns of `count`. Returns them, the words between them, and the lines taken."""
    cells: list[list[Token]] = []
    words: list[TextLine] = []
    end = misfits = 0
    for heading, values, last in _headed_runs(lines):
        if values and not len(values) % count:
            cells += [values[at : at + count] for at in range(0, len(values), count)]
            words, end, misfits = words + heading, last, 0
        elif (misfits := misfits + 1) > _MOST_MISFITS:
            break
    return cells, words, end


def _headed_runs(lines: list[TextLine]) -> Iterator[tuple[list[TextLine], list[Token], int]]:
    """Yield each run of values, with the words before it and the number of lines up to its end."""
    heading: list[TextLine] = []
    values: list[Token] = []
    at = 0
    for at, line in enumerate([*lines, TextLine(0, SENTENCES, 0)]):
        own = _trailing_values(line, [each.text for each in lines[at + 1 : at + 2]], values)
        words = line.text[: own[0].start] if own else line.text
        if values and words.strip():
            yield heading, values, at
            heading, values = [], []
        if line.text == SENTENCES or (parts_of(line.text).names and len(own) < 2):
            return
        heading += [line._replace(text=words)] * bool(words.strip())
        values += own


def _trailing_values(line: TextLine, below: list[str], before: list[Token]) -> list[Token]:
    """Return the values at a line's end. `M1` among numbers is a heading, and so is the 1 of `L 1`."""
    matches = list(TOKEN.finditer(line.text))
    tokens = [Token(found[0], Kind[found.lastgroup or ""], *found.span(), line.number) for found in matches]
    beside = [*before[-1:], *tokens, *(token for text in below for token in parts_of(text).tokens[:1])]
    has_threads = sum(token.kind is Kind.THREAD for token in beside) > 1
    words = [
        at
        for at, token in enumerate(tokens)
        if token.kind not in _VALUES or (token.kind is Kind.THREAD and not has_threads)
    ]
    values = tokens[words[-1] + 1 :] if words else tokens
    return [] if words and len(values) == 1 and len(values[0].text) == 1 else values

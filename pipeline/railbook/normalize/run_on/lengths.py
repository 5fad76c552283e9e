"""Finds tables of standard lengths, with a column for each rail, in run-on text.

The text does not show where a column ends.

The lengths come column by column, row by row, or first one way and then the other. In a column they rise, and
each is a whole number of pitches and two end distances.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from railbook.normalize.bodies.rebuilt import Text
from railbook.normalize.bodies.text.lines import is_laid_out
from railbook.normalize.run_on.found import FoundTable
from railbook.normalize.run_on.pages import Atom, TextPage, flowing
from railbook.normalize.vocabulary import words_beside
from railbook.read.grid import LeftOut

KIND = "rail_lengths"

_WORDS = words_beside(__file__)
_RAIL = re.compile(rf"\s*({_WORDS['rail']})")
_MOST_MISFITS = 2
_MOST_STEPS = 100_000
_MOST_LENGTHS = 900
_FOOTNOTE_DOUBT = "It is printed as {}. The last digit is taken for a footnote's mark."


class _RailHeading(NamedTuple):
    text: str
    x: float


class _RailHoleSpacing(NamedTuple):
    pitch: float
    end: float

    def misfits(self, length: float) -> bool:
        return bool(self.pitch and self.end and round((length - 2 * self.end) / self.pitch, 6) % 1)


class _Partial(NamedTuple):
    columns: tuple[int, ...]
    """For each length so far."""
    last: tuple[float, ...]
    """Each column's longest so far. Infinite once it has ended."""
    by_rows: bool
    misfits: int


def length_tables(page: TextPage, decimal_comma: bool) -> Iterator[FoundTable]:
    for found in re.finditer(_WORDS["start"], page.text):
        start = page.header_start(found.start())
        names, end = _names(page, start, found)
        if names and (table := _table(page, start, names, end, decimal_comma)):
            yield table


def _names(page: TextPage, start: int, heading: re.Match[str]) -> tuple[list[_RailHeading], int]:
    """Read the rails' names after a heading, and return them with the offset after them.

    Their letters may have a line of their own above their sizes.
    """
    text = page.text[: heading.start()].ljust(heading.end()) + page.text[heading.end() :]
    at = start if re.fullmatch(r"[A-Z\s]*", text[start : heading.start()]) else heading.end()
    if rows := re.compile(_WORDS["rails_in_two_rows"]).match(text, at):
        letters, sizes = rows[1].split(), list(re.compile(r"\S+").finditer(text, *rows.span(2)))
        pairs = zip(letters, sizes, strict=True) if len(letters) == len(sizes) else ()
        return [_RailHeading(f"{one} {size[0]}", page.x(*size.span())) for one, size in pairs], rows.end()
    names, at = [], heading.end()
    while name := _RAIL.match(text, at):
        names.append(_RailHeading(flowing(name[1]), page.x(*name.span(1))))
        at = name.end()
    return names, at


def _table(
    page: TextPage, start: int, names: Sequence[_RailHeading], at: int, decimal_comma: bool
) -> FoundTable | None:
    """Build a table from the lengths at the offset `at` and the rows of facts below them, or return None.

    A length that fits no single rail is left out and reported.
    """
    lengths, at = _cells(page, at, _MOST_LENGTHS)
    # In a page's layout the heading stands halfway down its lengths.
    heading = re.compile(_WORDS["lengths"]).match(page.text, at)
    if not heading:
        return None
    more, at = _cells(page, heading.end(), _MOST_LENGTHS)
    lengths += more
    facts: dict[str, list[Text]] = {}
    for row, pattern in _WORDS["rows"].items():
        if label := re.compile(rf"\s*({pattern})").match(page.text, at):
            atoms, at = _cells(page, label.end(), len(names) + 1)
            # A drawing's figures may follow the last row.
            if row == "longest" and len(atoms) > len(names) and "\n" in page.text[atoms[-2].end : at]:
                atoms.pop()
            if len(atoms) != len(names):
                return None
            facts[row] = [
                Text(flowing(label[1]), page.line_at(label.start(1)).number),
                *map(page.cell, atoms),
            ]
    if not lengths or not facts:
        return None

    def figures(cells: Sequence[Text | Atom]) -> list[float]:
        return [_figure(cell.text, decimal_comma) for cell in cells]

    pitches, ends = (
        figures(facts[row][1:]) if row in facts else [0] * len(names) for row in ("pitch", "end")
    )
    rails = list(map(_RailHoleSpacing, pitches, ends))
    if is_laid_out([page.line_at(atom.start) for atom in lengths]):
        xs = [name.x for name in names]
        nearest = [
            min(range(len(xs)), key=lambda at: abs(xs[at] - page.x(one.start, one.end))) for one in lengths
        ]
        columns = [
            None if rails[at].misfits(length) else at
            for at, length in zip(nearest, figures(lengths), strict=True)
        ]
    else:
        columns = _agreed_columns(figures(lengths), rails)
    if "longest" in facts:
        facts["longest"][1:] = _without_marks(facts, max(figures(lengths)), decimal_comma)
    line = page.line_at(start).number
    stacks = [
        [page.cell(atom) for atom, own in zip(lengths, columns, strict=True) if own == at]
        for at in range(len(names))
    ]
    rows = [
        [Text("Model No.", line), *(Text(name.text, line) for name in names)],
        *([Text("Standard length", line), *row] for row in zip_longest(*stacks, fillvalue=Text("", line))),
        *facts.values(),
    ]
    unplaced = [
        atom for atom, column in zip(lengths, columns, strict=True) if column is None and atom.shape != "dash"
    ]
    cause = f"no single rail fits the lengths {', '.join(dict.fromkeys(atom.text for atom in unplaced))}"
    left_out = [LeftOut(f"line {page.cell(atom).line}", cause) for atom in unplaced[:1]]
    return FoundTable(KIND, rows, start, at, [], left_out)


def _cells(page: TextPage, offset: int, most: int) -> tuple[list[Atom], int]:
    """Return up to `most` numbers and dashes from this offset on, and the offset after them."""
    first = page.index_at(offset)
    atoms = page.atoms[first : first + most]
    atoms = atoms[: next((at for at, atom in enumerate(atoms) if atom.shape not in ("number", "dash")), most)]
    return atoms, atoms[-1].end if atoms else offset


def _figure(text: str, decimal_comma: bool) -> float:
    found = re.search(r"[\d.,]+", text)
    plain = re.sub(r"\." if decimal_comma else ",", "", found[0]).replace(",", ".") if found else ""
    return float(plain) if re.fullmatch(r"\d+(?:\.\d+)?", plain) else 0


def _without_marks(
    facts: dict[str, list[Text]], longest_listed: float, decimal_comma: bool
) -> Iterator[Text]:
    """Yield the maximum lengths without their footnote marks. In the text, 250⁴ has become 2504."""
    standards = facts.get("longest_standard", [])[1:]
    for cell, standard in zip_longest(facts["longest"][1:], standards):
        length = _figure(cell.text, decimal_comma)
        expected = _figure(standard.text, decimal_comma) if standard else longest_listed
        if cell.text[-1] in "123456789" and length > 5 * expected:
            yield Text(cell.text[:-1], cell.line, _FOOTNOTE_DOUBT.format(cell.text))
        else:
            yield cell


def _agreed_columns(lengths: Sequence[float], rails: Sequence[_RailHoleSpacing]) -> list[int | None]:
    """Return each length's column, or None where the readings with the fewest misfits do not agree on it."""
    for misfits in range(_MOST_MISFITS + 1):
        steps = list(islice(_search(lengths, rails, misfits), _MOST_STEPS))
        readings = [columns for columns in steps if columns]
        if len(steps) == _MOST_STEPS:
            break
        if readings:
            return [options[0] if len(set(options)) == 1 else None for options in zip(*readings, strict=True)]
    return [None] * len(lengths)


def _search(
    lengths: Sequence[float], rails: Sequence[_RailHoleSpacing], most_misfits: int
) -> Iterator[tuple[int, ...]]:
    """Search the ways to deal the lengths out among the rails, each as the column of every length.

    A step that completes no way yields an empty tuple, so that the caller can limit the steps.
    """
    waiting = [_Partial((), (0,) * len(rails), by_rows, 0) for by_rows in (False, True)]
    while waiting:
        partial = waiting.pop()
        if len(partial.columns) == len(lengths):
            yield partial.columns if len(set(partial.columns)) == len(rails) else ()
            continue
        yield ()
        length = lengths[len(partial.columns)]
        for column, last, by_rows in _next_columns(partial):
            # A dash fills a row, and ends its column.
            misfits = partial.misfits + (bool(length) and rails[column].misfits(length))
            if (length > last[column] or (by_rows and not length)) and misfits <= most_misfits:
                longer = (*last[:column], length or last[column], *last[column + 1 :])
                waiting.append(_Partial((*partial.columns, column), longer, by_rows, misfits))


def _next_columns(partial: _Partial) -> Iterator[tuple[int, tuple[float, ...], bool]]:
    """Yield each column that the next length may go to, with the search's `last` and `by_rows` after it."""
    count, last = len(partial.last), partial.last
    if not partial.columns:
        yield 0, last, partial.by_rows
        return
    current = partial.columns[-1]
    if not partial.by_rows:
        yield from ((column, last, False) for column in (current, current + 1) if column < count)
        heights = [partial.columns.count(column) for column in range(count)] if current == count - 1 else [0]
        # Rows can follow columns that were cut off at one height.
        if 2 * heights.count(max(heights)) <= count or not heights[0]:
            return
        last = tuple(
            one if height == max(heights) else float("inf") for one, height in zip(last, heights, strict=True)
        )
    for step in range(1, count + 1):
        column = (current + step) % count
        yield column, last, True
        if not last[column]:
            return
        last = (*last[:column], float("inf"), *last[column + 1 :])

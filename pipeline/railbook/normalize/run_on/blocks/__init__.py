"""Block tables in run-on text become grids with a row for each model.

The header gives the columns that there may be (`header`), and each row is searched for the readings that fit
them (`cells`, `sources`, `search`). A cell is kept where all those readings agree (`bodies`, `halves`).
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from railbook.model_names import canonical
from railbook.normalize.blocks.physics import OUTLINE
from railbook.normalize.run_on.blocks.bodies import LabelledRow, labelled_rows, left_reader, right_reader
from railbook.normalize.run_on.blocks.halves import Half, read_half
from railbook.normalize.run_on.blocks.header import Header
from railbook.normalize.run_on.blocks.writing import block_grid
from railbook.normalize.run_on.grids import RebuiltGrid
from railbook.normalize.run_on.lines import Line, is_laid_out, parts_of
from railbook.normalize.vendors import Vendor
from railbook.read.extracted.pages import SENTENCES

_FEWEST_VALUES = 6
_FEWEST_COLUMNS = 5
_FEWEST_HEADER_LINES = 3
_MOST_HEADER_LINES = 90
_MOST_LINES_ABOVE_HEADING = 7
_MOST_LOOSE_PARTS = 2
# Between two halves there are the drawings and notes of two pages.
_MOST_LINES_BETWEEN = 300
_LABEL_HEADING = re.compile(r"(?i)\b(?:model(?!s)|designation|part n(?:umber|o))\b|型[号號]")
_DIMENSIONS_HEADING = re.compile(r"(?i)dimension|尺寸")
_RATINGS_HEADING = re.compile(r"(?i)rating|[额額]定")
_UPPER_HEADING = re.compile(
    r"(?i)\S {3,}.*(?:dimension|basic|static|尺寸|基本)|(?:dimension|basic|static).* {3,}\S"
)
_RAIL = {"rail_width_mm", "rail_height_mm"}
_FAMILY = re.compile(r"[A-Z]+-?[0-9]*")


class _Body(NamedTuple):
    lines: list[Line]
    above: list[Line]
    """The lines that may be its header."""

    @property
    def first_name(self) -> str:
        return next(map(canonical, parts_of(self.lines[0].text).names), "")


class _Table(NamedTuple):
    rows: list[LabelledRow]
    halves: list[Half]
    bodies: list[_Body]
    meanings: set[str]

    @property
    def families(self) -> set[str]:
        names = (
            canonical(name) for row in self.rows for line in row.labels for name in parts_of(line.text).names
        )
        return {found[0] for name in names if (found := _FAMILY.match(name))}


def block_grids(lines: Sequence[Line], vendor: Vendor, decimal_comma: bool) -> list[RebuiltGrid]:
    bodies = list(_bodies(lines))
    tables = [
        table
        for at, body in enumerate(bodies)
        if body.first_name and (table := _table(body, bodies[at + 1 : at + 4], vendor, decimal_comma))
    ]
    # Bushings and ball screws have outlines and ratings too, but no rail.
    on_rails = {family for table in tables if table.meanings >= _RAIL for family in table.families}
    return [
        block_grid(
            table.rows, table.halves, [line for body in table.bodies for line in body.above + body.lines]
        )
        for table in tables
        if table.families <= on_rails or not vendor.symbols("")
    ]


def _bodies(lines: Sequence[Line]) -> Iterator[_Body]:
    above: list[Line] = []
    for (is_values, _), group in groupby(lines, key=lambda line: (parts_of(line.text).is_values, line.page)):
        run = list(group)
        if not is_values or sum(len(parts_of(line.text).tokens) for line in run) < _FEWEST_VALUES:
            above += run
            continue
        first = next((at for at, line in enumerate(run[:3]) if parts_of(line.text).names), 0)
        yield _Body(run[first:], _header_lines((above + run[:first])[-_MOST_HEADER_LINES:], run[first]))
        above = []


def _header_lines(above: list[Line], first: Line) -> list[Line]:
    """From the labels' heading or the first heading over a group. A drawing's symbols stand before those."""
    breaks = [at for at, line in enumerate(above) if line.text == SENTENCES or line.page != first.page]
    above = above[breaks[-1] + 1 :] if breaks else above
    starts = (_LABEL_HEADING,) * bool(parts_of(first.text).names) + (_DIMENSIONS_HEADING, _RATINGS_HEADING)
    found = (at for heading in starts for at in reversed(range(len(above))) if heading.search(above[at].text))
    start = next(found, max(len(above) - _FEWEST_HEADER_LINES, 0))
    if is_laid_out(above[start:]):
        # There a heading stands halfway down the rows that it spans.
        reach = range(max(start - _MOST_LINES_ABOVE_HEADING, 0), start)
        start = next((at for at in reach if _UPPER_HEADING.search(above[at].text)), start)
    return above[start:]


def _table(body: _Body, following: Sequence[_Body], vendor: Vendor, decimal_comma: bool) -> _Table | None:
    symbols = vendor.symbols(body.first_name)
    header = Header(body.above, symbols)
    rows = labelled_rows(body.lines)
    if not _may_be_of_blocks(header, bool(symbols)):
        return None
    left = read_half(header.layouts(), left_reader(rows, decimal_comma))
    if not left:
        return None
    table = _Table(rows, [left], [body], {column.meaning for column in left.columns})
    for other in following if not _has_ratings(header) else ():
        if other.first_name or other.lines[0].number - body.lines[-1].number > _MOST_LINES_BETWEEN:
            break
        header = Header(other.above, symbols)
        if _has_ratings(header) and len(header.loose_parts) <= _MOST_LOOSE_PARTS:
            known = [read.figures or row.sizes for read, row in zip(left.rows, rows, strict=True)]
            table.meanings.update(column.meaning for column in header.columns)
            if right := read_half(header.layouts(), right_reader(other.lines, known, decimal_comma)):
                table.halves.append(right)
                table.bodies.append(other)
            break
    return table


def _has_ratings(header: Header) -> bool:
    return any(column.group == "rating" for column in header.columns)


def _may_be_of_blocks(header: Header, is_mapped: bool) -> bool:
    if len(header.loose_parts) > _MOST_LOOSE_PARTS:
        return False
    if not is_mapped:
        return len(header.columns) >= _FEWEST_COLUMNS
    meanings = {column.meaning for column in header.columns}
    only_ratings = all(column.group in ("rating", "moment", "mass", "rail") for column in header.columns)
    return meanings >= set(OUTLINE) or (_has_ratings(header) and (only_ratings or meanings >= _RAIL))

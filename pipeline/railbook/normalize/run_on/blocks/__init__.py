"""Block tables in run-on text become grids with a row for each model.

The header gives the columns that there may be (`header`), and each row is searched for the readings that fit
them (`cells`, `sources`, `search`). A cell is kept where all those readings agree (`bodies`, `halves`).
"""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from railbook.normalize.blocks.physics import OUTLINE
from railbook.normalize.blocks.size_checks import WRONG_LINES
from railbook.normalize.run_on.blocks.bodies import (
    BodyReader,
    left_reader,
    placed_reader,
    right_reader,
)
from railbook.normalize.run_on.blocks.finding import Body, bodies_in
from railbook.normalize.run_on.blocks.halves import Half, read_half
from railbook.normalize.run_on.blocks.header import Header
from railbook.normalize.run_on.blocks.labels import LabelledRow, are_out_of_step, labelled_rows
from railbook.normalize.run_on.blocks.placed import placed_rows
from railbook.normalize.run_on.blocks.search import Figures
from railbook.normalize.run_on.blocks.writing import block_grid
from railbook.normalize.run_on.grids import RebuiltGrid
from railbook.normalize.run_on.lines import Line, is_laid_out
from railbook.normalize.vendors import Vendor

_FEWEST_COLUMNS = 5
_MOST_LOOSE_PARTS = 2
# Between two halves there are the drawings and notes of two pages.
_MOST_LINES_BETWEEN = 300
_MOST_BODIES_BETWEEN = 3
_RAIL = {"rail_width_mm", "rail_height_mm"}


class _Table(NamedTuple):
    rows: list[LabelledRow]
    halves: list[Half]
    lines: list[Line]
    meanings: set[str]
    unused: list[Line]
    """Labels after the last row: a drawing's, or those of models whose cells are all merged."""

    @property
    def families(self) -> set[str]:
        return {family for row in self.rows for family in row.families}


def block_grids(lines: Sequence[Line], vendor: Vendor, decimal_comma: bool) -> list[RebuiltGrid]:
    bodies = list(bodies_in(lines))
    tables = [
        table
        for at, body in enumerate(bodies, start=1)
        if body.first_name
        and (table := _table(body, bodies[at : at + _MOST_BODIES_BETWEEN], vendor, decimal_comma))
    ]
    # Bushings and ball screws have outlines and ratings too, but no rail.
    on_rails = {family for table in tables if table.meanings >= _RAIL for family in table.families}
    return [
        block_grid(
            [label for row in table.rows for label in row.labels], table.halves, table.lines, table.unused
        )
        for table in tables
        if table.families <= on_rails or vendor.is_new
    ]


def _table(body: Body, following: Sequence[Body], vendor: Vendor, decimal_comma: bool) -> _Table | None:
    symbols = vendor.symbols(body.first_name)
    header = Header(body.above, symbols)
    if not _may_be_of_blocks(header, vendor):
        return None
    rows = labelled_rows(body.lines)
    end = rows[-1].lines[-1].number
    unused = [line for line in body.lines if line.number > end]
    body = body._replace(lines=body.lines[: len(body.lines) - len(unused)])
    left = _half(header, body, left_reader(rows, decimal_comma), [row.sizes for row in rows], decimal_comma)
    if not left:
        return None
    table = _Table(rows, [left], body.above + body.lines, {column.meaning for column in left.columns}, unused)
    figures = (row.figures for row in left.rows)
    known = [list(islice(figures, len(row.labels))) for row in rows]
    for other in following if not _has_ratings(header) else ():
        header = Header(other.above, symbols)
        is_far = other.lines[0].number - body.lines[-1].number > _MOST_LINES_BETWEEN
        if is_far or (other.first_name and _may_be_of_blocks(header, vendor)):
            break
        if not other.first_name and _has_ratings(header) and len(header.loose_parts) <= _MOST_LOOSE_PARTS:
            table.meanings.update(column.meaning for column in header.columns)
            if right := _half(
                header, other, right_reader(other.lines, known, decimal_comma), known, decimal_comma
            ):
                table.halves.append(right)
                table.lines.extend(other.above + other.lines)
            break
    if are_out_of_step(body.lines + unused):
        for half in table.halves:
            half.rows[:] = [row._replace(doubt=row.doubt or WRONG_LINES) for row in half.rows]
    return table


def _half(
    header: Header, body: Body, in_order: BodyReader, known: Sequence[Sequence[Figures]], decimal_comma: bool
) -> Half | None:
    """By position where the text keeps the page's layout, unless order reads more rows without a fault."""
    models = [figures for row in known for figures in row]
    by_position = None
    if is_laid_out(body.lines) and (rows := placed_rows(body.lines, len(models))):
        read = placed_reader(rows, models, decimal_comma)
        # Blanks fit any column, so they would prove any mended header.
        is_full = all(token.text for row in rows for token in row)
        by_position = read_half(header.layouts(), read, [[figures] for figures in models], may_mend=is_full)
    if by_position and by_position.sure_rows == len(models):
        return by_position
    halves = filter(None, (by_position, read_half(header.layouts(), in_order, known)))
    return max(halves, key=lambda half: half.sure_rows, default=None)


def _has_ratings(header: Header) -> bool:
    return any(column.group == "rating" for column in header.columns)


def _may_be_of_blocks(header: Header, vendor: Vendor) -> bool:
    if len(header.loose_parts) > _MOST_LOOSE_PARTS:
        return False
    if vendor.is_new:
        return len(header.columns) >= _FEWEST_COLUMNS
    meanings = {column.meaning for column in header.columns}
    only_ratings = all(column.group in ("rating", "moment", "mass", "rail") for column in header.columns)
    return meanings >= set(OUTLINE) or (_has_ratings(header) and (only_ratings or meanings >= _RAIL))

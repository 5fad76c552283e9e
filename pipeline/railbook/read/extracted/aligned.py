"""Tables whose columns are aligned by spaces, under a header of one line and perhaps a line of units."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from railbook.read.extracted.pages import figure_count
from railbook.read.grid import CAPTION_LINES, Grid

ALIGNED = "aligned"

_FEWEST_COLUMNS = 3
_PHRASE = re.compile(r"\S+(?: \S+)*")


class _Line(NamedTuple):
    number: int
    cells: list[re.Match[str]]

    @property
    def is_figures(self) -> bool:
        return 2 * sum(bool(figure_count(cell[0])) for cell in self.cells) >= len(self.cells) > 0


def aligned_grids(lines: Mapping[int, str]) -> list[Grid]:
    """`lines` are by number."""
    filled = [_Line(number, list(_PHRASE.finditer(line))) for number, line in lines.items() if line.strip()]
    runs = [list(run) for _, run in groupby(filled, key=lambda line: line.is_figures)]
    grids = (_grid(above, body) for above, body in pairwise(runs) if body[0].is_figures)
    return [grid for grid in grids if grid]


def _grid(above: Sequence[_Line], body: Sequence[_Line]) -> Grid | None:
    """None unless each line has a cell in every column: a merged or stacked cell needs more than spaces."""
    width = len(body[0].cells)
    if len(body) > 2 and len(body[-1].cells) == 1:
        # The page's number.
        body = body[:-1]
    if width < _FEWEST_COLUMNS or len(body) < 2 or any(len(line.cells) != width for line in body):
        return None
    has_units = len(above) > 1 and len(above[-2].cells) == width >= len(above[-1].cells) >= width - 1
    before, header = above[: -1 - has_units], above[-1 - has_units :]
    if len(header[0].cells) != width or any(len(line.cells) > 1 for line in before[-2:]):
        return None
    table = [*header, *body]
    rows = [[None] * (width - len(line.cells)) + line.cells for line in table]
    columns = [[cell for cell in column if cell] for column in zip(*rows, strict=True)]
    for left, right in pairwise(columns):
        if max(cell.end() for cell in left) > min(cell.start() for cell in right):
            return None
    return Grid(
        [[cell[0] if cell else "" for cell in row] for row in rows],
        captions=[" ".join(cell[0] for cell in line.cells) for line in before[-CAPTION_LINES:]],
        lines=[line.number for line in table],
        layout=ALIGNED,
    )

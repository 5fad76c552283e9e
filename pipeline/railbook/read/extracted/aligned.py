"""Finds tables whose columns are aligned by spaces, with a gutter between each two from top to bottom."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from railbook.read.extracted.pages import figure_count
from railbook.read.grid import CAPTION_LINES, Grid

ALIGNED = "aligned"

_MOVED = "Its row does not match the others, and may have moved sideways."
_FEWEST_COLUMNS = 3
_NAME_START = 3
_MOST_HEADER_LINES = 4
_PHRASE = re.compile(r"\S+(?: \S+)*")
_THREE_CELLS = re.compile(r"\S  +\S+(?: \S+)*  +\S")
# Lines around a row in which its header and captions can stand.
_REACH = 20
_NUMBERS = re.compile(r"[\d.,]+ [\d.,]+")
_GROUPED_DIGITS = re.compile(r"\d{1,3} \d{3}")


class _SpacedLine(NamedTuple):
    number: int
    cells: list[re.Match[str]]

    @property
    def is_figures(self) -> bool:
        return 2 * sum(bool(figure_count(cell[0])) for cell in self.cells) >= len(self.cells) > 0

    def is_label_like(self, above: "_SpacedLine") -> bool:
        """Tell whether the line holds only a name that begins as the row above does.

        Its other cells may be merged.
        """
        own, other = self.cells[0], above.cells[0]
        return (
            len(self.cells) == 1
            and own.start() == other.start()
            and own[0][:_NAME_START] == other[0][:_NAME_START]
        )


class _ColumnSpan(NamedTuple):
    start: int
    end: int

    def holds(self, cell: re.Match[str]) -> bool:
        return cell.start() < self.end and cell.end() > self.start


def aligned_grids(lines: Mapping[int, str]) -> list[Grid]:
    """Return a grid for each table that spaces align in these lines, which are given by number."""
    rows = [number for number, line in lines.items() if "  " in line and _THREE_CELLS.search(line)]
    near = {number + step for number in rows for step in range(-_REACH, _REACH)}
    spaced = {
        number: line.replace("\f", "") for number, line in lines.items() if number in near and line.strip()
    }
    filled = [_SpacedLine(number, list(_PHRASE.finditer(line))) for number, line in spaced.items()]
    in_body = set()
    for above, line in pairwise(filled):
        if line.is_figures or (above.number in in_body and line.is_label_like(above)):
            in_body.add(line.number)
    runs = [list(run) for _, run in groupby(filled, key=lambda line: line.number in in_body)]
    grids = (_grid(above, body) for above, body in pairwise(runs) if body[0].number in in_body)
    return [grid for grid in grids if grid]


def _grid(above: Sequence[_SpacedLine], body: Sequence[_SpacedLine]) -> Grid | None:
    """Make a grid of lines of figures and the header above them, or return None if they do not line up."""
    if len(body) > 2 and len(body[-1].cells) == 1 and body[-1].cells[0][0].isdigit():
        # The page's number.
        body = body[:-1]
    if len(body) < 2 or len(body[0].cells) < _FEWEST_COLUMNS or any(map(_is_squeezed, body)):
        return None
    count = next((at for at, line in enumerate(reversed(above)) if len(line.cells) < 2), len(above))
    if not 0 < count <= _MOST_HEADER_LINES:
        return None
    header = above[-count:]
    columns = _columns([max(reversed(header), key=lambda line: len(line.cells)), *body])
    # A line that begins further right holds merged cells, halfway between their rows.
    if not all(columns[0].holds(line.cells[0]) and _are_apart(line, columns) for line in body):
        return None
    rows = [_row(line, columns) for line in (*header, *body)]
    # A heading over a group does not say what one column is.
    own = [row for row, line in zip(rows, header, strict=False) if 2 * len(line.cells) >= len(columns)]
    if not own or not all(map(any, list(zip(*own, strict=True))[1:])):
        return None
    moved = list(_moved(rows[count:]))
    return Grid(
        rows,
        captions=[" ".join(cell[0] for cell in line.cells) for line in above[:-count][-CAPTION_LINES:]],
        lines=[line.number for line in (*header, *body)],
        layout=ALIGNED,
        doubts={(count + at, column): _MOVED for at in moved for column in range(len(columns))},
        # Then no blank may be taken for a merged cell.
        merges=[] if moved else None,
    )


def _moved(body: list[list[str]]) -> Iterator[int]:
    """Yield the rows that may have moved sideways: they end early, or have a cell unlike its column's."""
    kinds = [[_kind(cell) for cell in row] for row in body]
    usual = [Counter(filter(None, column)).most_common(1) for column in zip(*kinds, strict=True)]
    has_moved = False
    is_last_own = any(row[-1] and "" in row for row in body)
    for at, row in enumerate(body):
        blanks = row.count("")
        ends_early = 0 < blanks < len(row) - 1 and not row[-1] and (all(row[:-blanks]) or is_last_own)
        misfits = (kind and kind != most[0][0] for kind, most in zip(kinds[at][1:], usual[1:], strict=True))
        # Blanks may be merged with the cells of the row above.
        has_moved = ends_early or any(misfits) or (has_moved and blanks > 0)
        if has_moved:
            yield at


def _kind(cell: str) -> str:
    """Class a cell as a `product` such as 6×9, a `word` or a `number`. A blank or a dash gives ""."""
    if not any(map(str.isalnum, cell)):
        return ""
    return "product" if re.match(r"[\d.,]+ ?[x×]", cell) else "word" if cell[0].isalpha() else "number"


def _is_squeezed(line: _SpacedLine) -> bool:
    """Tell whether a line has two numbers with a single space between them, which is no gutter."""
    return any(_NUMBERS.match(cell[0]) and not _GROUPED_DIGITS.fullmatch(cell[0]) for cell in line.cells)


def _columns(lines: Sequence[_SpacedLine]) -> list[_ColumnSpan]:
    columns: list[_ColumnSpan] = []
    for start, end in sorted(cell.span() for line in lines for cell in line.cells):
        if columns and start <= columns[-1].end:
            columns[-1] = columns[-1]._replace(end=max(end, columns[-1].end))
        else:
            columns.append(_ColumnSpan(start, end))
    return columns


def _are_apart(line: _SpacedLine, columns: Sequence[_ColumnSpan]) -> bool:
    return sum(any(map(column.holds, line.cells)) for column in columns) == len(line.cells)


def _row(line: _SpacedLine, columns: Sequence[_ColumnSpan]) -> list[str]:
    return [" ".join(cell[0] for cell in line.cells if column.holds(cell)) for column in columns]

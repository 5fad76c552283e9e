"""Parts a sheet into header, labels and body columns. A block table is one such half, or two."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from railbook.normalize.blocks.names import SUFFIX, Stack, stack_in
from railbook.normalize.blocks.shapes import Shape, after_hole, shape_of
from railbook.normalize.blocks.words import words_in
from railbook.normalize.sheet import Cell, Sheet

_MOST_HEADER_ROWS = 8
_MOST_LABEL_COLUMNS = 3
_FEWEST_UNLABELLED_COLUMNS = 4
_RATINGS = {"rating", "moment"}
_VALUES = (Shape.NUMBER, Shape.DASH, Shape.HOLE, Shape.THREAD, Shape.NIPPLE, Shape.TOLERANCE)
_LANDMARKS = (Shape.HOLE, Shape.THREAD, Shape.NIPPLE)


class Column(NamedTuple):
    position: int
    shape: Shape
    cells: dict[int, Cell]
    """By body row; blank cells are left out."""


class Label(NamedTuple):
    stack: Stack
    cells: list[Cell]


@dataclass
class Half:
    sheet: Sheet
    header: list[list[Cell]]
    groups: set[str]
    labels: list[Label]
    """One for each body row, or none at all."""
    columns: list[Column]
    row_count: int

    @property
    def has_ratings(self) -> bool:
        return bool(self.groups & _RATINGS)


def half_of(sheet: Sheet) -> Half | None:
    """None unless the sheet has the headings of a block table over a body of values."""
    first = next((index for index, row in enumerate(sheet.rows[:_MOST_HEADER_ROWS]) if _is_body(row)), 0)
    header = sheet.rows[:first]
    groups = {group for row in header for cell in row if cell.text for group in words_in(cell.text).groups}
    if not groups and first:
        groups = {group for caption in sheet.captions[-2:] for group in words_in(caption).groups} & _RATINGS
    if not groups:
        return None
    body = [row for row in sheet.rows[first:] if any(shape_of(cell.text) in _VALUES for cell in row)]
    label_width = _label_width(body)
    labels = _labels(body, label_width)
    if label_width and not labels:
        return None
    columns = _columns(_shifted_back(body, label_width))
    if not labels and (len(columns) < _FEWEST_UNLABELLED_COLUMNS or not _all_values(columns)):
        return None
    return Half(sheet, header, groups, labels, columns, len(body))


def _is_body(row: list[Cell]) -> bool:
    shapes = [shape_of(cell.text) for cell in row if cell.text]
    if shapes.count(Shape.NUMBER) < 2:
        return False
    return 2 * sum(shape in _VALUES for shape in shapes) > len(shapes)


def _all_values(columns: list[Column]) -> bool:
    return all(column.shape is not Shape.TEXT for column in columns)


def _label_width(body: list[list[Cell]]) -> int:
    """How many columns at the left hold model names or their endings."""
    width = 0
    for position in range(_MOST_LABEL_COLUMNS):
        texts = [row[position].text for row in body if position < len(row) and row[position].text]
        named = sum(bool(stack_in(text) or (width and SUFFIX.fullmatch(text))) for text in texts)
        if 2 * named > len([text for text in texts if shape_of(text) is not Shape.DASH]):
            width = position + 1
        elif texts:
            break
    return width


def _labels(body: list[list[Cell]], width: int) -> list[Label]:
    labels: list[Label] = []
    stem = ""
    for row in body if width else []:
        cells = [cell for cell in row[:width] if cell.text]
        stacks = [stack for cell in cells if (stack := stack_in(cell.text))]
        stem = stacks[0][0][0] if stacks else stem
        if cells and stem and SUFFIX.fullmatch(cells[-1].text):
            stack = [[stem + cells[-1].text]]
        elif len({len(stack) for stack in stacks}) == 1:
            # Names side by side, such as a steel and a stainless model, share the row.
            stack = [list(dict.fromkeys(sum(lines, []))) for lines in zip(*stacks, strict=True)]  # noqa: RUF017
        else:
            stack = []
        labels.append(Label(stack, cells))
    return labels


def _shifted_back(body: list[list[Cell]], label_width: int) -> list[dict[int, Cell]]:
    """Each row's cells by column. A row that lost its merged cells stands too far left: threads show it."""
    rows = [{cell.column: cell for cell in row[label_width:] if cell.text} for row in body]
    landmarks = [
        [(shape, position) for position, cell in row.items() if (shape := shape_of(cell.text)) in _LANDMARKS]
        for row in rows
    ]
    usual = Counter(tuple(found) for found in landmarks if found).most_common(1)
    if not usual:
        return rows
    shift, shifted_start = 0, -1
    for index, row in enumerate(rows):
        start = min(row, default=-1)
        if [shape for shape, _ in landmarks[index]] == [shape for shape, _ in usual[0][0]]:
            distances = {to - at for (_, to), (_, at) in zip(usual[0][0], landmarks[index], strict=True)}
            shift, shifted_start = distances.pop() if len(distances) == 1 else 0, start
        elif start != shifted_start:
            shift = 0
        rows[index] = {position + shift: cell for position, cell in row.items()}
    return rows


def _columns(rows: list[dict[int, Cell]]) -> list[Column]:
    columns: list[Column] = []
    for position in sorted({position for row in rows for position in row}):
        cells = {index: row[position] for index, row in enumerate(rows) if position in row}
        shapes = Counter(shape_of(cell.text) for cell in cells.values())
        telling = [shape for shape, _ in shapes.most_common() if shape not in (Shape.DASH, Shape.BLANK)]
        shape = telling[0] if telling else Shape.DASH
        if shape is Shape.HOLE:
            columns += _hole_and_length(position, cells)
        elif shape is Shape.TOLERANCE and columns:
            _append_tolerance(columns[-1], cells)
        else:
            columns.append(Column(position, shape, cells))
    return columns


def _hole_and_length(position: int, cells: dict[int, Cell]) -> list[Column]:
    parts = {index: after_hole(cell.text) for index, cell in cells.items()}
    holes = {index: cells[index]._replace(text=hole) for index, (hole, _) in parts.items()}
    lengths = {index: cells[index]._replace(text=rest) for index, (_, rest) in parts.items() if rest}
    return [
        Column(position, Shape.HOLE, holes),
        *([Column(position, Shape.NUMBER, lengths)] if lengths else []),
    ]


def _append_tolerance(column: Column, tolerances: dict[int, Cell]) -> None:
    for index, tolerance in tolerances.items():
        if cell := column.cells.get(index):
            column.cells[index] = cell._replace(
                text=f"{cell.text} {tolerance.text}", printed=f"{cell.printed} {tolerance.printed}"
            )

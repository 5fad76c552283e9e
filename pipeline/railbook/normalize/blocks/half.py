"""Parts a sheet into header, labels and body columns. A block table is one such half, or two."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from railbook.normalize.blocks.double_moments import with_double_rows_stacked
from railbook.normalize.blocks.label_columns import (
    Label,
    labels_in,
    size_column,
    with_names_first,
    with_whole_names,
)
from railbook.normalize.blocks.shapes import Shape, after_hole, is_value, shape_of
from railbook.normalize.blocks.turned import with_models_in_rows
from railbook.normalize.blocks.unit_cells import with_units_in_header
from railbook.normalize.blocks.words import fields_by_alias, name_in, words_in
from railbook.normalize.numbers import conversion
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vendors import IGNORE, Symbols, Vendor, group_of

_MOST_HEADER_ROWS = 8
_FEWEST_UNLABELLED_COLUMNS = 4
_RATINGS = {"rating", "moment"}
_LANDMARKS = (Shape.HOLE, Shape.THREAD, Shape.NIPPLE)


class Column(NamedTuple):
    position: int
    shape: Shape
    cells: dict[int, Cell]
    """By body row; blank cells are left out."""


@dataclass
class Half:
    sheet: Sheet
    header: list[list[Cell]]
    groups: set[str]
    labels: list[Label]
    """One for each body row, or none at all."""
    columns: list[Column]
    row_count: int
    is_literal: bool
    """Of a new vendor, whose column order is unknown: each column means what stands over it."""
    sizes: list[int]
    """Of each body row, if a column prints them."""
    cut_at: Cell | None
    """Where another header begins, under which the columns mean something else."""

    @property
    def has_ratings(self) -> bool:
        return bool(self.groups & _RATINGS)


def half_of(sheet: Sheet, vendor: Vendor) -> Half | None:
    """None unless the sheet has the headings of a block table over a body of values."""
    rows = with_units_in_header(with_models_in_rows(sheet.rows)) if vendor.is_new else sheet.rows
    first = next((index for index, row in enumerate(rows[:_MOST_HEADER_ROWS]) if _is_body(row)), 0)
    header = rows[: first - (vendor.is_new and first > 1 and _is_subheading(rows[first - 1]))]
    may_lack_groups = bool(sheet.grid.boxes) or vendor.is_new
    groups = {group for row in header for cell in row if cell.text for group in words_in(cell.text).groups}
    if not groups and first:
        groups = {group for caption in sheet.captions[-2:] for group in words_in(caption).groups} & _RATINGS
    if not groups and not (may_lack_groups and first):
        return None
    end = _next_header(rows, first) if vendor.is_new else len(rows)
    body = [row for row in rows[first:end] if any(is_value(cell.text) for cell in row)]
    body = with_whole_names(sheet, with_double_rows_stacked(body) if vendor.is_new else body, vendor.is_new)
    header, body = with_names_first(header, body) if vendor.is_new else (header, body)
    size_at, sizes = size_column(header, body) if vendor.is_new else (None, [])
    width, labels = labels_in(header, body, vendor.is_new, size_at)
    if width and not any(label.stack for label in labels):
        return None
    columns = _columns(
        _by_column(body, width) if sheet.grid.boxes and vendor.is_new else _shifted_back(body, width)
    )
    columns = [column for column in columns if column.position != size_at]
    if may_lack_groups:
        columns = columns if labels else _without_names(columns)
        groups |= _implied_groups(header, columns, groups, vendor.symbols(""), bool(labels or sizes))
    if not groups or (not labels and (len(columns) < _FEWEST_UNLABELLED_COLUMNS or not _all_values(columns))):
        return None
    cut_at = rows[end][0] if end < len(rows) else None
    return Half(sheet, header, groups, labels, columns, len(body), vendor.is_new, sizes, cut_at)


def _is_subheading(row: list[Cell]) -> bool:
    """A line such as "Flange type" heads the rows under it, and not a column."""
    texts = {cell.text for cell in row if cell.text}
    return len(texts) == 1 and bool(row[0].text) and not words_in(row[0].text).units


def _next_header(rows: list[list[Cell]], first: int) -> int:
    """The row of a later header that differs from the first; else the number of rows."""
    printed = [{cell.text for cell in column} | {""} for column in zip(*rows[:first], strict=True)]
    for index in range(first, len(rows) if first else 0):
        texts = [cell.text for cell in rows[index]]
        is_header = len(set(texts[1:]) - {""}) > 2 and not any(map(is_value, texts[1:]))
        if is_header and any(text not in own for text, own in zip(texts[1:], printed[1:], strict=True)):
            return index
    return len(rows)


def _implied_groups(
    header: list[list[Cell]], columns: list[Column], named: set[str], symbols: Symbols, has_labels: bool
) -> set[str]:
    """What a table holds that has no headings over its columns' symbols: their units and meanings tell."""
    implied = set()
    unknown = rated = 0
    for column in columns:
        texts = [row[column.position].text for row in header]
        stack = [words_in(text) for text in texts]
        meanings = [
            meaning
            for text in texts
            for name in (name_in(text), *words_in(text).symbols)
            for meaning in symbols.get(name, [])
        ]
        meanings += [
            field for words in stack for alias in words.aliases for field in fields_by_alias()[alias]
        ]
        possible = {group_of(meaning) for meaning in meanings if meaning != IGNORE}
        # A lone N is a symbol as often as a unit.
        is_named = any(words.symbols or words.aliases for words in stack)
        units = [unit for words in stack for unit in words.units if is_named]
        if "mm" not in units and any(conversion(unit, "N") or conversion(unit, "N·m") for unit in units):
            implied.add("rating")
            rated += 1
        elif len(possible) == 1:
            implied |= possible - {"mass"}
        else:
            unknown += not any(words.groups for words in stack)
    if has_labels and unknown >= _FEWEST_UNLABELLED_COLUMNS and "rail" not in named | implied:
        implied.add("block")
    is_enough = named or len(columns) >= _FEWEST_UNLABELLED_COLUMNS or (has_labels and rated > 1)
    return implied if is_enough else set()


def _without_names(columns: list[Column]) -> list[Column]:
    """A right half may repeat the models, or their endings, at its outer edge."""
    return columns[:-1] if columns and columns[-1].shape is Shape.TEXT else columns


def _by_column(body: list[list[Cell]], label_width: int) -> list[dict[int, Cell]]:
    return [{at: cell for at, cell in enumerate(row[label_width:], label_width) if cell.text} for row in body]


def _is_body(row: list[Cell]) -> bool:
    shapes = [shape_of(cell.text) for cell in row if cell.text]
    if shapes.count(Shape.NUMBER) < 2:
        return False
    return 2 * sum(shape not in (Shape.BLANK, Shape.TEXT) for shape in shapes) > len(shapes)


def _all_values(columns: list[Column]) -> bool:
    return all(column.shape is not Shape.TEXT for column in columns)


def _shifted_back(body: list[list[Cell]], label_width: int) -> list[dict[int, Cell]]:
    """Each row's cells by column. A row that lost its merged cells stands too far left: threads show it."""
    rows = _by_column(body, label_width)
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
        if all(label_width <= position + shift < len(body[index]) for position in row):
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

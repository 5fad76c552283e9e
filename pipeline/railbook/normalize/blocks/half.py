"""Parts a sheet into header, labels and body columns. A block table is one such half, or two."""

import re
from dataclasses import dataclass, replace

from railbook.normalize.blocks.alignment import Shifted
from railbook.normalize.blocks.body import BodyColumn, columns_of, in_their_columns, is_measured
from railbook.normalize.blocks.double_moments import with_double_rows_stacked
from railbook.normalize.blocks.label_columns import (
    Label,
    labels_in,
    size_column,
    with_hinted_names,
    with_names_first,
)
from railbook.normalize.blocks.physics import OUTLINE
from railbook.normalize.blocks.scripts import with_latin_letters
from railbook.normalize.blocks.shapes import Shape, is_value, shape_of
from railbook.normalize.blocks.turned import with_models_in_rows
from railbook.normalize.blocks.type_lists import with_types_and_sizes_joined
from railbook.normalize.blocks.unit_cells import with_units_parted
from railbook.normalize.blocks.words import fields_by_alias, name_in, words_in
from railbook.normalize.numbers import conversion
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vendors import IGNORE, Symbols, Vendor, group_of
from railbook.read.extracted.pages import RUN_ON

_MOST_HEADER_ROWS = 8
_TYPED_HEADER_ROWS = 2
_FEWEST_UNLABELLED_COLUMNS = 4
_RATINGS = {"rating", "moment"}


@dataclass
class Half:
    sheet: Sheet
    header: list[list[Cell]]
    groups: set[str]
    labels: list[Label]
    """One for each body row, or none at all."""
    columns: list[BodyColumn]
    row_count: int
    is_literal: bool
    """Each column means what stands over it. Otherwise the vendor's habits mend a header that OCR damaged."""
    sizes: list[int]
    """Of each body row, if a column prints them."""
    cut_at: Cell | None
    """Where another header begins, under which the columns mean something else."""
    rows: list[list[Cell]]
    """All of the sheet's rows before `cut_at`."""
    shifted: dict[int, Shifted]
    """By body row."""
    left_out_types: dict[str, Cell]
    unit: str
    """What the "Unit:" line over this half says, or over the one that faces it."""
    is_continuation: bool = False
    """Whether the header is that of the table before, which a page break has cut."""

    @property
    def has_ratings(self) -> bool:
        return bool(self.groups & _RATINGS)

    @property
    def is_measured(self) -> bool:
        return is_measured(self.sheet)

    @property
    def header_is_miscounted(self) -> bool:
        miscounted = self.sheet.grid.miscounted
        return not self.is_continuation and any(row[-1].row in miscounted for row in self.header)


def halves_of(sheets: list[Sheet], vendor: Vendor) -> list[Half]:
    """The sheets that have the headings of a block table over a body of values, or continue such a one."""
    halves: list[Half] = []
    for sheet in sheets:
        before = halves[-1] if halves and halves[-1].sheet is sheet.previous else None
        if half := half_of(sheet, vendor) or (before and _continued(before, sheet, vendor)):
            halves.append(half)
    return halves


def half_of(sheet: Sheet, vendor: Vendor) -> Half | None:
    if sheet.grid.layout == RUN_ON:
        return None
    # OCR is what puts a header out of step, and it keeps the headings over the symbols.
    is_plain = vendor.is_new or is_measured(sheet) or bool(sheet.grid.worksheet)
    is_plain = is_plain or _is_headed_by_symbols(sheet, vendor.symbols(""))
    return _half(sheet, _plainly(sheet) if is_plain else sheet.rows, vendor, is_literal=is_plain)


def _is_headed_by_symbols(sheet: Sheet, symbols: Symbols) -> bool:
    """Whether one row names a block's outline under no group's heading, as in a table that was typed."""
    header = sheet.rows[:_TYPED_HEADER_ROWS]
    named = ({meaning for cell in row for meaning in symbols.get(name_in(cell.text), [])} for row in header)
    return any(fields.issuperset(OUTLINE) for fields in named) and not any(
        words_in(cell.text).groups for row in header for cell in row
    )


def _continued(before: Half, sheet: Sheet, vendor: Vendor) -> Half | None:
    """Rows of the same series without a header, after a page break."""
    if (
        not before.labels
        or before.cut_at
        or before.rows[0][-1].row
        or len(sheet.rows[0]) != len(before.header[0])
    ):
        return None
    rows = _plainly(sheet) if before.is_literal else sheet.rows
    half = _is_body(rows[0]) and _half(sheet, before.header + rows, vendor, is_literal=before.is_literal)
    if not half or not half.labels or _series(half).isdisjoint(_series(before)):
        return None
    return replace(half, rows=rows, groups=before.groups, unit=before.unit, is_continuation=True)


def _series(half: Half) -> set[str]:
    return {re.split(r"\d", line[0])[0] for label in half.labels for line in label.stack}


def _plainly(sheet: Sheet) -> list[list[Cell]]:
    return with_units_parted(with_models_in_rows(with_latin_letters(sheet.rows)), sheet.unit)


def _header_rows(rows: list[list[Cell]]) -> int:
    return next((index for index, row in enumerate(rows[:_MOST_HEADER_ROWS]) if _is_body(row)), 0)


def _half(sheet: Sheet, rows: list[list[Cell]], vendor: Vendor, *, is_literal: bool) -> Half | None:
    first = _header_rows(rows)
    header = rows[: first - (is_literal and first > 1 and _is_subheading(rows[first - 1]))]
    groups = {group for row in header for cell in row if cell.text for group in words_in(cell.text).groups}
    if not groups and first:
        groups = {group for caption in sheet.captions[-2:] for group in words_in(caption).groups} & _RATINGS
    if not groups and not (is_literal and first):
        return None
    end = _next_header(rows, first) if is_literal else len(rows)
    body = [row for row in rows[first:end] if any(is_value(cell.text) for cell in row)]
    body = with_double_rows_stacked(body) if is_literal else body
    left_out_types: dict[str, Cell] = {}
    if "model" in sheet.hint:
        body = with_hinted_names(sheet, body)
    elif is_literal:
        body, left_out_types = with_types_and_sizes_joined(body)
    header, body = with_names_first(header, body) if is_literal else (header, body)
    size_at, sizes = size_column(header, body) if is_literal else (None, [])
    width, labels = labels_in(header, body, is_literal, size_at)
    if width and not any(label.stack for label in labels):
        return None
    cells, shifted = in_their_columns(sheet, header, body, width)
    columns = [column for column in columns_of(cells) if column.position != size_at]
    if is_literal:
        columns = columns if labels else _without_names(columns)
        groups |= _implied_groups(header, columns, groups, vendor.symbols(""), bool(labels or sizes))
    if not groups or (not labels and (len(columns) < _FEWEST_UNLABELLED_COLUMNS or not _all_values(columns))):
        return None
    cut_at = rows[end][0] if end < len(rows) else None
    return Half(
        sheet,
        header,
        groups,
        labels,
        columns,
        len(body),
        is_literal,
        sizes,
        cut_at,
        rows[:end],
        shifted,
        left_out_types,
        sheet.unit,
    )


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
    header: list[list[Cell]], columns: list[BodyColumn], named: set[str], symbols: Symbols, has_labels: bool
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


def _without_names(columns: list[BodyColumn]) -> list[BodyColumn]:
    """A right half may repeat the models, or their endings, at its outer edge."""
    return columns[:-1] if columns and columns[-1].shape is Shape.TEXT else columns


def _is_body(row: list[Cell]) -> bool:
    shapes = [shape_of(cell.text) for cell in row if cell.text]
    if shapes.count(Shape.NUMBER) < 2:
        return False
    return 2 * sum(shape not in (Shape.BLANK, Shape.TEXT) for shape in shapes) > len(shapes)


def _all_values(columns: list[BodyColumn]) -> bool:
    return all(column.shape is not Shape.TEXT for column in columns)

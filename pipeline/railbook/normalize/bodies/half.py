"""Parts a sheet into header, labels and body columns. A block table is one such half, or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from railbook.normalize.bodies.alignment import Shifted
from railbook.normalize.bodies.columns import (
    BodyColumn,
    ColumnReading,
    columns_of,
    in_their_columns,
    is_measured,
)
from railbook.normalize.bodies.double_moments import with_double_rows_stacked
from railbook.normalize.bodies.label_columns import (
    NAME_HEADING,
    Label,
    labels_in,
    size_column,
    with_hinted_names,
    with_names_first,
)
from railbook.normalize.bodies.rebuilt import RebuiltGrid
from railbook.normalize.bodies.turned import with_models_in_rows
from railbook.normalize.bodies.type_lists import with_types_and_sizes_joined
from railbook.normalize.bodies.unit_cells import with_units_parted
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.tokens.cells import Kind, is_value, kind_of
from railbook.normalize.tokens.units import in_latin, is_foreign_unit
from railbook.normalize.tokens.words import words_in
from railbook.read.extracted.pages import RUN_ON

_MOST_HEADER_ROWS = 8
_GROUP_ROWS = 2
_FEWEST_COLUMNS, _MOST_COLUMNS = 2, 200
_FEWEST_UNLABELLED_COLUMNS = 4


@dataclass(eq=False)
class Half:
    """A sheet as a header, labels and columns of values: a whole block table, or one of its two pages."""

    sheet: Sheet
    header: list[list[Cell]]
    labels: list[Label]
    """One for each body row, or none at all."""
    columns: list[BodyColumn]
    row_count: int
    is_literal: bool
    """Whether its cells stand where they were printed. In OCR text, the header's often do not."""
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
    def first_name(self) -> str:
        return next((label.stack[0][0] for label in self.labels if label.stack), "")

    @property
    def readings(self) -> list[ColumnReading]:
        """Return what the columns were read as, if they were named while the table was rebuilt from text."""
        return self.sheet.grid.readings if isinstance(self.sheet.grid, RebuiltGrid) else []

    @property
    def ends_short(self) -> bool:
        """Tell whether no row has a cell under the last heading."""
        last = max((at for row in self.header for at, cell in enumerate(row) if cell.text), default=0)
        return self.is_literal and not self.readings and last > self.columns[-1].position

    @property
    def header_is_miscounted(self) -> bool:
        miscounted = self.sheet.grid.miscounted
        return not self.is_continuation and any(row[-1].row in miscounted for row in self.header)


def halves_of(sheets: list[Sheet], is_new_vendor: bool) -> Iterator[Half]:
    """Yield a half for each sheet that has a body of values, with its own header or the one before."""
    half = None
    for before, sheet in zip([None, *sheets], sheets, strict=False):
        if sheet.grid.layout == RUN_ON:
            half = None
            continue
        continued = _continued(half, sheet) if half else before and _under_lone_header(before, sheet)
        if half := continued or _half_of(sheet, is_new_vendor):
            yield half


def is_typed(sheet: Sheet, is_new_vendor: bool) -> bool:
    """Tell whether a sheet is surely not OCR text. A new vendor's is taken as it stands in any case."""
    return is_new_vendor or is_measured(sheet) or bool(sheet.grid.worksheet)


def _half_of(sheet: Sheet, is_new_vendor: bool) -> Half | None:
    if isinstance(sheet.grid, RebuiltGrid) and not sheet.grid.has_printed_header:
        return _half(sheet, sheet.rows, 1, is_literal=True) if sheet.grid.readings else None
    # OCR is what puts a header out of step, and it keeps the headings of groups over the symbols.
    texts = (*(cell.text for row in sheet.rows[:_GROUP_ROWS] for cell in row), *sheet.captions[-2:])
    is_literal = is_typed(sheet, is_new_vendor) or not any(words_in(text).groups for text in texts if text)
    rows = _plainly(sheet) if is_literal else sheet.rows
    first = next((at for at, row in enumerate(rows[:_MOST_HEADER_ROWS]) if _is_body(row)), None)
    return None if first is None else _half(sheet, rows, first, is_literal=is_literal)


def _continued(before: Half, sheet: Sheet) -> Half | None:
    """Read rows of the same series that follow a page break without a header."""
    has_header = before.header and not before.rows[0][-1].row and not before.readings
    if not (before.labels and has_header) or before.cut_at or len(sheet.rows[0]) != len(before.header[0]):
        return None
    rows, first = _plainly(sheet) if before.is_literal else sheet.rows, len(before.header)
    half = _is_body(rows[0]) and _half(sheet, before.header + rows, first, is_literal=before.is_literal)
    if not half or not half.labels or _series(half).isdisjoint(_series(before)):
        return None
    return replace(half, rows=rows, unit=before.unit, is_continuation=True)


def _under_lone_header(before: Sheet, sheet: Sheet) -> Half | None:
    """Read rows whose header is all that the page before had room for."""
    is_plain = not isinstance(sheet.grid, RebuiltGrid) and before.grid.layout != RUN_ON
    if not (is_plain and 0 < len(before.rows) <= _MOST_HEADER_ROWS and sheet.rows):
        return None
    is_header = NAME_HEADING.search(before.rows[0][0].text) and not any(map(_is_body, before.rows))
    if not is_header or len(before.rows[0]) != len(sheet.rows[0]):
        return None
    rows = _plainly(sheet)
    half = _is_body(rows[0]) and _half(sheet, before.rows + rows, len(before.rows), is_literal=True)
    if not half or not half.labels:
        return None
    return replace(half, rows=rows, unit=before.unit or sheet.unit, is_continuation=True)


def _series(half: Half) -> set[str]:
    return {re.split(r"\d", line[0])[0] for label in half.labels for line in label.stack}


def _plainly(sheet: Sheet) -> list[list[Cell]]:
    """Return the rows in Latin letters, with a model to each, and with the numbers' units set apart."""
    rows = [row if all(cell.text.isascii() for cell in row) else _in_latin(row) for row in sheet.rows]
    return with_units_parted(with_models_in_rows(rows), sheet.unit)


def _in_latin(row: list[Cell]) -> list[Cell]:
    of_units = any(is_foreign_unit(cell.text) for cell in row)
    return [cell._replace(text=in_latin(cell.text, of_units)) for cell in row]


def _half(sheet: Sheet, rows: list[list[Cell]], first: int, *, is_literal: bool) -> Half | None:
    """Make a half whose body begins at the row `first`, or return None if that gives no table of values."""
    header = rows[: first - (is_literal and first > 1 and _is_subheading(rows[first - 1]))]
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
    # A right half may repeat the models, or their endings, at its outer edge.
    if is_literal and not labels and columns and columns[-1].kind is Kind.WORD:
        columns.pop()
    are_values = all(column.kind is not Kind.WORD for column in columns)
    fewest = _FEWEST_COLUMNS if labels else _FEWEST_UNLABELLED_COLUMNS
    if not fewest <= len(columns) <= _MOST_COLUMNS or not (labels or (are_values and header)):
        return None
    cut_at = rows[end][0] if end < len(rows) else None
    return Half(
        sheet,
        header,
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
    """Tell whether a row is a line such as "Flange type", which heads the rows under it and no column."""
    texts = {cell.text for cell in row if cell.text}
    return len(texts) == 1 and bool(row[0].text) and not words_in(row[0].text).units


def _next_header(rows: list[list[Cell]], first: int) -> int:
    """Return the row of a later header that differs from the first, or else the number of rows."""
    printed = [{cell.text for cell in column} | {""} for column in zip(*rows[:first], strict=True)]
    for index in range(first, len(rows) if first else 0):
        texts = [cell.text for cell in rows[index]]
        is_header = len(set(texts[1:]) - {""}) > 2 and not any(map(is_value, texts[1:]))
        if is_header and any(text not in own for text, own in zip(texts[1:], printed[1:], strict=True)):
            return index
    return len(rows)


def _is_body(row: list[Cell]) -> bool:
    kinds = [kind for cell in row if cell.text and (kind := kind_of(cell.text)) is not Kind.MARK]
    values = sum(kind not in (Kind.BLANK, Kind.WORD) for kind in kinds)
    return kinds.count(Kind.NUMBER) >= 2 and 2 * values > len(kinds)

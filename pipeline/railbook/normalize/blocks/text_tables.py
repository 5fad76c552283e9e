"""Puts the block tables in lines of text back into grids, with a row for each model and named columns."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple

from railbook.model_names import canonical
from railbook.normalize.blocks.admission import (
    NO_OUTLINE,
    describes_blocks,
    fields_in,
    is_worth_naming,
    round_rail_in,
)
from railbook.normalize.blocks.size_checks import WRONG_LINES
from railbook.normalize.blocks.text_halves import TextHalf, half_by_column, split_and_named
from railbook.normalize.bodies.rebuilt import RebuiltGrid, Text, grid_of
from railbook.normalize.bodies.text.by_column import tables_by_column
from railbook.normalize.bodies.text.cells import Respell
from railbook.normalize.bodies.text.finding import Body, bodies_in, models_on
from railbook.normalize.bodies.text.labels import LabelledLines, are_out_of_step, labelled_rows, sizes_of
from railbook.normalize.bodies.text.lines import TextLine, Token, parts_of, values_on
from railbook.normalize.bodies.text.readers import left_reader, right_reader
from railbook.normalize.naming.choices import suggested_fields
from railbook.normalize.naming.conventions import is_main
from railbook.normalize.naming.headings import Header, is_measured_by
from railbook.normalize.naming.text_header import heading_cells, text_header
from railbook.normalize.plausibility import LOAD_RATINGS, OUTLINE, RAIL_SECTION, Figures
from railbook.normalize.sheet import NearMiss
from railbook.normalize.tokens.cells import numbers_in
from railbook.normalize.tokens.words import words_in
from railbook.normalize.vendors import Symbols, Vendor
from railbook.parallel import shared
from railbook.read.grid import LeftOut
from railbook.read.spelling import spelled
from railbook.store.catalog import Entry

_FEWEST_VALUES, _FEWEST_EVEN_ROWS = 2, 3
# Between two halves there are the drawings and notes of two pages.
_MOST_LINES_BETWEEN = 300
_MOST_BODIES_BETWEEN = 3
# Fewer bodies are read before a second process has started.
_FEWEST_SHARED = 20
_NO_SPLIT = "Its rows could not be split into the same columns."
_OUT_OF_ORDER = "The heading in this column's place has another unit."
_NO_RAIL = "None of its models has a rail anywhere in the catalog."


class _TextTable(NamedTuple):
    labels: list[TextLine]
    halves: list[TextHalf]
    lines: list[TextLine]
    header_lines: list[TextLine]
    unused: Sequence[TextLine] = ()
    """Labels after the last row: a drawing's, or those of models whose cells are all merged."""
    has_rail_half: bool = False
    """Whether a right half with a rail follows it, read or not."""
    missed_half: NearMiss | None = None

    @property
    def fields(self) -> set[str]:
        return fields_in(reading for half in self.halves for reading in half.readings)

    @property
    def models(self) -> list[str]:
        return [name for label in self.labels for name in models_on(label)]


class TextTables:
    """The block tables in one catalog's text, and the near misses: runs of rows that gave none."""

    def __init__(
        self, lines: Sequence[TextLine], vendor: Vendor, hints: Sequence[Entry], respell: Respell
    ) -> None:
        self._vendor, self._hints, self._respell = vendor, hints, respell
        tables = list(self._by_column(lines))
        taken = {line.number for table in tables for line in table.lines}
        bodies = list(bodies_in([line for line in lines if line.number not in taken]))
        tasks = [
            partial(self._by_row, body, bodies[at : at + _MOST_BODIES_BETWEEN])
            for at, body in enumerate(bodies, start=1)
            if body.first_name
        ]
        if len(tasks) < _FEWEST_SHARED:
            found = [task() for task in tasks]
        else:
            with shared(tasks) as results:
                found = results()
        tables += [each for each in found if isinstance(each, _TextTable)]
        self.misses = [each for each in found if isinstance(each, NearMiss)]
        self.misses += [table.missed_half for table in tables if table.missed_half]
        self.grids = [_grid(table) for table in self._on_rails(tables)]

    def _on_rails(self, tables: list[_TextTable]) -> Iterator[_TextTable]:
        """Leave out a known vendor's bushings and ball screws, which have ratings but no rail."""
        railed = (table for table in tables if table.has_rail_half or table.fields.issuperset(RAIL_SECTION))
        on_rails = {family for table in railed for family in self._families(table)}
        for table in tables:
            if self._vendor.is_new or self._families(table) <= on_rails:
                yield table
            else:
                self.misses.append(NearMiss(table.labels[0].number, _NO_RAIL, table.models, 0))

    def _families(self, table: _TextTable) -> set[tuple[str, int]]:
        return {(model.letters, model.size) for model in map(self._vendor.model, table.models)}

    def _by_column(self, lines: Sequence[TextLine]) -> Iterator[_TextTable]:
        """Yield the block tables that the text gives column by column."""
        for found in tables_by_column(lines):
            if not all(map(models_on, found.names)):
                continue
            symbols = self._vendor.symbols(models_on(found.names[0])[0])
            header, _ = text_header(found.header, symbols, is_whole=True)
            known = [sizes_of(name) for name in found.names]
            header = header.with_habits_of(self._vendor, symbols)
            numbers = [
                number for column in found.cells for number in numbers_in(self._respell(column[0].text))
            ]
            if is_worth_naming(header, numbers, known[0], self._vendor) and (
                half := half_by_column(found.cells, header, known, self._respell)
            ):
                yield _TextTable(found.names, [half], found.lines, found.header)

    def _by_row(self, body: Body, following: Sequence[Body]) -> _TextTable | NearMiss | None:
        """Read a body as a block table, with any right half that follows, or say why it is none."""
        rows = labelled_rows(body.lines)
        if max(len(values_on(row.lines)) for row in rows[:3]) < _FEWEST_VALUES:
            return None
        symbols, hint = self._vendor.symbols(body.first_name), self._hint_for(body)
        table = self._left_half(body, rows, symbols, hint.get("columns"))
        if isinstance(table, NearMiss):
            return table
        if table.fields.isdisjoint(LOAD_RATINGS):
            split, readings, *_ = table.halves[0]
            # A minor column that was guessed wrongly would make the right half seem not to fit.
            guessed = fields_in(
                each for each in readings if each.basis != "mapping" and not is_main(each.meaning)
            )
            figures = (
                {name: row.figures[name] for name in row.figures if name not in guessed} for row in split.rows
            )
            known: list[list[Figures]] = [list(islice(figures, len(row.labels))) for row in rows]
            table = self._with_right_half(table, following, known, symbols, hint.get("right_columns"))
        if are_out_of_step(body.lines):
            for half in table.halves:
                half.split.rows[:] = [row._replace(doubt=row.doubt or WRONG_LINES) for row in half.split.rows]
        return table

    def _left_half(
        self, body: Body, rows: list[LabelledLines], symbols: Symbols, hinted: list[str] | None
    ) -> _TextTable | NearMiss:
        """Split and name a body whose rows begin with their models, or return it as a near miss."""
        first = [token.text for token in values_on(rows[0].lines)]
        if cause := round_rail_in(body.models):
            return _miss(body, cause, len(first))
        header, above = self._header(body, symbols)
        numbers = [number for text in first for number in numbers_in(self._respell(text))]
        if not (hinted or is_worth_naming(header, numbers, rows[0].sizes[0], self._vendor)):
            return _miss(body, NO_OUTLINE, 0)
        lines = [line for line in body.lines if line.number <= rows[-1].lines[-1].number]
        columns = [] if hinted else _even_columns(rows)
        by_column = partial(half_by_column, columns, header, [row.sizes[0] for row in rows], self._respell)
        by_row = partial(split_and_named, lines, left_reader(rows, self._respell), header, symbols, hinted)
        cells = heading_cells(body.above, len(columns))
        headed = sum(not each.is_optional for each in header.headings if each.units)
        if columns and len(columns) in (len(cells), headed):
            left = by_column()
            # With a cell for each heading, the text says no less than one with tabs, and is read alike.
            left = _under_cells(left, cells) if left and cells else left
        else:
            left = by_row() or (by_column() if columns and len(rows) >= _FEWEST_EVEN_ROWS else None)
        if not left:
            return _miss(body, _NO_SPLIT, len(first))
        if not describes_blocks(left.readings):
            return _miss(body, NO_OUTLINE, len(fields_in(left.readings)))
        labels = [label for row in rows for label in row.labels]
        return _TextTable(labels, [left], above + lines, above, body.lines[len(lines) :])

    def _with_right_half(
        self,
        table: _TextTable,
        following: Sequence[Body],
        known: list[list[Figures]],
        symbols: Symbols,
        hinted: list[str] | None,
    ) -> _TextTable:
        """Add the next body that has ratings and no names, unless another table of blocks comes first."""
        for body in following:
            header, above = self._header(body, symbols)
            is_far = body.lines[0].number - table.lines[-1].number > _MOST_LINES_BETWEEN
            if is_far or (body.first_name and _may_have_outline(header)):
                break
            if body.first_name or not header.has_ratings:
                continue
            has_rail = "rail" in header.groups and header.mapped.issuperset(RAIL_SECTION)
            reader, header = (
                right_reader(body.lines, known, self._respell),
                header._replace(follows_labels=True),
            )
            if right := split_and_named(body.lines, reader, header, symbols, hinted):
                table.halves.append(right)
                table.lines.extend(above + body.lines)
                table.header_lines.extend(above)
            else:
                cause = f"{_NO_SPLIT} It may be the right half of {table.models[0]}."
                table = table._replace(missed_half=_miss(body, cause, len(table.halves[0].readings)))
            return table._replace(has_rail_half=has_rail)
        return table

    def _header(self, body: Body, symbols: Symbols) -> tuple[Header, list[TextLine]]:
        header, lines = text_header(body.above, symbols)
        return header.with_habits_of(self._vendor, symbols), lines

    def _hint_for(self, body: Body) -> dict[str, Any]:
        hints = [hint.content for hint in self._hints if hint.content.keys() & {"columns", "right_columns"}]
        lines = chain(body.above, body.lines) if hints else ()
        text = "".join("".join(spelled(line.text).split()) for line in lines)
        fitting = (
            hint for hint in hints if all("".join(spelled(each).split()) in text for each in hint["anchor"])
        )
        return {key: value for hint in fitting for key, value in hint.items()}


def _even_columns(rows: list[LabelledLines]) -> list[tuple[Token, ...]]:
    """Return the columns of a body with one model and the same number of values in each row, else none."""
    tokens = [values_on(row.lines) for row in rows]
    is_even = len(set(map(len, tokens))) == 1 and all(len(row.labels) == 1 for row in rows)
    return list(zip(*tokens, strict=True)) if is_even else []


def _under_cells(half: TextHalf, cells: list[str]) -> TextHalf:
    """Give a half the header's own cells, unless some column was read in another unit than its cell's.

    Either the header is out of order or that reading is wrong, so such a column is in doubt.
    """
    readings = [
        each
        if not each.meaning
        or each.doubt
        or each.basis == "numbers"
        or is_measured_by(each.meaning, words_in(cell).units)
        else each._replace(doubt=_OUT_OF_ORDER)
        for cell, each in zip(cells, half.readings, strict=True)
    ]
    if readings == half.readings:
        return half._replace(headings=cells, are_printed=True)
    return half._replace(readings=readings)


def _miss(body: Body, cause: str, nearness: int) -> NearMiss:
    return NearMiss(body.lines[0].number, cause, body.models, nearness)


def _may_have_outline(header: Header) -> bool:
    return header.has_ratings or (header.mapped | suggested_fields(header)).issuperset(OUTLINE)


def _grid(table: _TextTable) -> RebuiltGrid:
    """Write the halves as one grid. Its first row shows the headings."""
    first = table.lines[0].number
    texts = [[Text(text, first) for text in ("", *(text for half in table.halves for text in half.headings))]]
    left_out: list[LeftOut] = []
    for index, label in enumerate(table.labels):
        names, rows = parts_of(label.text).names, [half.split.rows[index] for half in table.halves]
        values = [
            Text(cell.text, cell.line, row.doubt) if cell else Text("", label.number)
            for half, row in zip(table.halves, rows, strict=True)
            for cell in row.cells or [None] * len(half.readings)
        ]
        texts += [[Text(name, label.number), *values] for name in names]
        unsettled = [
            reading.heading or reading.meaning
            for half, row in zip(table.halves, rows, strict=True)
            for reading, cell in zip(half.readings, row.cells, strict=False)
            if not cell and (reading.heading or reading.meaning)
        ]
        if not all(row.cells for row in rows):
            left_out.append(LeftOut(f"line {label.number}", f"{names[0]}: no reading fits the row"))
        elif unsettled:
            cause = f"{names[0]}: no single reading fits {', '.join(unsettled)}"
            left_out.append(LeftOut(f"line {label.number}", cause))
    read = {canonical(row[0].text) for row in texts}
    for line in table.unused:
        for name in parts_of(line.text).names[:1]:
            if canonical(name) not in read and not name[-1].isdigit():
                left_out.append(LeftOut(f"line {line.number}", f"{name}: no values follow it"))
    grid = grid_of(texts, {line.number for line in table.lines})
    grid.has_printed_header = len(table.halves) == 1 and table.halves[0].are_printed
    if not grid.has_printed_header:
        grid.readings = [reading for half in table.halves for reading in half.readings]
    grid.header_text = " ".join(line.text for line in table.header_lines)
    grid.left_out = left_out
    # A blank may be a merged cell that the layout does not show, unless the table is damaged.
    grid.merges = [] if left_out or grid.doubts else None
    return grid

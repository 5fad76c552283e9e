"""Writes down what a block table gave: its values as observations, and all that it did not as findings."""

from collections.abc import Iterator, Mapping
from textwrap import shorten

from railbook.normalize.blocks.brackets import report_brackets
from railbook.normalize.blocks.join import ModelRow
from railbook.normalize.blocks.proof import (
    with_guesses_tested,
    with_odd_values_doubted,
    with_slipped_columns_doubted,
)
from railbook.normalize.blocks.rows import BY_KIND, Printed
from railbook.normalize.blocks.table import BlockTable
from railbook.normalize.bodies.half import Half
from railbook.normalize.models import Model
from railbook.normalize.numbers import is_dash, parse_number
from railbook.normalize.plausibility import Figures
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell
from railbook.normalize.tokens.cells import Kind, kind_of
from railbook.normalize.tokens.names import stack_in
from railbook.normalize.vendors import printed_fields
from railbook.records import Finding, Inferred

_FEWEST_FIGURES_IN_ROW = 3
_LONGEST_LIST = 300


def record(table: BlockTable, figures: Mapping[Model, Figures]) -> None:
    """Record a block table's values in its readings, and report each row and column that gave none.

    `figures` holds what all the catalog's block tables say of each model, to test guesses by.
    """
    values = with_odd_values_doubted(with_guesses_tested(table.values, figures), figures)
    for half in table.halves:
        values = with_slipped_columns_doubted(values, figures, half.sheet) if half.ends_short else values
    for model, fields in values.items():
        _record_identity(table, model, fields)
        reading, label = table.models[model]
        # Under a misread name, every value is another model's.
        of_name = reading.sheet.grid.doubt(label.row, label.column)
        for field, printed in fields.items():
            printed = printed._replace(doubt=f"Its model's name: {of_name}") if of_name else printed
            _record_value(model, field, printed, fields)
    if not table.has_names_in_brackets:
        report_brackets(values, table.halves[0].sheet.hint.get("brackets", {}))
    for half, named, reading, lines in zip(
        table.halves, table.named, table.readings, table.lines, strict=True
    ):
        reading.headings |= {column.position: read for column, read in named}
        reading.column_cells |= {
            at: ([row[at] for row in half.header if at < len(row)], min(cells.values(), key=_is_dash))
            for (at, _, cells), _ in named
        }
        _report_lost_values(table, reading)
        for column, read in named:
            if not read.meaning and column.kind not in (Kind.DASH, Kind.MARK):
                unknown = f"'{read.heading}' is not in the vocabulary, or fits no single field"
                cause = f"the column {unknown if read.heading else 'has no heading of its own'}"
                _report(reading, "unplaced-column", next(iter(column.cells.values())), cause)
        for cell, cause in half.shifted.values():
            _report(reading, "shifted-row", cell, f"the row {cause}", "Its values are flagged or left empty.")
        if left_out := half.sheet.grid.left_out:
            listed = shorten("; ".join(each.text for each in left_out), _LONGEST_LIST, placeholder=" ...")
            _report(
                reading, "left-out", left_out[0].place, f"left out of a block table, from here on: {listed}"
            )
        for cell, cause in _unread_rows(half, lines, reading, table):
            _report(reading, "unread-row", cell, cause)


def _is_dash(cell: Cell) -> bool:
    return is_dash(cell.text)


def _record_identity(table: BlockTable, model: Model, fields: dict[str, Printed]) -> None:
    # A model whose label was lost has its name from the other rows: its first cell stands for it.
    first = next(iter(fields.values()))
    reading, cell = table.models.setdefault(model, (first.reading, first.cell))
    for field in ("series", "size", "suffix", "rail"):
        is_guess = field == "size" and model in table.sized_by_rail
        doubt = Inferred("The table has no column of sizes; this is the rail's width.") if is_guess else ""
        key, value = (model.vendor, model.name), getattr(model, field) or None
        reading.value("blocks", key, field, cell, value, doubt=doubt)


def _record_value(model: Model, field: str, printed: Printed, fields: dict[str, Printed]) -> None:
    reading, cell, (text,), unit, note, doubt, *_ = printed
    key = (model.vendor, model.name)
    if printed_fields()[field].type == "string":
        if field == "thread" and parse_number(text) is not None:
            reading.unread("blocks", key, field, cell, "is no thread")
            return
        # One nipple is printed both as PB1021B and as PB-1021B.
        value = None if is_dash(text) else text.replace("PB-", "PB")
        reading.value("blocks", key, field, cell, value, note=note, doubt=doubt)
        return
    reading.number("blocks", key, field, cell, unit, text, note, doubt, unit_assumed=printed.unit_assumed)
    on_curve = field.replace("_n", "_curved_n", 1)
    if on_curve != field and on_curve in fields:
        detail = f"This holds on the straight rail. On the curve, {on_curve} applies."
        reading.findings.append(
            Finding("straight-only", "info", "blocks", key, field, detail, "Flagged.", True)
        )


def _report_lost_values(table: BlockTable, reading: Reading) -> None:
    """Report each model that has neither a value nor a dash in one of the table's columns."""
    columns = table.fields_of(reading)
    reported = {(found.key, found.field) for found in reading.findings}
    detail = f"{reading.sheet}: the table has this column, but no value for this block."
    for model, fields in table.values.items():
        answered = {*fields, *(meaning for (meaning, _), other in BY_KIND.items() if other in fields)}
        for field in sorted(columns - answered):
            if ((key := (model.vendor, model.name)), field) not in reported:
                reading.findings.append(Finding("lost-value", "info", "blocks", key, field, detail))


def _unread_rows(
    half: Half, lines: list[ModelRow], reading: Reading, table: BlockTable
) -> Iterator[tuple[Cell, str]]:
    """Yield a cell and a cause for each row of a half that should have given values and did not."""
    explained = set()
    for label, line in zip(half.labels, lines, strict=False):
        if label.cells and not line.models:
            explained.add(label.cells[0].row)
            yield label.cells[0], f"'{label.cells[0].text}' names no {'size' if label.stack else 'model'}"
    for name, cell in half.left_out_types.items():
        yield (
            cell,
            f"'{name}' has a digit of its own, as a set of blocks does, and was not joined to the sizes",
        )
    for model, (own, cell) in table.models.items():
        if own is reading and model not in table.values:
            yield cell, f"{model.name} has no value"
    if half.cut_at:
        yield half.cut_at, "the rows from here on have other headings"
    explained |= {row for row, _ in reading.used}
    for index, row in enumerate(half.rows):
        if not explained.isdisjoint(cell.row for cell in row):
            continue
        is_in_body = half.is_continuation or index >= len(half.header)
        numbers = sum(kind_of(cell.text) is Kind.NUMBER for cell in row)
        if numbers >= _FEWEST_FIGURES_IN_ROW or (is_in_body and _names_another(row[0], table)):
            yield next(cell for cell in row if cell.text), "the row gave no value for any model"


def _names_another(cell: Cell, table: BlockTable) -> bool:
    """Tell whether a cell names a model that the table gave nothing for."""
    names = {name for line in stack_in(cell.text, any_vendor=table.halves[0].is_literal) for name in line}
    return bool(names - {model.name for model in table.values})


def _report(reading: Reading, rule: str, at: Cell | str, cause: str, resolution: str = "Not used.") -> None:
    sheet = reading.sheet
    detail = f"{sheet.catalog.id}, {at if isinstance(at, str) else sheet.place(at)}: {cause}."
    reading.findings.append(
        Finding(rule, "warning", "blocks", (sheet.catalog.vendor,), "", detail, resolution)
    )

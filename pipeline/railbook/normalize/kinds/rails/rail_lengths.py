"""Reads pitch, end distance, longest piece and standard lengths, with a column or a row for each rail."""

import re
from collections.abc import Sequence
from typing import Any

from railbook.normalize.kinds.rails.headers import (
    columns_of,
    distinct,
    extended,
    header_and_body,
    is_in_step,
    meaning,
    says,
)
from railbook.normalize.kinds.rails.length_columns import LengthColumn, placed
from railbook.normalize.kinds.rails.subjects import named_models
from railbook.normalize.labels import labels_of, rails_of, report_missed
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash, measure, parse_number
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)
_WITH_STAINLESS = re.compile(r"([0-9.]*) ?\( ?([0-9.]+) ?\)")
_HOLES = re.compile(r"(?<=[0-9])\s?\([0-9]{1,3}\)$")
_NAME = re.compile(r"[A-Z]{2,8}(?:/[A-Z]{2,8})?\s?[0-9]")


def recognizes(sheet: Sheet) -> bool:
    fields = _fields(sheet)
    if _has_rails_across(sheet):
        return any(
            says(_WORDS["lengths"], cell.text) or says(fields["pitch_mm"], cell.text)
            for cell in sheet.rows[1][:2]
        )
    return says(fields["pitch_mm"], sheet.heading) and says(fields["end_distance_mm"], sheet.heading)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    if _has_rails_across(sheet):
        _read_columns(sheet, models, out)
    else:
        _read_rows(sheet, models, out)


def _fields(sheet: Sheet) -> dict[str, str]:
    return extended(_WORDS["fields"], sheet.catalog.profile.tables.headings.rail_lengths)


def _has_rails_across(sheet: Sheet) -> bool:
    return len(sheet.rows) > 1 and len(sheet.rows[0]) > 1 and bool(_NAME.match(sheet.rows[0][1].text))


def _read_columns(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    """Read a table with a column for each rail: its standard lengths, and the pitch and other facts below."""
    columns = _columns(sheet, models, out)
    length_rows = []
    for printed in sheet.rows[1:]:
        row = printed if _is_longest(printed, sheet) else [_without_holes(cell) for cell in printed]
        label = next((cell for cell in row[:2] if cell.text), row[0])
        is_label = bool(label.text) and parse_number(label.text) is None and not is_dash(label.text)
        values = row[label.column + 1 :] if is_label else row[1:]
        if field := is_label and meaning(_fields(sheet), [label.text]):
            for column, cell in zip(columns, values, strict=False):
                column.facts[field] = cell
        elif is_label and not says(_WORDS["lengths"], label.text):
            raise UnreadableError(f"It has a row '{label.text}' of unknown meaning.")
        else:
            length_rows.append((values, label.column + 1) if is_label else (row, 1))
    for column in columns:
        twins = [other for other in columns if other.rails == column.rails]
        column.own_end = len({other.figure("end_distance_mm") for other in twins}) > 1
        for field, cell in column.facts.items():
            if not (column.own_end and field == "end_distance_mm"):
                _record(out, column.rails, field, cell)
    for column, cell, details in placed(length_rows, columns, in_step=is_in_step(sheet)):
        _record_length(out, column, cell, details)


def _is_longest(row: Sequence[Cell], sheet: Sheet) -> bool:
    """Tell whether this is the row of maximum lengths, where a bracket holds the stainless one."""
    return any(says(_fields(sheet)["max_length_mm"], cell.text) for cell in row[:2])


def _without_holes(cell: Cell) -> Cell:
    """Drop the number of holes that follows a length: `220 (4)` becomes `220`."""
    return cell._replace(text=_HOLES.sub("", cell.text))


def _columns(sheet: Sheet, models: ModelIndex, out: Reading) -> list[LengthColumn]:
    """Make a column of each header cell, with the rails that it names.

    A blank cell belongs to the one on its left.
    """
    columns: list[LengthColumn] = []
    for cell in sheet.rows[0][1:]:
        rails = _rails_named(cell.text, sheet, models) if cell.text else columns[-1].rails
        if cell.text and not rails:
            report_missed(out, "rails", cell, [cell.text])
        columns.append(LengthColumn(rails))
    return columns


def _rails_named(label: str, sheet: Sheet, models: ModelIndex) -> list[str]:
    labels, named = labels_of(sheet, models), named_models(label, sheet, models)
    sharing = {(name, one.size) for one in named for name in labels.words.shared_rails.get(one.series, ())}
    return rails_of([*named, *(model for model in labels.all if (model.series, model.size) in sharing)])


def _record_length(out: Reading, column: LengthColumn, cell: Cell, details: dict[str, Any]) -> None:
    vendor, unit = out.sheet.catalog.vendor, out.sheet.unit or "mm"
    measured = measure(cell.text, unit, "mm")
    for rail in column.rails:
        if measured is None:
            out.unread("rails", (vendor, rail), "", cell, "is not a length")
            continue
        key = (vendor, rail, measured[0])
        out.number("standard_lengths", key, "length_mm", cell, unit, **details)
        if column.own_end and (end := column.facts.get("end_distance_mm")):
            out.number("standard_lengths", key, "end_distance_mm", end, unit)


def _read_rows(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    """Read a table with a row for each rail, and a column for its pitch, end distance and so on."""
    header, body = header_and_body(sheet)
    fields = distinct(columns_of(header, _fields(sheet))).values()
    letters, kind = "", ""
    for label, *values in body:
        name = label.text
        if not _NAME.match(name) and values:
            # The series and the size have a cell each, and push the values to the right: LMC-W, 7.
            if name:
                letters, _, kind = name.partition("-")
            label, *values = values
            name = f"{letters} {label.text}{kind}"
        if rails := _rails_named(name, sheet, models):
            out.use(label)
        else:
            report_missed(out, "rails", label, [name])
        for field, cell in zip(fields, values, strict=False):
            _record(out, rails, field, cell)


def _record(out: Reading, rails: Sequence[str], field: str, cell: Cell) -> None:
    parts = {field: cell.text}
    if field == "max_length_mm" and (both := _WITH_STAINLESS.fullmatch(cell.text)):
        parts = {field: both[1], "max_length_stainless_mm": both[2]}
    for rail in rails:
        for name, text in parts.items():
            out.number("rails", (out.sheet.catalog.vendor, rail), name, cell, out.sheet.unit or "mm", text)

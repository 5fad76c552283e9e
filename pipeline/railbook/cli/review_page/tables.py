"""Prepares each table for the review page: what its cells gave, and what was said of them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from railbook.cli.review_page.originals import Originals, Picture
from railbook.normalize.bodies.columns import ColumnReading
from railbook.normalize.reading import Reading
from railbook.normalize.report.ledger import numeric_cells, why_unread
from railbook.normalize.sheet import Cell
from railbook.normalize.vendors import IGNORE, fields_of
from railbook.read.extracted.pages import RUN_ON
from railbook.read.spelling import spelled
from railbook.records import Finding, Key, Observation, as_text, subject_of

Slot: TypeAlias = tuple[int, int]
FindingsByCell: TypeAlias = Mapping[tuple[str, Key, str], list[Finding]]

_UNREAD = ColumnReading("")
_MOST_ROWS = 400
_MOST_FIELDS_IN_LABEL = 4
_MOST_SUBJECTS_LISTED = 6
_OF_THE_NAME = {"series", "size", "suffix", "rail"}


class ShownCell(NamedTuple):
    text: str
    state: str
    """`read`, `flagged`, `unread`, or empty for a cell that holds no value."""
    values: str
    columns: int = 1


class FieldLabel(NamedTuple):
    """What a column, or a row of a turned table, was read as."""

    fields: list[str]
    remark: str = ""


@dataclass
class ShownTable:
    number: int
    place: str
    kind: str
    caption: str
    unread_because: str
    rows: list[list[ShownCell]]
    more_rows: int
    column_labels: list[FieldLabel]
    row_labels: list[FieldLabel]
    remarks: list[str]
    pictures: list[Picture]
    lines: list[tuple[int, str]]

    def count(self, state: str) -> int:
        return sum(cell.state == state for row in self.rows for cell in row)


def shown_tables(
    readings: Sequence[Reading],
    findings: Iterable[Finding],
    originals: Originals,
) -> list[ShownTable]:
    """Prepare the tables that hold data for the review page, numbered as in the ledger."""
    by_cell: defaultdict[tuple[str, Key, str], list[Finding]] = defaultdict(list)
    for found in findings:
        by_cell[found[2:5]].append(found)
    return [
        _shown(number, reading, by_cell, originals)
        for number, reading in enumerate(readings, 1)
        if reading.sheet.grid.layout != RUN_ON and (reading.used or why_unread(reading))
    ]


def _shown(
    number: int,
    reading: Reading,
    findings: FindingsByCell,
    originals: Originals,
) -> ShownTable:
    """Prepare one table: mark each cell as read, flagged or unread, and label its columns or its rows."""
    sheet = reading.sheet
    rows, gave = sheet.rows[:_MOST_ROWS], _observations_by_slot(reading)
    ignored = {column for column, read in reading.headings.items() if read.meaning == IGNORE}
    unread = {cell[2:] for cell in numeric_cells(sheet) if cell.column not in ignored} - reading.used
    doubted = {
        slot
        for slot, own in gave.items()
        if any(
            found.flags or found.severity == "error" for seen in own for found in findings.get(seen[:3], ())
        )
    }

    def shown(cell: Cell) -> ShownCell:
        slot = cell[2:]
        states = {"flagged": doubted, "unread": unread, "read": reading.used}
        state = next((state for state, slots in states.items() if slot in slots), "")
        values = (
            f"{subject_of(seen.key)}: {seen.field} = {as_text(seen.value) or '-'}" for seen in gave[slot]
        )
        return ShownCell(spelled(cell.printed), state, "\n".join(values))

    by_column = [_label(column, gave, reading) for column in zip(*rows, strict=True)]
    by_row = [_label(row, gave, reading) for row in rows]
    is_turned = sum(len(label.fields) == 1 for label in by_row) > sum(
        bool(label.fields) for label in by_column
    )
    return ShownTable(
        number=number,
        place=sheet.grid.start,
        kind=reading.kind.replace("_", " ") if reading.observations else "",
        caption=" · ".join(sheet.captions[-2:]),
        unread_because=why_unread(reading),
        rows=[_with_spans([shown(cell) for cell in row]) for row in rows],
        more_rows=len(sheet.rows) - len(rows),
        column_labels=[] if is_turned else by_column,
        row_labels=by_row if is_turned else [],
        remarks=_remarks(reading, findings),
        pictures=originals.pictures(sheet.grid),
        lines=originals.lines(sheet.grid),
    )


def _observations_by_slot(reading: Reading) -> defaultdict[Slot, list[Observation]]:
    by_text: defaultdict[tuple[str, str], list[Observation]] = defaultdict(list)
    for seen in reading.observations:
        by_text[seen.place, seen.printed].append(seen)
    gave: defaultdict[Slot, list[Observation]] = defaultdict(list)
    for cell in (cell for row in reading.sheet.rows for cell in row if cell[2:] in reading.used):
        own = by_text[reading.sheet.place(cell), cell.printed]
        # In a PDF's text a place is a whole line, which may print one number twice.
        meant = fields_of(reading.headings.get(cell.column, _UNREAD).meaning)
        is_shared = len({seen.field for seen in own}) > 1 and "thread" not in meant
        gave[cell[2:]] = (is_shared and [seen for seen in own if seen.field in meant]) or own
    return gave


def _label(
    cells: Sequence[Cell],
    gave: Mapping[Slot, list[Observation]],
    reading: Reading,
) -> FieldLabel:
    """Label a column or a row of cells with the fields and units that they were read as."""
    observed = [seen for cell in cells for seen in gave.get(cell[2:], ())]
    values = [seen for seen in observed if seen.field not in _OF_THE_NAME]
    if not values:
        if observed:
            return FieldLabel(["model"])
        return FieldLabel([], "ignored" * (reading.headings.get(cells[0].column, _UNREAD).meaning == IGNORE))
    fields = list(Counter(seen.field for seen in values))
    units = dict.fromkeys(seen.unit + " (assumed)" * seen.unit_assumed for seen in values if seen.unit)
    placing = ["by position"] * any("by its position" in seen.note for seen in values)
    return (
        FieldLabel(fields, ", ".join([*units, *placing]))
        if len(fields) <= _MOST_FIELDS_IN_LABEL
        else FieldLabel([])
    )


def _with_spans(row: list[ShownCell]) -> list[ShownCell]:
    """Join neighbouring cells that repeat one heading into one wide cell."""
    cells: list[ShownCell] = []
    for cell in row:
        if cells and cell.text and not cell.state and cell[:2] == cells[-1][:2] and len(cell.text) > 2:
            cells[-1] = cells[-1]._replace(columns=cells[-1].columns + 1)
        else:
            cells.append(cell)
    return cells


def _remarks(reading: Reading, findings: FindingsByCell) -> list[str]:
    """List a table's findings as sentences, each once, with the values that it is about."""
    of_values = (
        found for seen in reading.observations if seen.printed for found in findings.get(seen[:3], ())
    )
    subjects: defaultdict[str, dict[str, None]] = defaultdict(dict)
    # What the profile says of a series is reported with its first table, but is in none of its cells.
    own = (found for found in reading.findings if found.rule != "assumed")
    for found in (*own, *of_values):
        detail = found.detail.replace(f"{reading.sheet.catalog.id}, ", "")
        subjects[f"{detail} {found.resolution}"][f"{subject_of(found.key)} {found.field}".strip()] = None
    remarks = [f"{place}: left out: {text}" for place, text in reading.sheet.grid.left_out]
    if any(found.rule == "left-out" for found in reading.findings):
        remarks = []
    for text, about in subjects.items():
        names = [name for name in about if name]
        more = f" and {len(names) - _MOST_SUBJECTS_LISTED} more" * (len(names) > _MOST_SUBJECTS_LISTED)
        remarks.append(f"{', '.join(names[:_MOST_SUBJECTS_LISTED])}{more}: {text}" if names else text)
    return remarks

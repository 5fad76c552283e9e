"""Collects what a reader gets out of one sheet: its observations and findings."""

from functools import partial

from railbook import registry
from railbook.normalize.bodies.columns import ColumnReading
from railbook.normalize.numbers import conversion, is_dash, measure
from railbook.normalize.sheet import Cell, Sheet
from railbook.records import Finding, Inferred, Key, Observation, Value

_as_observation = partial(tuple.__new__, Observation)


class UnreadableError(Exception):
    """The sheet is of a known kind, but its text does not determine its values. The message says why."""


class Reading:
    """The observations and findings that were read from one sheet, and the cells that gave them."""

    def __init__(self, sheet: Sheet, kind: str) -> None:
        self.sheet = sheet
        self.kind = kind
        """The module that read the sheet; empty if none knew it."""
        self.observations: list[Observation] = []
        self.findings: list[Finding] = []
        self.used: set[tuple[int, int]] = set()
        """Row and column of each cell that gave a value or named its subject."""
        self.unread_because = ""
        self.headings: dict[int, ColumnReading] = {}
        """For a block table, what each column was read as."""
        self.column_cells: dict[int, tuple[list[Cell], Cell]] = {}
        """For each of those columns, the cells over it and its first value."""
        self._places: dict[tuple[int, int], str] = {}

    def use(self, *cells: Cell) -> None:
        """Count these cells as read.

        They say what the values are for, such as a size or a band of lengths.
        """
        self.used.update((cell.row, cell.column) for cell in cells)

    def value(
        self,
        table: str,
        key: Key,
        field: str,
        cell: Cell,
        value: Value,
        unit: str = "",
        step: float = 0.0,
        note: str = "",
        doubt: str = "",
        secondary: bool = False,
        unit_assumed: bool = False,
    ) -> None:
        """Record a value that was read from a cell. The optional arguments are those of an Observation."""
        slot = cell[2:]
        if (misread := self.sheet.grid.doubts.get(slot)) and (not doubt or isinstance(doubt, Inferred)):
            doubt = misread
        self.used.add(slot)
        place = self._places.get(slot) or self._places.setdefault(slot, self.sheet.place(cell))
        printing = (
            cell.printed,
            self.sheet.catalog.id,
            place,
            unit,
            step,
            note,
            doubt,
            secondary,
            unit_assumed,
        )
        self.observations.append(_as_observation((table, key, field, value, *printing)))

    def number(
        self,
        table: str,
        key: Key,
        field: str,
        cell: Cell,
        unit: str,
        text: str | None = None,
        note: str = "",
        doubt: str = "",
        secondary: bool = False,
        unit_assumed: bool = False,
    ) -> None:
        """Record a cell's number, or the part of it given as `text`, converted from `unit` to the field's.

        A dash is recorded as None and a blank not at all. Other text that is no number is reported.
        """
        text = cell.text if text is None else text
        declared = registry.tables()[table].fields[field]
        if measured := measure(text, unit, declared.unit):
            value, step = measured
            number = int(value) if declared.type == "integer" and value.is_integer() else value
            self.value(table, key, field, cell, number, unit, step, note, doubt, secondary, unit_assumed)
        elif is_dash(text):
            self.value(table, key, field, cell, None, "", 0.0, note, doubt, secondary)
        elif text:
            convertible = conversion(unit, declared.unit) is not None
            cause = "is not a number" if convertible else f"has the unit '{unit}', not {declared.unit}"
            self.unread(table, key, field, cell, cause)

    def unread(self, table: str, key: Key, field: str, cell: Cell, cause: str) -> None:
        """Report a cell that should have given a value and did not."""
        detail = f"{self.sheet.catalog.id}, {self.sheet.place(cell)}: '{cell.text}' {cause}."
        self.findings.append(Finding("unread-cell", "warning", table, key, field, detail, "Not used."))

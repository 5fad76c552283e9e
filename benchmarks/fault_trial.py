"""Runs a damaged snapshot through the part of the pipeline that the damage touches.

The damaged table is read again, and the rows that it feeds, with the rest of their series, are reconciled
and validated. Checks against other tables are left out, so a whole run catches at least as much.
"""

from collections import defaultdict
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple, TypeAlias

from railbook.errors import ValidationError
from railbook.extract import reconciled
from railbook.normalize.blocks import read_block_tables
from railbook.normalize.blocks.table import KIND
from railbook.normalize.locale import number_speller
from railbook.normalize.run import _read, normalize
from railbook.normalize.sheet import Sheet
from railbook.reconcile import reconcile
from railbook.reconcile.correction_records import corrections_of
from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.printings import agree
from railbook.records import Key, Observation, subject_of
from railbook.store.catalog import load_catalogs
from railbook.validate import validate

# A table's other half is within this many tables of it.
_REACH = 3


class Spot(NamedTuple):
    """A cell of a snapshot."""

    sheet: Sheet
    row: int
    column: int

    @property
    def text(self) -> str:
        return self.sheet.grid.rows[self.row][self.column]

    def __str__(self) -> str:
        return f"{self.sheet.catalog.id}, {self.sheet.grid.place(self.row, self.column)}"


Fault: TypeAlias = dict[Spot, str]
"""New texts for cells of one table."""


class Outcome(Enum):
    CAUGHT = auto()
    """The run stops, or each damaged value is restored, emptied or flagged."""
    PARTLY = auto()
    """Some of the damaged values are."""
    MISSED = auto()


class Trials:
    def __init__(self, raw: Path) -> None:
        catalogs = load_catalogs(raw)
        readings, self._models = normalize(catalogs)
        self._corrections = [one for catalog in catalogs for one in corrections_of(catalog)]
        self._readings = readings
        self._undamaged: dict[Sheet, list[Observation]] = {}
        self._position = {reading.sheet: index for index, reading in enumerate(readings)}
        self._clean = reconciled(catalogs, readings)
        validate(self._clean)
        by_place = defaultdict(list)
        for seen in (seen for reading in readings for seen in reading.observations):
            if seen.step and not seen.secondary:
                by_place[f"{seen.catalog}, {seen.place}"].append(seen)
        cells = (Spot(reading.sheet, *cell) for reading in readings for cell in sorted(reading.used))
        self.spots: dict[Spot, list[Observation]] = {
            spot: by_place[str(spot)] for spot in cells if str(spot) in by_place
        }
        """The cells that give numbers, with their observations."""

    def other_editions(self, seen: Observation) -> list[Observation]:
        printings = self._clean.printed(_address(seen))
        return [other for other in printings if other.catalog != seen.catalog and not other.secondary]

    def run(self, fault: Fault) -> Outcome | None:
        """None if the fault changes no value, or none beyond another edition's rounding."""
        sheet = next(iter(fault)).sheet
        if sheet not in self._undamaged:
            self._undamaged[sheet] = self._reread(sheet, sheet)
        before = self._undamaged[sheet]
        after = self._reread(sheet, _damaged(sheet, fault))
        values = {(_address(seen), seen.value) for seen in before}
        damaged = [
            seen
            for seen in after
            if (_address(seen), seen.value) not in values
            and not any(agree(seen, other) for other in self.other_editions(seen))
        ]
        if not damaged:
            # A reader that refuses the table publishes nothing wrong, and says so.
            return Outcome.CAUGHT if len(after) < len(before) else None
        try:
            data = self._rerun(set(before), after, damaged)
        except ValidationError:
            return Outcome.CAUGHT
        noticed = [self._is_noticed(_address(seen), data) for seen in damaged]
        return Outcome.CAUGHT if all(noticed) else Outcome.PARTLY if any(noticed) else Outcome.MISSED

    def _reread(self, sheet: Sheet, stand_in: Sheet) -> list[Observation]:
        index = self._position[sheet]
        if self._readings[index].kind != KIND:
            return _read(stand_in, self._models).observations
        for reach in (_REACH, len(self._readings)):
            near = [reading.sheet for reading in self._readings[max(index - reach, 0) : index + reach + 1]]
            near = [stand_in if one is sheet else one for one in near if one.catalog is sheet.catalog]
            readings = read_block_tables(near)[0]
            if any(reading.sheet is stand_in and reading.observations for reading in readings):
                break
        return [seen for reading in readings for seen in reading.observations]

    def _rerun(
        self, before: set[Observation], after: list[Observation], damaged: list[Observation]
    ) -> Dataset:
        rows = {(seen.table, seen.key) for seen in damaged}
        blocks = [row for table, key in rows if table == "blocks" and (row := self._clean.get(table, *key))]
        for vendor, series in {(row["vendor"], row["series"]) for row in blocks}:
            relatives = self._clean.where("blocks", vendor=vendor, series=series)
            rows |= {("blocks", (vendor, row["model"])) for row in relatives}
        if blocks:
            rows = {(table, key) for table, key in rows if table == "blocks"}
        observations = [
            seen for row in sorted(rows, key=str) for seen in self._printed(*row) if seen not in before
        ]
        observations += [seen for seen in after if (seen.table, seen.key) in rows]
        subjects = {(table, key[0], subject_of(key)) for table, key in rows}
        corrections = [one for one in self._corrections if (one.table, one.vendor, one.subject) in subjects]
        # A record that keeps an odd value may answer a rule that needs the tables left out here.
        data = reconcile(observations, (), [one._replace(needs=("all",)) for one in corrections])
        if blocks:
            validate(data)
        return data

    def _printed(self, table: str, key: Key) -> list[Observation]:
        return [
            seen for printings in self._clean.printings[table].get(key, {}).values() for seen in printings
        ]

    def _is_noticed(self, address: Address, data: Dataset) -> bool:
        """A flag that the clean value has too does not count."""
        if data.get(address.table, *address.key) is None or any(tie.address == address for tie in data.ties):
            return True
        found = (
            one for one in data.findings if one[2:5] == address and (one.flags or one.rule == "conflict")
        )
        return any(one not in self._clean.findings for one in found)


def _address(seen: Observation) -> Address:
    return Address(seen.table, seen.key, seen.field)


def _damaged(sheet: Sheet, fault: Fault) -> Sheet:
    rows = [list(row) for row in sheet.grid.rows]
    for spot, text in fault.items():
        rows[spot.row][spot.column] = text
    damaged = Sheet(sheet.catalog, replace(sheet.grid, rows=rows), number_speller(sheet.catalog))
    damaged.hint, damaged.previous, damaged.next = sheet.hint, sheet.previous, sheet.next
    return damaged

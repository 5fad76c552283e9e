"""Runs a damaged snapshot through the part of the pipeline that the damage touches.

The damaged table is read again, and the rows that it feeds, with the rest of their series, are reconciled
and validated. Most checks against other tables are left out, so a whole run catches at least as much.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple, TypeAlias

from railbook import registry
from railbook.errors import ValidationError
from railbook.extract import reconciled
from railbook.normalize.blocks.catalog_tables import read_block_tables
from railbook.normalize.blocks.table import KIND
from railbook.normalize.run import _read, normalize
from railbook.normalize.sheet import Sheet, speller
from railbook.reconcile import reconcile
from railbook.reconcile.correction_records import corrections_of
from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.printings import agree
from railbook.records import Finding, Key, Observation, subject_of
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
Rows: TypeAlias = frozenset[tuple[str, Key]]


class FaultOutcome(Enum):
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
        self._controls: dict[Rows, set[Finding]] = {}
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

    def run(self, fault: Fault) -> FaultOutcome | None:
        """Try one fault, and tell whether it is caught.

        Return None if it changes no value beyond rounding.
        """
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
            return FaultOutcome.CAUGHT if len(after) < len(before) else None
        rows = self._touched(damaged)
        if rows not in self._controls:
            # Raises if the rows are not valid by themselves, in which case every fault would seem caught.
            self._controls[rows] = set(self._rerun(rows, set(), []).findings)
        try:
            data = self._rerun(rows, set(before), after)
        except ValidationError:
            return FaultOutcome.CAUGHT
        noticed = [_is_noticed(_address(seen), data, self._controls[rows]) for seen in damaged]
        return (
            FaultOutcome.CAUGHT
            if all(noticed)
            else FaultOutcome.PARTLY
            if any(noticed)
            else FaultOutcome.MISSED
        )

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

    def _touched(self, damaged: list[Observation]) -> Rows:
        """Return the damaged rows or, if blocks are among them, all that describe those blocks' series."""
        rows = frozenset((seen.table, seen.key) for seen in damaged)
        blocks = [row for table, key in rows if table == "blocks" and (row := self._clean.get(table, *key))]
        related = set()
        for vendor, series in {(row["vendor"], row["series"]) for row in blocks}:
            related.add(("series", (vendor, series)))
            for block in self._clean.where("blocks", vendor=vendor, series=series):
                related |= {(table, (vendor, block["model"])) for table in ("blocks", "moment_factors")}
                related.add(("load_directions", (vendor, series, block["size"])))
                related.update(self._with_references("rails", (vendor, block["rail"])))
        # A damaged key, such as a standard length, is a new row that only the rules can object to.
        for table, key in (row for row in rows if not blocks and self._clean.get(row[0], *row[1]) is None):
            related.add((table, key))
            for other in (other for other in self._clean.tables[table] if other[:2] == key[:2]):
                related.update(self._with_references(table, other))
        return frozenset(related) or rows

    def _with_references(self, table: str, key: Key) -> Iterator[tuple[str, Key]]:
        yield table, key
        row = self._clean.tables[table][key]
        for reference in registry.tables()[table].foreign_keys:
            yield from self._with_references(reference.table, tuple(row[field] for field in reference.fields))

    def _rerun(self, rows: Rows, before: set[Observation], after: list[Observation]) -> Dataset:
        """Reconcile and validate these rows, with the damaged observations in place of the clean ones."""
        printed = (self._clean.printings[table].get(key, {}) for table, key in sorted(rows, key=str))
        kept = [seen for fields in printed for same in fields.values() for seen in same if seen not in before]
        subjects = {(table, key[0], subject_of(key)) for table, key in rows}
        # A record that keeps an odd value may answer a rule that needs the tables left out here.
        corrections = [
            one._replace(needs=("all",))
            for one in self._corrections
            if (one.table, one.vendor, one.subject) in subjects
        ]
        data = reconcile(
            [*kept, *(seen for seen in after if (seen.table, seen.key) in rows)],
            (),
            corrections,
            self._clean.editions,
        )
        data.profiles = self._clean.profiles
        if data.rows("series"):
            validate(data)
        return data


def _is_noticed(address: Address, data: Dataset, undamaged: set[Finding]) -> bool:
    if data.get(address.table, *address.key) is None or any(tie.address == address for tie in data.ties):
        return True
    found = (one for one in data.findings if one[2:5] == address and (one.flags or one.rule == "conflict"))
    return any(one not in undamaged for one in found)


def _address(seen: Observation) -> Address:
    return Address(seen.table, seen.key, seen.field)


def _damaged(sheet: Sheet, fault: Fault) -> Sheet:
    rows = [list(row) for row in sheet.grid.rows]
    for spot, text in fault.items():
        rows[spot.row][spot.column] = text
    damaged = Sheet(sheet.catalog, replace(sheet.grid, rows=rows), speller(sheet.catalog))
    damaged.hint, damaged.previous, damaged.next = sheet.hint, sheet.previous, sheet.next
    return damaged

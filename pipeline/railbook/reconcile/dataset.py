"""Holds the tables while they are being built, with the printings and findings behind their cells."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from railbook import registry
from railbook.reconcile.editions import Editions
from railbook.records import FLAG_COLUMNS, Finding, Key, Observation, Row, Value, indexed, subject_of

Printings: TypeAlias = dict[str, dict[Key, dict[str, list[Observation]]]]
"""By table, key and field."""


class Address(NamedTuple):
    """One cell of a published table."""

    table: str
    key: Key
    field: str

    def __str__(self) -> str:
        return f"{self.table}, {subject_of(self.key)}, {self.field}"


class Tie(NamedTuple):
    """Printings that disagree, with as many for one value as for another. The cell is empty for now."""

    address: Address
    candidates: tuple[Value, ...]
    detail: str
    plainest: Value = None
    """The one to publish if no rule decides, because the reading of the others is in doubt."""


class Waiver(NamedTuple):
    """A correction record's ruling on what the rules may say about a cell."""

    origin: str
    keeps: bool
    """True if the value is right as printed, False if it is published as suspect."""
    evidence: str
    rules: tuple[str, ...]
    """The rules that it answers; all if empty."""
    must_be_used: bool


class Dataset:
    """One generation of editions: its tables by key, and the printings and findings behind their cells."""

    def __init__(self, printings: Printings, editions: Editions) -> None:
        self.printings = printings
        """What the catalogs behind these tables print, before any correction."""
        self.history = printings
        """The same with all superseded editions."""
        self.editions = editions
        self.profiles: Mapping[str, Mapping[str, Any]] = {}
        """By vendor, as the package carries them."""
        self.older: list[Dataset] = []
        """The tables of superseded editions, newest first."""
        self.tables: dict[str, dict[Key, Row]] = {
            name: {} for name, table in registry.tables().items() if table.holds_catalog_values
        }
        self.findings: list[Finding] = []
        self.ties: list[Tie] = []
        self.waivers: dict[Address, Waiver] = {}
        self.bases: dict[Address, list[Address]] = {}
        """For each cell that a rule inferred, the cells that it follows from."""
        self._indexes: dict[tuple[str, ...], dict[tuple[Value, ...], list[Row]]] = {}

    def rows(self, table: str) -> list[Row]:
        return list(self.tables.get(table, {}).values())

    def get(self, table: str, *key: Any) -> Row | None:
        return self.tables.get(table, {}).get(key)

    def where(self, table: str, /, **equal: Value) -> list[Row]:
        """Return the rows with these values, through an index that is built on first use."""
        name = (table, *equal)
        if name not in self._indexes:
            self._indexes[name] = indexed(self.rows(table), equal)
        return self._indexes[name].get(tuple(equal.values()), [])

    def address(self, table: str, row: Row, field: str) -> Address:
        return Address(table, tuple(row[name] for name in registry.tables()[table].key), field)

    def printed(self, address: Address) -> list[Observation]:
        return self.printings.get(address.table, {}).get(address.key, {}).get(address.field, [])

    def step(self, table: str, row: Row, field: str) -> float:
        """Return the last printed digit of a cell's value, in the field's unit; 0 if it was not printed."""
        printed = self.printed(self.address(table, row, field))
        return min((seen.step for seen in printed if seen.value == row[field]), default=0.0)

    def waiver(self, address: Address, rule: str) -> Waiver | None:
        waiver = self.waivers.get(address)
        return waiver if waiver and (rule in waiver.rules or not waiver.rules) else None

    def put(self, address: Address, value: Value) -> None:
        self.tables[address.table][address.key][address.field] = value
        for name in [name for name in self._indexes if name[0] == address.table and address.field in name]:
            del self._indexes[name]

    def add_row(self, table: str, key: Key, row: Row) -> None:
        self.tables[table][key] = row
        self._indexes.clear()

    def remove_row(self, table: str, key: Key) -> None:
        self.tables[table].pop(key, None)
        self._indexes.clear()

    def report(self, finding: Finding) -> None:
        """Record a finding and, if it flags a field, name that field in its row's `flagged_fields`."""
        self.findings.append(finding)
        row = self.get(finding.table, *finding.key)
        if finding.flags and row is not None and finding.field in row:
            flagged = {finding.field, *row["flagged_fields"].split()}
            row["flagged_fields"] = " ".join(field for field in row if field in flagged)


def empty_row(table: registry.TableDefinition) -> Row:
    return dict.fromkeys(table.fields) | dict.fromkeys(FLAG_COLUMNS, "")


def grouped(observations: Iterable[Observation]) -> Printings:
    """Group observations by table, key and field."""
    tables: Printings = defaultdict(dict)
    for seen in observations:
        rows = tables[seen.table]
        fields = rows.get(seen.key)
        if fields is None:
            rows[seen.key] = {seen.field: [seen]}
        elif seen.field in fields:
            fields[seen.field].append(seen)
        else:
            fields[seen.field] = [seen]
    return dict(tables)

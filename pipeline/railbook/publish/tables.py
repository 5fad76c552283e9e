"""Lays the tables out as columns, in their published order."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from operator import attrgetter, itemgetter
from typing import Any

from railbook import registry
from railbook.model_names import natural_order
from railbook.reconcile.dataset import Dataset, Row
from railbook.records import Observation, Value, subject_of
from railbook.validate.schemas import Columns


def in_columns(table: registry.Table, rows: Iterable[Row]) -> Columns:
    """The rows, sorted naturally by the table's key."""
    rows = list(rows)
    for field in reversed(table.key):
        ranks = _ranks(row[field] for row in rows)
        rows.sort(key=lambda row: ranks[row[field]])
    return {field: list(map(itemgetter(field), rows)) for field in table.fields}


def finding_rows(data: Dataset) -> Iterable[Row]:
    rows = (
        found._asdict() | {"vendor": found.key[0] if found.key else "", "subject": subject_of(found.key)}
        for found in sorted(data.findings, key=attrgetter("flags", "resolution"))
    )
    key = itemgetter(*registry.tables()["findings"].key)
    return {key(row): row for row in rows}.values()


def observation_columns(data: Dataset) -> Columns:
    """By table and row, and within a row in the order of its fields."""
    vendors: list[Value] = []
    subjects: list[str] = []
    ordered: list[Observation] = []
    for table in sorted(data.printings):
        rows, position = data.printings[table], _positions(table)
        for key in sorted(rows, key=lambda key: tuple(map(_order, key))):
            before, fields = len(ordered), rows[key]
            for field in sorted(fields, key=position.__getitem__):
                printings = fields[field]
                ordered += printings if len(printings) == 1 else _distinct(printings)
            vendors += [key[0]] * (len(ordered) - before)
            subjects += [subject_of(key)] * (len(ordered) - before)
    columns: dict[str, Sequence[Any]] = {
        name: list(map(itemgetter(index), ordered)) for index, name in enumerate(Observation._fields)
    }
    notes = [_note(seen) if seen.doubt or seen.secondary else seen.note for seen in ordered]
    columns |= {"vendor": vendors, "subject": subjects, "note": notes}
    return {field: columns[field] for field in registry.tables()["observations"].fields}


def _positions(table: str) -> dict[str, int]:
    return {field: index for index, field in enumerate(registry.tables()[table].fields)}


def _distinct(printings: list[Observation]) -> Iterator[Observation]:
    once = {(seen.catalog, seen.place, seen.value): seen for seen in printings}
    for _, seen in sorted(once.items(), key=lambda item: (item[0][0], _order(item[0][1]))):
        yield seen


def _note(seen: Observation) -> str:
    parts = ("repeated in another table" if seen.secondary else "", seen.note, seen.doubt)
    return "; ".join(filter(None, parts))


def _ranks(values: Iterable[Value]) -> dict[Value, int]:
    return {value: rank for rank, value in enumerate(sorted(set(values), key=_order))}


@cache
def _order(value: Value) -> tuple[Any, ...]:
    if isinstance(value, str):
        return 2, natural_order(value), value
    return (0,) if value is None else (1, value)

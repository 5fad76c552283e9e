"""Lays the tables out as columns, in their published order."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from operator import attrgetter, itemgetter
from typing import Any

from railbook import registry
from railbook.model_names import natural_order
from railbook.reconcile.dataset import Dataset
from railbook.records import Columns, Observation, Row, Value, subject_of

_identity, _catalog = attrgetter("catalog", "place", "value"), attrgetter("catalog")


def in_columns(name: str, rows: Iterable[Row]) -> Columns:
    """Sort the rows naturally by the table's key, and return them as columns."""
    table, rows = registry.tables()[name], list(rows)
    ranks = zip(*(_ranks(list(map(itemgetter(field), rows))) for field in table.key), strict=True)
    rows = [row for _, row in sorted(zip(ranks, rows, strict=True), key=itemgetter(0))]
    return {field: list(map(itemgetter(field), rows)) for field in table.fields}


def finding_rows(data: Dataset) -> Iterable[Row]:
    """Return the rows of `findings`. Of two with one key, the graver is kept."""
    rows = (
        found._asdict()
        | {"vendor": found.key[0] if found.key else "", "subject": subject_of(found.key)}
        | {"kind": found.kind if found.flags else None}
        for found in sorted(data.findings, key=lambda one: (one.flags, one.kind == "doubt", one.resolution))
    )
    key = itemgetter(*registry.tables()["findings"].key)
    return {key(row): row for row in rows}.values()


def observation_columns(data: Dataset) -> Columns:
    """Return the columns of `observations`, sorted by table and row, and then in the order of the fields."""
    vendors: list[Any] = []
    subjects: list[str] = []
    ordered: list[Observation] = []
    for table in sorted(data.history):
        rows, position = data.history[table], _positions(table)
        for key in sorted(rows, key=lambda key: tuple(map(_order, key))):
            before, fields = len(ordered), rows[key]
            for field in sorted(fields, key=position.__getitem__):
                printings = fields[field]
                ordered += printings if len(printings) == 1 else _distinct(printings)
            vendors += [key[0]] * (len(ordered) - before)
            subjects += [subject_of(key)] * (len(ordered) - before)
    # One flat list and its slices: far quicker than a pass over the scattered records for each column.
    flat: list[Any] = list(chain.from_iterable(ordered))
    columns = {
        name: flat[index :: len(Observation._fields)] for index, name in enumerate(Observation._fields)
    }
    notes = list(map(_note, columns["secondary"], columns["note"], columns["doubt"]))
    columns |= {"vendor": vendors, "subject": subjects, "note": notes}
    columns["unit"] = [
        "" if assumed else unit
        for unit, assumed in zip(columns["unit"], columns["unit_assumed"], strict=True)
    ]
    return {field: columns[field] for field in registry.tables()["observations"].fields}


def _positions(table: str) -> dict[str, int]:
    return {field: index for index, field in enumerate(registry.tables()[table].fields)}


def _distinct(printings: list[Observation]) -> list[Observation]:
    """Drop the printings that repeat a place and value, and sort the rest by catalog."""
    return sorted(dict(zip(map(_identity, printings), printings, strict=True)).values(), key=_catalog)


@cache
def _note(secondary: bool, note: str, doubt: str) -> str:
    return "; ".join(filter(None, ("repeated in another table" if secondary else "", note, doubt)))


def _ranks(values: list[Value]) -> Iterator[int]:
    ranks = {value: rank for rank, value in enumerate(sorted(set(values), key=_order))}
    return map(ranks.__getitem__, values)


@cache
def _order(value: Value) -> tuple[Any, ...]:
    if isinstance(value, str):
        return 2, natural_order(value), value
    return (0,) if value is None else (1, value)

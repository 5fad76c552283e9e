"""Gives the keys of the rows that a label stands for: one for each of its models, or of their rails."""

from collections.abc import Iterable
from functools import lru_cache

from railbook.normalize.models import Model
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell
from railbook.records import Key


def model_rows(out: Reading, table: str, label: Cell, models: Iterable[Model]) -> list[Key]:
    return _rows(out, table, label, {(model.vendor, model.name): model.series for model in models})


def rail_rows(out: Reading, table: str, label: Cell, models: Iterable[Model], *rest_of_key: str) -> list[Key]:
    return _rows(out, table, label, {(one.vendor, one.rail, *rest_of_key): one.series for one in models})


def offer(out: Reading, option: str, cell: Cell, models: Iterable[Model], answer: str = "yes") -> None:
    """Record in `rail_options` whether these models take an option, as a table of that option shows."""
    for key in rail_rows(out, "rail_options", cell, models):
        out.value("rail_options", key, option, cell, answer, note="Shown by a table of that option.")


def _rows(out: Reading, table: str, label: Cell, series: dict[Key, str]) -> list[Key]:
    opened = _opened(out, table)
    for key, name in series.items():
        if key not in opened:
            opened.add(key)
            out.value(table, key, "series", label, name)
    return list(series)


@lru_cache(maxsize=4)
def _opened(out: Reading, table: str) -> set[Key]:
    """Return the cached set of rows whose series this reading has recorded, so that each is recorded once."""
    return set()

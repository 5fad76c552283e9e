"""Finds the rules: one module for each, named after it. A module without `TABLE` is a shared helper.

A rule takes the rows of its table and gives `Verdict`s. `blocks/same_rail.py` is a short one to start with.
Besides `TABLE`, a rule has any of

    CONDITIONS: list[Condition]                                          on each row by itself
    def check(rows: list[Row], data: Dataset) -> Iterator[Verdict]      compares a row with others
    def infer(rows: list[Row], data: Dataset) -> Iterator[Verdict]      fills empty cells

`rows` may be those of one series only: that is how the candidates of a conflict are tried.
"""

import importlib
import pkgutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from railbook.validate.verdicts import Condition, Dataset, Row, Verdict

Judge: TypeAlias = Callable[[list[Row], Dataset], Iterable[Verdict]]


class Rule(NamedTuple):
    name: str
    table: str
    conditions: Sequence[Condition]
    compare: Judge
    infer: Judge

    def check(self, rows: list[Row], data: Dataset) -> Iterator[Verdict]:
        """Yield all of the rule's verdicts on a few rows, without building a frame for pandera."""
        yield from (one.verdict(row) for one in self.conditions for row in rows if one.fails_in(row))
        yield from self.compare(rows, data)


@cache
def rules_of(table: str) -> list[Rule]:
    return [rule for rule in all_rules() if rule.table == table]


@cache
def all_rules() -> list[Rule]:
    """Import every module under `rules/`, and return a rule for each one that names a `TABLE`."""
    names = sorted(module.name for module in pkgutil.walk_packages(__path__, f"{__name__}."))
    return [
        Rule(
            module.__name__.rpartition(".")[2].replace("_", "-"),
            module.TABLE,
            getattr(module, "CONDITIONS", ()),
            getattr(module, "check", _nothing),
            getattr(module, "infer", _nothing),
        )
        for module in map(importlib.import_module, names)
        if hasattr(module, "TABLE")
    ]


def _nothing(rows: list[Row], data: Dataset) -> Iterable[Verdict]:
    return ()

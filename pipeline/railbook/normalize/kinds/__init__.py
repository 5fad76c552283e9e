"""Reads the tables other than block tables, with one module for each kind of table.

A `Sheet` goes in, and its values are recorded in a `Reading`. A module is a kind if it has `recognizes` and
`read`; the others are helpers that kinds share. `design/contact_factors.py` is a short one to start with.
"""

import importlib
import pkgutil
from functools import cache
from typing import Protocol, runtime_checkable

from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Sheet


@runtime_checkable
class TableKind(Protocol):
    """What a module must have to read one kind of table."""

    def recognizes(self, sheet: Sheet) -> bool: ...

    def read(self, sheet: Sheet, models: ModelIndex, out: Reading) -> None:
        """Record the sheet's values in `out`, or raise UnreadableError."""


@cache
def all_kinds() -> dict[str, TableKind]:
    found = sorted(module.name for module in pkgutil.walk_packages(__path__, f"{__name__}."))
    modules = {name.rpartition(".")[2]: importlib.import_module(name) for name in found}
    return {name: module for name, module in modules.items() if isinstance(module, TableKind)}

"""Railbook turns linear-guide catalogs into validated tables, and sizes guides from them.

The names exported here are the whole public API. They load on first use, so commands start quickly. Start
reading at `api` for these functions, at `cli` for the commands, and at `extract` for the way from the
catalogs' snapshots to the data package.
"""

from typing import TYPE_CHECKING, Any

from railbook.errors import InputError, RailbookError

if TYPE_CHECKING:
    from railbook.api import (
        Design,
        Equivalent,
        Life,
        OrderCode,
        Selection,
        decode,
        design,
        equivalents,
        find,
        life,
        schema,
        select,
        show,
        table,
    )

__all__ = [
    "Design",
    "Equivalent",
    "InputError",
    "Life",
    "OrderCode",
    "RailbookError",
    "Selection",
    "decode",
    "design",
    "equivalents",
    "find",
    "life",
    "schema",
    "select",
    "show",
    "table",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'railbook' has no attribute '{name}'")
    from railbook import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})

"""Declares hints/NAME.toml: help for a table that is too damaged for the general readers."""

# ruff: noqa: RUF012 (pydantic copies defaults)
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from railbook.store.block_hints import BlockHint
from railbook.store.checked import Checked, Text


def _texts(anchor: Any) -> Any:
    if not isinstance(anchor, list) or not anchor:
        raise ValueError('must list texts of the table, such as ["AB 20M"]')
    return anchor


class Hint(BlockHint):
    anchor: Annotated[list[str], BeforeValidator(_texts)]
    tables: Annotated[int, Field(ge=1)] = 1
    reason: str = ""
    covers: str = ""
    variant: str = ""
    rated_like: dict[str, Text] = {}
    legible_through: str = ""
    row_series: list[Text] = []
    damaged_rows: list[Text] = []
    star: Literal["no nipple"] | None = None
    symbols: list[str] = []


class Hints(Checked):
    hint: list[Hint] = []

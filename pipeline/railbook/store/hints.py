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
    """One hint file: the anchor that finds its table, and how to read that table."""

    anchor: Annotated[list[str], BeforeValidator(_texts)]
    """Texts that the table or its captions all contain. Spaces are ignored, and `|` separates cells."""
    tables: Annotated[int, Field(ge=1)] = 1
    """How many tables the anchor must fit. The default is 1."""
    reason: str = ""
    """Why the hint is needed."""
    covers: str = ""
    """The series of a rail, accuracy or mounting table whose title names none. Its values are flagged."""
    variant: str = ""
    """The `variant` of all its rows."""
    rated_like: dict[str, Text] = {}
    """Block types that take another's moment factors, flagged: `{ HA = "LA" }`."""
    legible_through: str = ""
    """In a table of options, the last column whose marks are in place."""
    row_series: list[Text] = []
    """In a table of options, the series of each row."""
    damaged_rows: list[Text] = []
    """In a table of options, the adjacent series or sizes whose rows are lost or repeated."""
    star: Literal["no nipple"] | None = None
    """`"no nipple"` if a starred length leaves no room for a grease nipple."""
    symbols: list[str] = []
    """In a table of parts, the drawing symbol of each value."""


class Hints(Checked):
    hint: list[Hint] = []

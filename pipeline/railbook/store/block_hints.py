"""Declares the keys of a layout hint that the reader of block tables understands."""

# ruff: noqa: RUF012 (pydantic copies defaults)
from typing import Annotated

from railbook.store.checked import Checked, Text
from railbook.store.facts import field_of


class BlockHint(Checked):
    columns: list[Text] = []
    """The symbol or field of each column of a block table, in order."""
    right_columns: list[Text] = []
    """The same for the table's right half, on the facing page."""
    ratings_run_by_model: bool = False
    """`true` if the right half has ratings for each model, but rail dimensions only for each size."""
    model: str = ""
    """The model's name, with `{}` for the text of the first column."""
    brackets: dict[Annotated[str, field_of("blocks")], Text] = {}
    """What brackets around a value mean, such as `{ through_hole_mm = "On request." }`."""

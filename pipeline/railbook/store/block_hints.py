"""Declares the keys of a layout hint that the reader of block tables understands."""

# ruff: noqa: RUF012 (pydantic copies defaults)
from typing import Annotated

from railbook.store.checked import Checked, Text
from railbook.store.facts import field_of


class BlockHint(Checked):
    columns: list[Text] = []
    right_columns: list[Text] = []
    ratings_run_by_model: bool = False
    model: str = ""
    brackets: dict[Annotated[str, field_of("blocks")], Text] = {}

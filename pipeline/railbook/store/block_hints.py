"""The keys of a layout hint that the reader of block tables understands."""

# ruff: noqa: RUF012 (pydantic copies defaults)
from railbook.store.checked import Checked, Text


class BlockHint(Checked):
    columns: list[Text] = []
    right_columns: list[Text] = []
    ratings_run_by_model: bool = False
    model: str = ""
    brackets: dict[str, Text] = {}

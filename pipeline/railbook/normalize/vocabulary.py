"""Loads header words from the TOML file beside the module that reads their kind of table."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def words_beside(module_file: str) -> dict[str, Any]:
    """Load the TOML file that has the same name as this module, given as its `__file__`."""
    return tomllib.loads(Path(module_file).with_suffix(".toml").read_text(encoding="utf-8"))

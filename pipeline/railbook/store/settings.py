"""catalog.toml: what a catalog is, and how its numbers and symbols are to be read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.registry import LANGUAGES
from railbook.store.files import read_toml, refuse_newer, refuse_unknown

FILE_NAME = "catalog.toml"
FORMAT = 1
_REQUIRED = ("vendor", "title", "language", "sha256")
_TYPES: dict[str, type] = {
    "format": int,
    **dict.fromkeys(_REQUIRED, str),
    "pages": str,
    "decimal_mark": str,
    "spaces_group_digits": bool,
    "symbols": dict,
    "units": list,
    "order": list,
    "usual": list,
    "families": list,
    "facts": list,
}
_TYPE_NAMES = {
    int: "a whole number",
    str: "text in quotes",
    bool: "true or false",
    list: "a [list]",
    dict: "a [table]",
}
_CHOICES = {"language": LANGUAGES, "decimal_mark": (".", ",")}


def read_settings(path: Path) -> dict[str, Any]:
    settings = read_toml(path)
    check_settings(settings, path)
    return settings


def check_settings(settings: Mapping[str, Any], path: Path) -> None:
    if isinstance(version := settings.get("format"), int):
        refuse_newer(version, FORMAT, path)
    refuse_unknown(settings, _TYPES, str(path))
    for key, value in settings.items():
        if type(value) is not _TYPES[key]:
            raise InputError(f"{path}: '{key}' must be {_TYPE_NAMES[_TYPES[key]]}, not {value!r}.")
        if key in _CHOICES and value not in _CHOICES[key]:
            choices = " or ".join(f'"{choice}"' for choice in _CHOICES[key])
            raise InputError(f"{path}: '{key}' must be {choices}, not \"{value}\".")
        if isinstance(value, dict) and (misplaced := [inner for inner in value if inner in _TYPES]):
            raise InputError(
                f"{path}: '{misplaced[0]}' stands under [{key}]. Move it above the first [table]."
            )
    for key in _REQUIRED:
        if not settings.get(key, "").strip():
            raise InputError(f"{path}: '{key}' is missing or empty. Fill it in, or run `railbook add` again.")

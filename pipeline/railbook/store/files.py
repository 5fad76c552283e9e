"""Reads the files in `raw/`, which people edit with whatever editor they have."""

import difflib
import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.read.decoding import decoded


def read_text(path: Path, way_forward: str = "") -> str:
    try:
        return decoded(path.read_bytes(), str(path), way_forward="Save it as UTF-8.")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. {way_forward}".strip()) from None


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}.{_advice(text, str(error))}") from None


def _advice(text: str, error: str) -> str:
    """Return advice to append to a TOML error that is caused by a character outside ASCII, or "".

    Word processors, web pages and Chinese keyboards put in quotes and spaces that look right.
    """
    place = re.search(r"line (\d+), column (\d+)", error)
    if not place:
        return ""
    character = text.split("\n")[int(place[1]) - 1][int(place[2]) - 1 :][:1]
    if character.isascii():
        return ""
    if character.isalnum() or character == "×":
        return f" Put text that holds '{character}' in straight quotes."
    return f" Replace the {unicodedata.name(character, 'character').lower()} there with a plain one."


def refuse_newer(version: int, known: int, path: Path) -> None:
    if version > known:
        raise InputError(f"{path}: format {version} is newer than this Railbook reads ({known}). Upgrade it.")


def refuse_unknown(keys: Iterable[str], known: Collection[str], place: str, what: str = "key") -> None:
    for key in keys:
        if key not in known:
            close = difflib.get_close_matches(key.lower(), known, n=1)
            advice = f"Did you mean '{close[0]}'?" if close else f"Known here: {', '.join(known)}."
            raise InputError(f"{place}: unknown {what} '{key}'. {advice}")

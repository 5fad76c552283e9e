"""Gives labels and messages in three languages, from files that the command line and the browser share."""

import math
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, TypedDict

from railbook.errors import InputError
from railbook.registry import LANGUAGES


class Note(TypedDict):
    """A warning or a remark on a result. Programs should look at `code`; the wording may change."""

    code: str
    message: str


class RefusalError(InputError):
    """A calculation that the package's values do not allow."""

    def __init__(self, note: Note) -> None:
        super().__init__(note["message"])
        self.note = note


@cache
def data_file(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / f"{name}.toml").read_text(encoding="utf-8"))


def label(name: str, language: str = "en") -> str:
    return str(data_file("labels")[name][LANGUAGES.index(language)])


def key_label(section: str, key: str, language: str = "en") -> str:
    return str(data_file("keys")[section]["keys"][key]["label"][LANGUAGES.index(language)])


def message(code: str, language: str = "en", /, **values: str | float) -> str:
    shown = {name: value if isinstance(value, str) else figure(value) for name, value in values.items()}
    return str(data_file("messages")[code][LANGUAGES.index(language)]).format_map(shown)


def note(code: str, /, **values: str | float) -> Note:
    """Make a warning or a remark from its code, with the English message filled in."""
    return {"code": code, "message": message(code, **values)}


def significant(value: float, digits: int = 3) -> str:
    """Write a result for people, rounded to so many significant figures: 20,700 or 10.2."""
    if abs(value) < 10**digits:
        return figure(value, digits)
    step = 10 ** (math.floor(math.log10(abs(value))) - digits + 1)
    return figure(math.floor(value / step + 0.5) * step, digits)


def figure(value: float, digits: int = 6) -> str:
    """Write a number with thousands separators and no exponent. Its whole part is never rounded away."""
    if value == 0:
        return "0"
    decimals = min(12, max(0, digits - 1 - math.floor(math.log10(abs(value)))))
    # Halves round up, as they do in the browser.
    text = f"{math.floor(abs(value) * 10**decimals + 0.5) / 10**decimals:,.{decimals}f}"
    return "-" * (value < 0) + (text.rstrip("0").rstrip(".") if decimals else text)

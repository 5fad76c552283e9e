"""Loads what all vendors' codes share, and the words for them in three languages."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.records import Row, as_text
from railbook.registry import LANGUAGES
from railbook.sizing.texts import Note


class CodeError(InputError):
    """A code that cannot be read or written. `blocks` are those that it may have meant."""

    def __init__(self, note: Note, advice: str = "", blocks: Sequence[Row] = ()) -> None:
        super().__init__(note["message"] + advice)
        self.note, self.blocks = note, list(blocks)


@cache
def data_file(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / f"{name}.toml").read_text(encoding="utf-8"))


def common() -> dict[str, Any]:
    return data_file("common")


@cache
def texts() -> dict[str, Any]:
    """Return the texts of the decoder and of a design as one table."""
    own, more = data_file("texts"), data_file("design/texts")
    return own | more | {group: own[group] | more[group] for group in ("labels", "messages")}


class CodeWords:
    """Words the labels, meanings and messages of order codes in one language."""

    def __init__(self, language: str) -> None:
        if language not in LANGUAGES:
            raise InputError(f"No language '{language}'. Use {', '.join(LANGUAGES)}.")
        self.language = language

    def of(self, translations: list[str], values: dict[str, Any] | None = None) -> str:
        """Pick this language's text and fill in its values. A text in English alone serves every language."""
        text = translations[LANGUAGES.index(self.language) % len(translations)]
        return re.sub(r"\{(\w+)\}", lambda mark: _shown((values or {}).get(mark[1])), text)

    def label(self, name: str, /, **values: Any) -> str:
        return self.of(texts()["labels"][name], values)

    def variant(self, name: str) -> str:
        """Word a rail's variant, such as `K` or `no Y`, to follow the word "rail"."""
        if name == "optional":
            return self.label("optional_holes")
        symbol = name.removeprefix("no ")
        return self.label("with_symbol" if symbol == name else "without_symbol", symbol=symbol)

    def meaning(self, names: list[str], values: dict[str, Any]) -> str:
        """Word the first of these meanings that the texts have."""
        meanings = texts()["meanings"]
        return self.of(next(meanings[name] for name in names if name in meanings), values)

    def note(self, code: str, /, **values: Any) -> Note:
        return {"code": code, "message": self.of(texts()["messages"][code], values)}


def _shown(value: Any) -> str:
    return ", ".join(map(_shown, value)) if isinstance(value, list) else as_text(value)

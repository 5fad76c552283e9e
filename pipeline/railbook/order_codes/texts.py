"""The grammar, and its words in three languages."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.records import as_text
from railbook.registry import LANGUAGES
from railbook.sizing.texts import Note


class CodeError(InputError):
    """A code that cannot be read."""

    def __init__(self, note: Note, advice: str = "") -> None:
        super().__init__(note["message"] + advice)
        self.note = note


@cache
def _file(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / f"{name}.toml").read_text(encoding="utf-8"))


def grammar() -> dict[str, Any]:
    return _file("grammar")


def texts() -> dict[str, Any]:
    return _file("texts")


class Words:
    def __init__(self, language: str) -> None:
        if language not in LANGUAGES:
            raise InputError(f"No language '{language}'. Use {', '.join(LANGUAGES)}.")
        self.language = language

    def of(self, translations: list[str], values: dict[str, Any] | None = None) -> str:
        text = translations[LANGUAGES.index(self.language)]
        return re.sub(r"\{(\w+)\}", lambda mark: _shown((values or {})[mark[1]]), text)

    def label(self, name: str) -> str:
        return self.of(texts()["labels"][name])

    def meaning(self, names: list[str], values: dict[str, Any]) -> str:
        """The first of these meanings that there is."""
        meanings = texts()["meanings"]
        return self.of(next(meanings[name] for name in names if name in meanings), values)

    def note(self, code: str, /, **values: Any) -> Note:
        return {"code": code, "message": self.of(texts()["messages"][code], values)}


def _shown(value: Any) -> str:
    return ", ".join(map(_shown, value)) if isinstance(value, list) else as_text(value)

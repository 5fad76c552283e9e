"""What a drawing says of its own limits."""

import tomllib
from functools import cache
from pathlib import Path

from railbook.cad.parts import Guide
from railbook.registry import LANGUAGES


def notes_of(guide: Guide, language: str = "en", solid: bool = False) -> list[str]:
    flagged = [figure.text for figure in guide.figures.values() if figure.flagged]
    if solid:
        names = ["solid", *(name for name in guide.notes if name != "flange")]
    else:
        names = ["envelope", *guide.notes]
    notes = [_texts()[name][LANGUAGES.index(language)] for name in names + ["flagged"] * bool(flagged)]
    return [note.format(values=", ".join(flagged)) for note in notes]


@cache
def _texts() -> dict[str, list[str]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))

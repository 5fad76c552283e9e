"""A catalog as `raw/` holds it."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from railbook.errors import InputError
from railbook.read.grid import Grid
from railbook.store import snapshot


class Entry(NamedTuple):
    """One hint or correction, and the file and entry to name in a message about it."""

    origin: str
    content: Mapping[str, Any]


@dataclass(frozen=True)
class Catalog:
    id: str
    folder: Path
    vendor: str
    title: str
    language: str
    sha256: str
    settings: Mapping[str, Any]
    """All of catalog.toml."""
    grids: list[Grid]
    hints: list[Entry]
    corrections: list[Entry]


def load_catalogs(raw: Path) -> list[Catalog]:
    paths = sorted(raw.glob("*/catalog.toml"))
    if not paths:
        raise InputError(f"{raw}: no catalog here. Add one with `railbook add FILE --id ID`.")
    return [load_catalog(path.parent) for path in paths]


def load_catalog(folder: Path) -> Catalog:
    settings = _toml(folder / "catalog.toml")
    return Catalog(
        id=folder.name,
        folder=folder,
        vendor=settings["vendor"],
        title=settings["title"],
        language=settings["language"],
        sha256=settings["sha256"],
        settings=settings,
        grids=snapshot.read_snapshot(folder / snapshot.FILE_NAME),
        hints=_entries(folder / "hints", "hint"),
        corrections=_entries(folder / "corrections", "correction"),
    )


def _entries(folder: Path, name: str) -> list[Entry]:
    return [
        Entry(f"{path}, {name} {number}", content)
        for path in sorted(folder.glob("*.toml"))
        for number, content in enumerate(_toml(path).get(name, []), start=1)
    ]


def _toml(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8-sig"))

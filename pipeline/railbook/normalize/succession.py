"""Copies to a new edition what still fits from the one that it supersedes, so that it is read as well."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import tomlkit

from railbook.normalize.fact_check import Sentence, pieces_of, sentences_in
from railbook.normalize.sheet import Sheet, speller
from railbook.store import facts
from railbook.store.block_words import BlockWords
from railbook.store.catalog import Catalog
from railbook.store.files import read_toml

_PLACE = re.compile("(line|page) ([0-9]+)")


class CarriedOver(NamedTuple):
    files: dict[str, str]
    """By their names within the new catalog's folder."""
    left_behind: list[str]
    """A message for each hint or fact that does not fit the new edition."""


def carried_settings(older: Catalog) -> dict[str, Any]:
    """Return the keys of an older edition's catalog.toml that say how to read its headers."""
    return {key: value for key, value in older.settings.items() if key in BlockWords.model_fields}


def carried_over(older: Catalog, newer: Catalog, path: Path, encoding: str | None = None) -> CarriedOver:
    """Return the older hints that fit the tables of `newer`, and the facts that its file still states."""
    carried = CarriedOver({}, [])
    spell = speller(newer)
    sheets = [Sheet(newer, grid, spell) for grid in newer.grids]
    for file in sorted(older.folder.glob("hints/[!.]*.toml")):
        if hints := list(_fitting_hints(file, sheets, carried.left_behind)):
            carried.files[f"hints/{file.name}"] = tomlkit.dumps({"hint": hints})
    if older.said.path.is_file():
        sentences = list(sentences_in(pieces_of(path, encoding)))
        document, gone = _stated_again(read_toml(older.said.path), sentences)
        carried.files[facts.FILE_NAME] = tomlkit.dumps(document)
        if gone:
            carried.left_behind.append(
                f"{older.said.path}: {path.name} lacks the sentences at {', '.join(dict.fromkeys(gone))}, "
                "so their facts were not copied. "
                f"Add those that still hold to {newer.folder / facts.FILE_NAME}."
            )
    return carried


def _fitting_hints(file: Path, sheets: list[Sheet], left_behind: list[str]) -> Iterator[dict[str, Any]]:
    for number, hint in enumerate(read_toml(file).get("hint", ()), 1):
        fits = sum(all(map(sheet.contains, hint["anchor"])) for sheet in sheets)
        if fits == hint.get("tables", 1):
            yield hint
        else:
            left_behind.append(
                f"{file}, hint {number}: not copied, since its anchor fits {fits} tables here."
            )


def _stated_again(document: dict[str, Any], sentences: list[Sentence]) -> tuple[dict[str, Any], list[str]]:
    """Move each fact of a facts.toml to its sentence's new place.

    Return that, and the places of those gone.
    """
    gone: list[str] = []

    def moved(statements: Iterable[dict[str, Any]]) -> Iterator[dict[str, Any]]:
        for statement in statements:
            unit = next((unit for unit in ("line", "page") if unit in statement), None)
            if unit is None or "catalog" in statement:
                yield statement
                continue
            same = (_PLACE.fullmatch(one.place) for one in sentences if one.hash == statement.get("hash"))
            places = [(found[1], int(found[2])) for found in same if found]
            if not places:
                gone.append(f"{unit} {statement[unit]}")
                continue
            new_unit, number = min(places, key=lambda place: abs(place[1] - statement[unit]))
            yield {key: value for key, value in statement.items() if key != unit} | {new_unit: number}

    kept = {key: list(moved(value)) if isinstance(value, list) else value for key, value in document.items()}
    return {key: value for key, value in kept.items() if value != []}, gone

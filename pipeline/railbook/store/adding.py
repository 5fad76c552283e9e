"""Writes a catalog's folder in `raw/`: the snapshot, and a new or refreshed catalog.toml."""

import re
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import tomlkit

from railbook import locations
from railbook.output import replace_folder
from railbook.read.source import SourceFile
from railbook.store import profiles, settings, snapshot
from railbook.store.catalog import Catalog, catalog_of, inherited_files
from railbook.store.files import read_text, read_toml
from railbook.store.prose import without_prose

Files = dict[str, str]
"""Texts by their path within the catalog's folder."""

_HASH_LINE = re.compile(r"""(?m)^[ \t]*["']?sha256["']? *=.*\n""")


def saved_settings(folder: Path) -> dict[str, Any]:
    """Return the content of a folder's catalog.toml, unchecked, or an empty dict for a new catalog."""
    path = folder / settings.FILE_NAME
    return read_toml(path) if path.is_file() else {}


def write_catalog(
    folder: Path,
    source: SourceFile,
    defaults: Mapping[str, Any],
    chosen: Mapping[str, Any],
    further_files: Callable[[Catalog], Files],
) -> None:
    """Write a catalog's folder in one step: the snapshot of the source's tables, and catalog.toml.

    `chosen` settings replace those of an existing catalog.toml, and `defaults` fill its gaps. Its comments
    stay. `further_files` is called only for a new folder, and gives more files to write there.
    """
    grids = [without_prose(grid) for grid in source.grids]
    with replace_folder(folder, _written_before) as staged:
        text = _settings_text(folder, source, defaults, chosen)
        content = tomlkit.parse(text).unwrap()
        settings.check_settings(content, folder / settings.FILE_NAME)
        texts = {settings.FILE_NAME: text, snapshot.FILE_NAME: snapshot.snapshot_text(grids)}
        texts |= {} if folder.exists() else further_files(catalog_of(folder, content, grids))
        for name, data in (
            inherited_files(folder) | {name: text.encode() for name, text in texts.items()}
        ).items():
            (staged / name).parent.mkdir(exist_ok=True)
            (staged / name).write_bytes(data)


def amend_settings(folder: Path, amended: Callable[[str], str]) -> None:
    """Pass the text of catalog.toml through `amended`, and write the result back."""
    with replace_folder(folder, lambda _: [settings.FILE_NAME]) as staged:
        (staged / settings.FILE_NAME).write_bytes(amended(read_text(folder / settings.FILE_NAME)).encode())


def copy_bundled_catalogs(raw: Path) -> list[str]:
    """Copy the bundled catalogs into a new `raw/` folder, and return their ids.

    Vendor profiles need no copy, since every `raw/` falls back on them.
    """
    bundled = locations.bundled("raw").glob(f"[!.]*/{settings.FILE_NAME}")
    folders = sorted(path.parent for path in bundled if path.parent.name != profiles.FOLDER_NAME)
    with replace_folder(raw, lambda _: []) as staged:
        for folder in folders:
            shutil.copytree(folder, staged / folder.name, copy_function=shutil.copyfile)
    return [folder.name for folder in folders]


def with_top_lines(text: str, lines: list[str]) -> str:
    """Insert lines into the text of catalog.toml as top-level keys.

    They go after the line of `sha256`, which is above every [table] and every suggestion of one.
    """
    found = _HASH_LINE.search(text)
    at = found.end() if found else 0
    return text[:at] + "".join(f"{line}\n" for line in lines) + text[at:]


def _written_before(folder: Path) -> list[str]:
    names = [settings.FILE_NAME, snapshot.FILE_NAME]
    return names if (folder / settings.FILE_NAME).exists() or snapshot.is_snapshot(folder / names[1]) else []


def _settings_text(
    folder: Path, source: SourceFile, defaults: Mapping[str, Any], chosen: Mapping[str, Any]
) -> str:
    """Return the new text of catalog.toml. An existing file keeps its comments and its order."""
    saved = saved_settings(folder)
    wanted = {"format": settings.FORMAT, **defaults, **saved, **chosen}
    wanted["sha256"] = source.sha256
    if not (source.is_pdf or source.has_pages):
        wanted.pop("pages", None)
    if not saved:
        return tomlkit.dumps(wanted)
    if isinstance(saved.get("format"), int):
        wanted["format"] = max(saved["format"], settings.FORMAT)
    document = tomlkit.parse(read_text(folder / settings.FILE_NAME))
    for key, value in saved.items():
        if key not in wanted:
            del document[key]
        elif value != wanted[key]:
            document[key] = wanted[key]
    added = tomlkit.dumps({key: value for key, value in wanted.items() if key not in saved})
    return with_top_lines(tomlkit.dumps(document).removesuffix("\n") + "\n", added.split("\n")[:-1])

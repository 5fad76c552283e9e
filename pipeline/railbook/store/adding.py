"""Writes a catalog's folder in `raw/`: the snapshot, and a new or refreshed catalog.toml."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

import tomlkit

from railbook.errors import InputError
from railbook.output import replace_folder
from railbook.read.source import Source
from railbook.store import settings, snapshot
from railbook.store.catalog import Catalog, catalog_of
from railbook.store.files import read_text, read_toml
from railbook.store.language import language_in_id, language_of
from railbook.store.prose import without_prose

_ID = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9._-]{0,78}[A-Za-z0-9])?")
_WINDOWS_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?")


def catalog_folder(raw: Path, catalog_id: str) -> Path:
    if not _ID.fullmatch(catalog_id) or ".." in catalog_id or _WINDOWS_DEVICE.fullmatch(catalog_id):
        raise InputError(
            f"--id: '{catalog_id}' cannot name a folder in {raw}. Use up to 80 letters, digits, dots and "
            "dashes, with a letter or digit at both ends, such as acme-mini.en."
        )
    folder = raw / catalog_id
    if folder.resolve().parent != raw.resolve():
        raise InputError(f"{folder}: a link that leads outside {raw}. Remove it, or choose another id.")
    return folder


def saved_pages(folder: Path) -> str | None:
    """The pages that were chosen when the catalog was last added."""
    path = folder / settings.FILE_NAME
    pages = read_toml(path).get("pages") if path.is_file() else None
    return None if pages is None else str(pages)


def write_catalog(
    folder: Path, source: Source, given: Mapping[str, str | list[str] | None], draft: Callable[[Catalog], str]
) -> None:
    """`given` holds the settings named on the command line; the file's other keys and comments stay.

    `draft` gives the last lines of a new catalog.toml.
    """
    grids = [without_prose(grid) for grid in source.grids]
    with replace_folder(folder, _written_before) as staged:
        document = _settings(folder, source, given)
        text = tomlkit.dumps(document)
        if not (folder / settings.FILE_NAME).exists():
            text += draft(catalog_of(folder, document.unwrap(), grids))
        (staged / settings.FILE_NAME).write_bytes(text.encode())
        (staged / snapshot.FILE_NAME).write_bytes(snapshot.snapshot_text(grids).encode())


def _written_before(folder: Path) -> list[str]:
    names = [settings.FILE_NAME, snapshot.FILE_NAME]
    return names if (folder / settings.FILE_NAME).exists() or snapshot.is_snapshot(folder / names[1]) else []


def _settings(
    folder: Path, source: Source, given: Mapping[str, str | list[str] | None]
) -> tomlkit.TOMLDocument:
    path = folder / settings.FILE_NAME
    saved = read_toml(path) if path.exists() else {}
    document = tomlkit.parse(read_text(path)) if path.exists() else tomlkit.document()
    chosen = {
        key: value.strip() if isinstance(value, str) else value
        for key, value in given.items()
        if value is not None
    }
    drafted = {
        "format": settings.FORMAT,
        "vendor": re.split(r"[._-]", folder.name)[0].upper(),
        "title": folder.name,
        "language": saved.get("language") or language_in_id(folder.name) or language_of(_text_of(source)),
    }
    for key, value in (drafted | saved | chosen | {"sha256": source.sha256}).items():
        if saved.get(key) != value:
            document[key] = value
    if not source.is_pdf:
        document.pop("pages", None)
    settings.check_settings(document.unwrap(), path)
    return document


def _text_of(source: Source) -> str:
    return " ".join(cell for grid in source.grids for row in grid.rows for cell in row)

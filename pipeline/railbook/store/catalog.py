"""A catalog as `raw/` holds it."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from railbook.errors import InputError
from railbook.read.grid import Grid
from railbook.store import snapshot
from railbook.store.files import read_toml, refuse_unknown
from railbook.store.settings import FILE_NAME, read_settings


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
    edition: str = ""
    published: str = ""
    """YYYY or YYYY-MM. Empty if the catalog is undated."""
    url: str = ""
    brochure: str = ""
    newer_than: tuple[str, ...] = ()
    """The ids of the catalogs that this one supersedes."""
    older_than: tuple[str, ...] = ()

    @property
    def witness(self) -> tuple[str, ...]:
        """Equal for translations of one brochure, which repeat its misprints and so cannot confirm it."""
        return self.vendor.lower(), self.brochure or self.title, self.edition, self.published


def load_catalogs(raw: Path) -> list[Catalog]:
    markers = (path for name in (FILE_NAME, snapshot.FILE_NAME) for path in raw.glob(f"[!.]*/{name}"))
    folders = sorted({path.parent for path in markers})
    if not folders:
        raise InputError(f"{raw}: no catalog here. Add one with `railbook add FILE --id ID`.")
    return [load_catalog(folder) for folder in folders]


def load_catalog(folder: Path) -> Catalog:
    return catalog_of(
        folder, read_settings(folder / FILE_NAME), snapshot.read_snapshot(folder / snapshot.FILE_NAME)
    )


def catalog_of(folder: Path, settings: Mapping[str, Any], grids: list[Grid]) -> Catalog:
    return Catalog(
        id=folder.name,
        folder=folder,
        vendor=settings["vendor"].strip(),
        title=settings["title"],
        language=settings["language"].lower(),
        sha256=settings["sha256"],
        settings=settings,
        grids=grids,
        hints=[_checked_hint(hint) for hint in _entries(folder / "hints", "hint")],
        corrections=_entries(folder / "corrections", "correction"),
        **{key: settings.get(key, "").strip() for key in ("edition", "published", "url", "brochure")},
        newer_than=tuple(settings.get("newer_than", ())),
        older_than=tuple(settings.get("older_than", ())),
    )


def _entries(folder: Path, name: str) -> list[Entry]:
    entries = []
    for path in sorted(folder.glob("[!.]*.toml")):
        document = read_toml(path)
        refuse_unknown(document, [name], str(path))
        listed = document.get(name, [])
        if not isinstance(listed, list) or not all(isinstance(content, dict) for content in listed):
            raise InputError(f"{path}: begin each {name} with the line [[{name}]].")
        entries += [Entry(f"{path}, {name} {number}", content) for number, content in enumerate(listed, 1)]
    return entries


def _checked_hint(hint: Entry) -> Entry:
    anchor, tables = hint.content.get("anchor"), hint.content.get("tables", 1)
    if not isinstance(anchor, list) or not anchor or not all(isinstance(text, str) for text in anchor):
        raise InputError(f"{hint.origin}: 'anchor' must list texts of the table, such as [\"SRS 20M\"].")
    if type(tables) is not int or tables < 1:
        raise InputError(f"{hint.origin}: 'tables' must be the number of tables that the anchor fits.")
    return hint

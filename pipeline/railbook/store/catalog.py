"""Loads a catalog's folder in `raw/` as a `Catalog`, with its grids, hints, corrections and facts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from railbook.errors import InputError
from railbook.read.grid import Grid
from railbook.store import bundled, facts, snapshot
from railbook.store.checked import Steps, load
from railbook.store.facts import Facts
from railbook.store.files import read_toml, refuse_unknown
from railbook.store.hints import Hints
from railbook.store.profiles import VendorProfile, profile_of, vendor_key
from railbook.store.settings import FILE_NAME, read_settings

_OF_THE_EDITION = ("edition", "published", "url", "brochure", "title_zh_hans", "title_zh_hant")


class Entry(NamedTuple):
    """One hint or correction, and the file and entry to name in a message about it."""

    origin: str
    content: Mapping[str, Any]
    source: tuple[Path, Steps] | None = None
    """Its file, and what leads to it there."""


class Said(NamedTuple):
    """What one catalog says in words."""

    catalog: str
    """Its id; its title if it is a bundled one that this raw/ folder lacks."""
    path: Path
    facts: Facts


@dataclass(frozen=True)
class Catalog:
    """One catalog as its folder in `raw/` holds it, together with its vendor's profile."""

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
    profile: VendorProfile
    said: Said
    said_elsewhere: tuple[Said, ...] = ()
    """By the vendor's bundled catalogs other than this one."""
    title_zh_hans: str = ""
    title_zh_hant: str = ""
    edition: str = ""
    published: str = ""
    """YYYY or YYYY-MM. Empty if the catalog is undated."""
    url: str = ""
    brochure: str = ""
    newer_than: tuple[str, ...] = ()
    """The ids of the catalogs that this one supersedes."""
    older_than: tuple[str, ...] = ()
    misprints: str = "stop"
    """What an impossible value does: "stop" the run, or leave its cell "empty"."""

    @property
    def predates_facts(self) -> bool:
        """Tell whether this is a catalog of format 1 without a facts.toml.

        Such a catalog could not declare its own footnotes, and keeps what it was given then.
        """
        return self.settings.get("format", 1) == 1 and not self.said.path.exists()

    @property
    def witness(self) -> tuple[str, ...]:
        """Return a key that is equal for translations of one brochure.

        They repeat its misprints, and so cannot confirm it.
        """
        return self.vendor.lower(), self.brochure or self.title, self.edition, self.published


def successors(catalog: Catalog, catalogs: Sequence[Catalog]) -> list[Catalog]:
    """Return the catalogs that are declared newer than this one, directly or through others."""
    line = [catalog]
    for older in line:
        newer = (one for one in catalogs if older.id in one.newer_than or one.id in older.older_than)
        line += [one for one in newer if all(one is not seen for seen in line)]
    return line[1:]


def load_catalogs(raw: Path) -> list[Catalog]:
    """Load every catalog in a `raw/` folder, in the order of their ids.

    Raise an InputError if there is none.
    """
    markers = (path for name in (FILE_NAME, snapshot.FILE_NAME) for path in raw.glob(f"[!.]*/{name}"))
    folders = sorted({path.parent for path in markers})
    if not folders:
        raise InputError(f"{raw}: no catalog here. Add one with `railbook add FILE`.")
    profiles: dict[str, VendorProfile] = {}
    catalogs = [load_catalog(folder, profiles) for folder in folders]
    # Where the folder has its own copy of a bundled catalog, that copy speaks for it.
    copies = {
        one.folder: catalog.said for catalog in catalogs if (one := bundled.original_of(catalog.settings))
    }
    return [
        replace(one, said_elsewhere=tuple(copies.get(said.path.parent, said) for said in one.said_elsewhere))
        for one in catalogs
    ]


def load_catalog(folder: Path, profiles: dict[str, VendorProfile] | None = None) -> Catalog:
    """Load one catalog's folder. `profiles` keeps the vendor profiles loaded so far, for the next catalog."""
    settings = read_settings(folder / FILE_NAME)
    return catalog_of(folder, settings, snapshot.read_snapshot(folder / snapshot.FILE_NAME), profiles)


def catalog_of(
    folder: Path,
    settings: Mapping[str, Any],
    grids: list[Grid],
    profiles: dict[str, VendorProfile] | None = None,
) -> Catalog:
    """Make a `Catalog` of its settings and grids, loading its hints, corrections, facts and profile."""
    vendor, profiles = settings["vendor"].strip(), {} if profiles is None else profiles
    if vendor_key(vendor) not in profiles:
        profiles[vendor_key(vendor)] = profile_of(folder.parent, vendor)
    original = bundled.original_of(settings)
    edition = {**(original.settings if original else {}), **settings}
    facts_path = _facts_path(folder, settings)
    return Catalog(
        id=folder.name,
        folder=folder,
        vendor=vendor,
        title=settings["title"],
        language=settings["language"].lower(),
        sha256=settings["sha256"],
        settings=settings,
        grids=grids,
        hints=_hints(folder / "hints"),
        corrections=_corrections(folder / "corrections"),
        profile=profiles[vendor_key(vendor)],
        said=_said(folder.name, facts_path),
        said_elsewhere=tuple(
            _said(other.settings["title"], other.folder / facts.FILE_NAME)
            for other in bundled.of_vendor(vendor)
            if other != original
        ),
        **{key: edition.get(key, "").strip() for key in _OF_THE_EDITION},
        newer_than=tuple(settings.get("newer_than", ())),
        older_than=tuple(settings.get("older_than", ())),
        misprints=settings.get("misprints", "stop"),
    )


def inherited_files(folder: Path) -> dict[str, bytes]:
    """Return the bundled files that a catalog relies on, by name.

    A refresh must copy them into its folder, since the new sha256 no longer leads to them.
    """
    if not (folder / FILE_NAME).is_file():
        return {}
    own = read_toml(folder / FILE_NAME)
    if not all(isinstance(own.get(key), str) for key in ("vendor", "title", "language", "sha256")):
        return {}
    path = _facts_path(folder, own)
    return {path.name: path.read_bytes()} if path.parent != folder else {}


def _facts_path(folder: Path, settings: Mapping[str, Any]) -> Path:
    """Return the path of a catalog's facts.toml.

    A copy of a bundled catalog that has none takes the bundled one.
    """
    own = folder / facts.FILE_NAME
    original = None if own.exists() else bundled.original_of(settings) or bundled.refreshed_from(settings)
    return original.folder / facts.FILE_NAME if original else own


def _said(name: str, path: Path) -> Said:
    return Said(name, path, load(path, Facts) if path.exists() else Facts())


def _hints(folder: Path) -> list[Entry]:
    return [
        Entry(f"{path}, hint {number}", hint.model_dump(exclude_unset=True))
        for path in sorted(folder.glob("[!.]*.toml"))
        for number, hint in enumerate(load(path, Hints).hint, 1)
    ]


def _corrections(folder: Path) -> list[Entry]:
    entries = []
    for path in sorted(folder.glob("[!.]*.toml")):
        document = read_toml(path)
        refuse_unknown(document, ["correction"], str(path))
        listed = document.get("correction", [])
        if not isinstance(listed, list) or not all(isinstance(content, dict) for content in listed):
            raise InputError(f"{path}: begin each correction with the line [[correction]].")
        entries += [
            Entry(f"{path}, correction {index + 1}", content, (path, ("correction", index)))
            for index, content in enumerate(listed)
        ]
    return entries

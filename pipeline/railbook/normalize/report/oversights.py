"""Finds what stands in `raw/` to no effect, which is most likely a slip of the pen."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.stated_values import idle_entries
from railbook.store import profiles
from railbook.store.catalog import Catalog
from railbook.store.checked import place_of
from railbook.store.settings import FILE_NAME

# Notepad adds .txt, and Explorer hides it.
_MEANT_AS_TOML = re.compile(r"(?i)[^.].*\.toml(\.txt)?")
_READ = re.compile(r"[^/]+/(catalog|facts|(hints|corrections)/[^/]+)\.toml|vendors/[^/]+/[^/]+\.toml")


def oversights(catalogs: Sequence[Catalog], readings: Sequence[Reading], models: ModelIndex) -> list[str]:
    """Return a warning for each file, profile, notice or fact in `raw/` that has no effect."""
    raw = catalogs[0].folder.parent
    return [
        *_unread_files(raw),
        *_two_spellings(catalogs),
        *_profiles_of_nobody(raw, catalogs),
        *dict.fromkeys(_notices_of_nothing(catalogs, models)),
        *(message for catalog in catalogs for message in idle_entries(catalog, readings, models)),
    ]


def _unread_files(raw: Path) -> Iterator[str]:
    for path in sorted([*raw.glob("[!.]*/*"), *raw.glob("[!.]*/[!.]*/*")]):
        if _MEANT_AS_TOML.fullmatch(path.name) and not _READ.fullmatch(path.relative_to(raw).as_posix()):
            yield (
                f"{path} is not read. Railbook reads ID/catalog.toml, ID/facts.toml, ID/hints/*.toml, "
                "ID/corrections/*.toml and vendors/NAME/*.toml."
            )


def _two_spellings(catalogs: Sequence[Catalog]) -> Iterator[str]:
    first: dict[str, Catalog] = {}
    for catalog in catalogs:
        other = first.setdefault(profiles.vendor_key(catalog.vendor), catalog)
        if other.vendor != catalog.vendor:
            yield (
                f"{catalog.folder / FILE_NAME}: the vendor '{catalog.vendor}' is '{other.vendor}' in "
                f"{other.id}. They are published as two vendors until you spell them alike."
            )


def _profiles_of_nobody(raw: Path, catalogs: Sequence[Catalog]) -> Iterator[str]:
    vendors = sorted({profiles.vendor_key(catalog.vendor) for catalog in catalogs})
    for name, folder in profiles.added_in(raw).items():
        if name not in vendors and not (folder / "other-names.toml").exists():
            yield f"{folder}: no catalog has this vendor. Theirs are named {', '.join(vendors)}."


def _notices_of_nothing(catalogs: Sequence[Catalog], models: ModelIndex) -> Iterator[str]:
    for catalog in catalogs:
        profile = catalog.profile
        of_vendor = (one.id for one in catalogs if one.vendor == catalog.vendor)
        known = {
            *profile.series.series,
            *(model.series for one in of_vendor for model in models.in_catalog(one)),
        }
        for name, notice in profile.vendor.notices.items():
            for series in (series for series in notice.series if series not in known):
                place = place_of(profile.folders[-1] / "vendor.toml", ["notices", name, "series"])
                yield f"{place}: {catalog.vendor} has no series '{series}' to show this notice for."

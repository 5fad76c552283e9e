"""Loads vendor profiles: `raw/vendors/NAME/`, on top of the bundled folder of that name."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from railbook import locations
from railbook.errors import InputError
from railbook.store.checked import Checked, checked, place_of, read_versioned
from railbook.store.drawings import Drawings
from railbook.store.files import refuse_unknown
from railbook.store.order_codes import OrderCodes, OtherNames
from railbook.store.rails import Rails
from railbook.store.table_words import TableWords
from railbook.store.vendor import Recognition, SeriesFile, VendorFile

FOLDER_NAME = "vendors"
_DEFAULT = "default"
"""The profile that supplies each section that a vendor's own lacks."""
_FILES = ("vendor", "series", "tables", "order-codes", "other-names", "drawings", "rails")

_File = TypeVar("_File", bound=Checked)


@dataclass(frozen=True)
class VendorProfile:
    """All that is known of a vendor apart from its catalogs, with a field for each file of its profile."""

    name: str
    folders: tuple[Path, ...]
    """Those that describe the vendor, the bundled one first. Empty for an unknown vendor."""
    vendor: VendorFile
    series: SeriesFile
    tables: TableWords
    order_codes: Mapping[str, Any]
    other_names: Mapping[str, Any]
    drawings: Mapping[str, Any]
    rails: Mapping[str, Any]

    @property
    def recognition(self) -> Recognition:
        return self.vendor.recognition


def all_profiles(raw: Path) -> list[VendorProfile]:
    keys = {key for root in _roots(raw) for key in _folders_in(root)} - {_DEFAULT}
    return [profile_of(raw, key.upper()) for key in sorted(keys)]


def added_in(raw: Path) -> dict[str, Path]:
    """Return the folders of the profiles that Railbook does not ship, by their keys."""
    shipped = _folders_in(locations.bundled("raw") / FOLDER_NAME)
    return {key: folder for key, folder in _folders_in(raw / FOLDER_NAME).items() if key not in shipped}


def profile_of(raw: Path, vendor: str) -> VendorProfile:
    """Load a vendor's profile from `raw`, the bundled files and the defaults.

    An unknown vendor gets these last.
    """
    folders, defaults = (_folders_of(raw, name) for name in (vendor, _DEFAULT))
    for folder in folders:
        names = [path.name for path in sorted(folder.glob("[!.]*.toml"))]
        refuse_unknown(names, [f"{name}.toml" for name in _FILES], str(folder), "file")

    def content(name: str, model: type[_File]) -> _File:
        return _layered(f"{name}.toml", model, defaults, folders)

    def as_written(name: str, model: type[Checked]) -> dict[str, Any]:
        exists = any((folder / f"{name}.toml").is_file() for folder in defaults + folders)
        return (
            content(name, model).model_dump(mode="json", by_alias=True, exclude_unset=True) if exists else {}
        )

    described = content("vendor", VendorFile)
    return VendorProfile(
        name=described.name or vendor,
        folders=tuple(folders),
        vendor=described,
        series=content("series", SeriesFile),
        tables=content("tables", TableWords),
        order_codes=as_written("order-codes", OrderCodes),
        other_names=as_written("other-names", OtherNames),
        drawings=as_written("drawings", Drawings),
        rails=as_written("rails", Rails),
    )


def vendor_key(name: str) -> str:
    """Turn a vendor's name into the name of its folder: `Bosch Rexroth` becomes `bosch-rexroth`."""
    return re.sub(r"[\W_]+", "-", name.casefold()).strip("-")


def _roots(raw: Path) -> list[Path]:
    bundled = locations.bundled("raw")
    return [root / FOLDER_NAME for root in ([raw] if raw.resolve() == bundled.resolve() else [bundled, raw])]


def _folders_in(root: Path) -> dict[str, Path]:
    return {vendor_key(folder.name): folder for folder in sorted(root.glob("[!.]*/")) if _is_profile(folder)}


def _is_profile(folder: Path) -> bool:
    """Tell whether a folder in `vendors/` is a profile.

    A catalog with the id `vendors` has its own folders there.
    """
    return folder.name not in ("hints", "corrections") and any(folder.glob("[!.]*.toml"))


def _folders_of(raw: Path, vendor: str) -> list[Path]:
    return [folder for root in _roots(raw) if (folder := _folders_in(root).get(vendor_key(vendor)))]


def _layered(name: str, model: type[_File], defaults: list[Path], folders: list[Path]) -> _File:
    default_paths, paths = ([folder / name for folder in listed] for listed in (defaults, folders))
    default, own = _merged(default_paths, model), _merged(paths, model)
    content = default | own
    if model is TableWords:
        content |= {key: default[key] | own[key] for key in default if isinstance(own.get(key), dict)}
    last = next((path for path in reversed(default_paths + paths) if path.is_file()), Path(name))
    return checked(content, model, last)


def _merged(paths: list[Path], model: type[Checked]) -> dict[str, Any]:
    merged: dict[str, Any] = {}
    for path in filter(Path.is_file, paths):
        content = read_versioned(path)
        if type(content.pop("format", 1)) is not int:
            raise InputError(f"{place_of(path, ['format'])}: 'format' must be a whole number.")
        if not isinstance(replaces := content.pop("replace", False), bool):
            raise InputError(f"{place_of(path, ['replace'])}: 'replace' must be true or false.")
        if merged:
            # On its own first, since only then a position in a list is a position in this file.
            checked(content, model, path, whole=replaces)
        merged = content if replaces else _extended(merged, content)
    return merged


def _extended(base: Any, own: Any) -> Any:
    """Lay a user's TOML value over the bundled one, and return the result.

    Tables merge by key, and [[entries]] follow the bundled ones. Any other value replaces.
    """
    if isinstance(base, dict) and isinstance(own, dict):
        return base | {key: _extended(base.get(key), value) for key, value in own.items()}
    if isinstance(base, list) and isinstance(own, list) and own and isinstance(own[0], dict):
        return [entry for entry in base if entry not in own] + own
    return own

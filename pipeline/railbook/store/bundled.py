"""Finds the catalogs that ship with Railbook. Their facts also serve a `raw/` folder that lacks them."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from railbook import locations
from railbook.store import facts, settings
from railbook.store.profiles import vendor_key

_IDENTITY = ("vendor", "title", "language")


class Bundled(NamedTuple):
    folder: Path
    settings: Mapping[str, Any]


def original_of(own: Mapping[str, Any]) -> Bundled | None:
    """Return the bundled catalog that these settings describe, whatever its folder is called."""
    for bundled in of_vendor(own["vendor"]):
        if bundled.settings["sha256"] == own["sha256"]:
            return bundled
    return None


def refreshed_from(own: Mapping[str, Any]) -> Bundled | None:
    """Return the bundled catalog whose folder an earlier Railbook refreshed from another file."""
    alike = (one for one in of_vendor(own["vendor"]) if all(one.settings[k] == own[k] for k in _IDENTITY))
    return next(alike, None) if own.get("format", 1) == 1 else None


def of_vendor(vendor: str) -> list[Bundled]:
    return [one for one in _all() if vendor_key(one.settings["vendor"]) == vendor_key(vendor)]


@cache
def _all() -> list[Bundled]:
    paths = sorted(locations.bundled("raw").glob(f"[!.]*/{settings.FILE_NAME}"))
    # A checkout's raw/ is the bundled one, and a catalog without facts has nothing to give.
    return [
        Bundled(path.parent, settings.read_settings(path))
        for path in paths
        if path.with_name(facts.FILE_NAME).is_file()
    ]

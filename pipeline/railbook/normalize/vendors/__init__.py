"""A vendor's symbols and model families: `NAME.toml` here, overlaid by the catalog's catalog.toml."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from railbook import registry
from railbook.errors import InputError
from railbook.normalize.models import Model
from railbook.read.spelling import spelled
from railbook.store.catalog import Catalog

IGNORE = "ignore"
BLOCK_TABLES = ("blocks", "curved_rails")
_NAME = re.compile(r"([A-Z]+)-?([0-9]+)(.*)")


class Vendor:
    def __init__(self, catalog: Catalog) -> None:
        known, own = _known_vendors().get(catalog.vendor.lower(), {}), catalog.settings
        self.name = catalog.vendor
        self.order: list[str] = own.get("order", known.get("order", []))
        self.usual: list[str] = own.get("usual", known.get("usual", []))
        self.units: list[str] = own.get("units", known.get("units", []))
        self._origin = catalog.folder / "catalog.toml"
        self._symbols = self._checked(known.get("symbols", {})) | self._checked(own.get("symbols", {}))
        self._families = [
            (self._pattern(family), family) for family in known.get("families", []) + own.get("families", [])
        ]

    def model(self, name: str) -> Model:
        """`name` is canonical, and starts with letters and a size."""
        found = _NAME.fullmatch(name)
        assert found
        letters, size, suffix = found.groups()
        facts = {"series": "{letters}", "rail": "{letters}{size}"}
        for family in self._families_of(name):
            facts |= {fact: family[fact] for fact in facts if fact in family}
        series, rail = (text.replace("{letters}", letters).replace("{size}", size) for text in facts.values())
        return Model(self.name, name, series, letters, int(size), suffix, rail)

    def symbols(self, model_name: str) -> dict[str, list[str]]:
        """What each header symbol can mean in a table of this model."""
        symbols = dict(self._symbols)
        for family in self._families_of(model_name):
            symbols |= self._checked(family.get("symbols", {}))
        return symbols

    def _families_of(self, name: str) -> list[Mapping[str, Any]]:
        return [family for pattern, family in self._families if pattern.match(name)]

    def _pattern(self, family: Mapping[str, Any]) -> re.Pattern[str]:
        try:
            return re.compile(family["models"])
        except (KeyError, TypeError, re.error) as error:
            raise InputError(
                f"{self._origin}, [[families]]: `models` must be a regular expression."
            ) from error

    def _checked(self, symbols: Mapping[str, Any]) -> dict[str, list[str]]:
        checked = {}
        for symbol, declared in symbols.items():
            meanings = [str(meaning) for meaning in (declared if isinstance(declared, list) else [declared])]
            for field in (part for meaning in meanings for part in fields_of(meaning)):
                if field != IGNORE and field not in printed_fields():
                    raise InputError(
                        f"{self._origin}, symbol {symbol}: '{field}' is no field of a block table."
                        f" Name a column of `blocks`, or '{IGNORE}'."
                    )
            checked[spelled(symbol).replace(" ", "")] = meanings
        return checked


def fields_of(meaning: str) -> list[str]:
    """A symbol means one field, or several joined by ×, as the numbers in its cells are."""
    return [field.strip() for field in meaning.split("×")]


@cache
def printed_fields() -> dict[str, registry.Field]:
    """The fields that a column of a block table can hold."""
    derived = (
        "vendor",
        "model",
        "series",
        "size",
        "suffix",
        "rail",
        "rolling_element",
        "rating_basis_km",
        "stainless",
    )
    return {
        name: field
        for table in BLOCK_TABLES
        for name, field in registry.tables()[table].fields.items()
        if name not in (*derived, "catalogs", "flagged_fields")
    }


@cache
def _known_vendors() -> dict[str, dict[str, Any]]:
    paths = Path(__file__).parent.glob("*.toml")
    return {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}

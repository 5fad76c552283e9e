"""Facts that catalogs state in words: `VENDOR.toml` here, overlaid by `[[facts]]` in a catalog.toml."""

import math
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from railbook import registry
from railbook.errors import InputError
from railbook.records import Value
from railbook.store.catalog import Catalog
from railbook.store.files import read_toml, refuse_unknown

DIRECTIONS_LIKE = "directions_like"
STAINLESS_SUFFIX = "stainless_suffix"
NAMES = ("name_en", "name_zh_hans", "name_zh_hant")
_ABOUT = ("series", "catalog", "section", "assumed")
_TYPES: dict[str, tuple[tuple[type, ...], str]] = {
    "number": ((int, float), "a number"),
    "integer": ((int,), "a whole number"),
    "string": ((str,), "text in quotes"),
    "boolean": ((bool,), "true or false"),
}


class Fact(NamedTuple):
    value: Value
    catalog: str
    """The catalog that states it; empty where none does."""
    section: str
    assumed: str = ""
    """Why the catalog does not settle it."""


Facts = dict[str, Fact]


def vendor_facts(vendor: str, series: str) -> Facts:
    return dict(_vendor_files().get(vendor.lower(), {}).get(series, {}))


def catalog_facts(catalog: Catalog, own_series: list[str]) -> dict[str, Facts]:
    """By series. An entry that names none speaks of all the catalog's."""
    found: dict[str, Facts] = {}
    for number, entry in enumerate(catalog.settings.get("facts", []), 1):
        origin = f"{catalog.folder / 'catalog.toml'}, facts {number}"
        if not isinstance(entry, dict):
            raise InputError(f"{origin}: begin each group of facts with the line [[facts]].")
        facts = _facts({"catalog": catalog.id, "section": "catalog.toml"} | entry, origin)
        for series in _series(entry.get("series", own_series), origin):
            if series not in own_series:
                raise InputError(
                    f"{origin}: the block tables have no series '{series}', only: {', '.join(own_series)}."
                )
            found.setdefault(series, {}).update(facts)
    return found


@cache
def fact_fields() -> Mapping[str, registry.Field]:
    """The columns that a fact can fill."""
    tables = [registry.tables()[name] for name in ("load_directions", "series")]
    return {
        name: field
        for table in tables
        for name, field in table.fields.items()
        if name not in (*table.key, "catalogs", "flagged_fields")
    }


@cache
def _vendor_files() -> dict[str, dict[str, Facts]]:
    vendors: dict[str, dict[str, Facts]] = {}
    for path in Path(__file__).parent.glob("*.toml"):
        declared = read_toml(path)
        by_series = vendors[path.stem] = {
            series: {field: Fact(name, "", "") for field, name in zip(NAMES, names, strict=True)}
            for series, names in declared["names"].items()
        }
        for number, entry in enumerate(declared["facts"], 1):
            origin = f"{path}, facts {number}"
            for series in _series(entry["series"], origin):
                by_series[series] |= _facts(entry, origin)
    return vendors


def _series(named: Any, origin: str) -> list[str]:
    if isinstance(named, str):
        return named.split()
    if isinstance(named, list) and all(isinstance(name, str) for name in named):
        return named
    raise InputError(f'{origin}: \'series\' must name series, such as ["SEB", "SER"], not {named!r}.')


def _facts(entry: Mapping[str, Any], origin: str) -> Facts:
    refuse_unknown(entry, [*_ABOUT, DIRECTIONS_LIKE, STAINLESS_SUFFIX, *fact_fields()], origin)
    for key, value in entry.items():
        if key != "series" and (wanted := _unmet(fact_fields().get(key), value)):
            raise InputError(f"{origin}: '{key}' must be {wanted}, not {value!r}.")
    try:
        re.compile(entry.get(STAINLESS_SUFFIX, ""))
    except re.error as error:
        raise InputError(f"{origin}: '{STAINLESS_SUFFIX}' must be a regular expression: {error}.") from error
    source = entry.get("catalog", ""), entry.get("section", ""), entry.get("assumed", "")
    return {key: Fact(value, *source) for key, value in entry.items() if key not in _ABOUT}


def _unmet(field: registry.Field | None, value: Any) -> str:
    types, description = _TYPES[field.type if field else "string"]
    if type(value) not in types:
        return description
    if field and field.choices and value not in field.choices:
        return " or ".join(f'"{choice}"' for choice in field.choices)
    if field and field.minimum is not None and not field.minimum <= value <= (field.maximum or math.inf):
        return f"at least {field.minimum}" + (f" and at most {field.maximum}" if field.maximum else "")
    return ""

"""A vendor's symbols and model families: `NAME.toml` here, overlaid by the catalog's catalog.toml."""

import re
import tomllib
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

from railbook import registry
from railbook.errors import InputError
from railbook.model_names import canonical
from railbook.normalize.models import Model
from railbook.normalize.numbers import conversion
from railbook.read.spelling import spelled
from railbook.store.catalog import Catalog
from railbook.store.files import refuse_unknown

IGNORE = "ignore"
BOTH = "&"
BLOCK_TABLES = ("blocks", "curved_rails")
Symbols = Mapping[str, list[str]]
_GROUP_OF_UNIT = {"N": "rating", "N·m": "moment", "kg": "mass", "kg/m": "mass"}
_FAMILY_KEYS: dict[str, type] = {"models": str, "series": str, "rail": str, "symbols": dict}
_NAME = re.compile(r"([A-Z]+)-?([0-9]+)(.*)")


class Vendor:
    def __init__(self, catalog: Catalog) -> None:
        known, own = _known_vendors().get(catalog.vendor.lower(), {}), catalog.settings
        self.name = catalog.vendor
        self.is_new = not known
        """Whether catalog.toml is all that describes this vendor."""
        self._origin = catalog.folder / "catalog.toml"
        self.order = self._texts("order", own.get("order", known.get("order", [])))
        self.usual = self._texts("usual", own.get("usual", known.get("usual", [])))
        self.units = [
            self._unit(text) for text in self._texts("units", own.get("units", known.get("units", [])))
        ]
        self._symbols = self._checked(known.get("symbols", {})) | self._checked(own.get("symbols", {}))
        self._families = [
            (self._pattern(family), family) for family in known.get("families", []) + own.get("families", [])
        ]

    def model(self, name: str) -> Model:
        """`name` is canonical, and starts with letters and a size."""
        found = _NAME.fullmatch(name)
        assert found
        letters, size, suffix = found.groups()
        return self._model(name, letters, size, suffix, "{letters}{size}")

    def part(self, name: str, series: str, size: int) -> Model:
        """A model whose name does not say its size. Without a series of its own, it is in the vendor's."""
        suffix = name.removeprefix(series).lstrip("-./")
        return self._model(name, series or canonical(self.name), str(size), suffix, "{letters}-{size}")

    def _model(self, name: str, letters: str, size: str, suffix: str, rail: str) -> Model:
        facts = {"series": "{letters}", "rail": rail}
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

    def _texts(self, key: str, listed: list[Any]) -> list[str]:
        if not all(isinstance(text, str) and text for text in listed):
            raise InputError(f"{self._origin}: '{key}' must be a list of texts in quotes.")
        return listed

    def _unit(self, text: str) -> str:
        unit = re.sub(r"(?<=[Nf])[-.* ]?(?=[cm]?m$)", "·", spelled(text))
        if all(conversion(unit, field.unit) is None for field in printed_fields().values()):
            raise InputError(f"{self._origin}, units: '{text}' is no unit that Railbook knows, as kN·m is.")
        return unit

    def _pattern(self, family: Any) -> re.Pattern[str]:
        place = f"{self._origin}, [[families]]"
        if not isinstance(family, dict):
            raise InputError(f"{self._origin}: begin each family with the line [[families]].")
        refuse_unknown(family, _FAMILY_KEYS, place)
        for key, value in family.items():
            if not isinstance(value, _FAMILY_KEYS[key]) or not value:
                raise InputError(f"{place}: '{key}' cannot be {value!r}.")
        try:
            return re.compile(family["models"])
        except (KeyError, re.error) as error:
            raise InputError(f"{place}: `models` must be a regular expression.") from error

    def _checked(self, symbols: Mapping[str, Any]) -> dict[str, list[str]]:
        checked = {}
        for symbol, declared in symbols.items():
            meanings = [str(meaning) for meaning in (declared if isinstance(declared, list) else [declared])]
            meanings = [re.sub(r" [x*] ", " × ", meaning) for meaning in meanings]
            for field in (part for meaning in meanings for part in fields_of(meaning)):
                if field not in printed_fields() and not (field == IGNORE and IGNORE in meanings):
                    close = get_close_matches(field, printed_fields(), n=1)
                    raise InputError(
                        f"{self._origin}, symbol {symbol}: '{field}' is no field of a block table."
                        + (
                            f" Did you mean '{close[0]}'?"
                            if close
                            else f" Name a column of `blocks`, or '{IGNORE}'."
                        )
                    )
            if not symbol_key(symbol):
                raise InputError(f"{self._origin}, [symbols]: a symbol cannot be empty.")
            checked[symbol_key(symbol)] = meanings
        return checked


def symbol_key(printed: str) -> str:
    """One spelling for a heading: `d3 x d2 x h` and `d₃×d₂×h` are the same."""
    text = spelled(printed)
    is_product = re.fullmatch(r"[A-Za-z]\d?(?: ?[x×] ?[A-Za-z]\d?)+", text.strip())
    return "".join((re.sub("(?<=.)x(?=.)", "×", text) if is_product else text).split())


def fields_of(meaning: str) -> list[str]:
    """One field; several joined by ×, as the numbers in its cells are; or by &, if they share a number."""
    return [field.strip() for field in meaning.replace(BOTH, "×").split("×")]


def group_of(meaning: str) -> str:
    field = printed_fields()[fields_of(meaning)[0]]
    return _GROUP_OF_UNIT.get(field.unit, "rail" if field.name.startswith("rail_") else "block")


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
        if name not in (*derived, "dropped_by", "catalogs", "flagged_fields")
    }


@cache
def _known_vendors() -> dict[str, dict[str, Any]]:
    paths = sorted(Path(__file__).parent.glob("*.toml"))
    return {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}

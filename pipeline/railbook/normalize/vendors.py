"""Looks up a vendor's symbols and model families: in its profile, overlaid by the catalog's catalog.toml."""

import re
from collections.abc import Mapping
from functools import cache

from railbook.errors import InputError
from railbook.model_names import canonical
from railbook.normalize.models import Model
from railbook.normalize.numbers import conversion
from railbook.normalize.tokens.units import UNIT, in_latin, unit_name
from railbook.normalize.tokens.words import name_in, symbol_key
from railbook.read.spelling import spelled
from railbook.store.block_words import BOTH, IGNORE, Family, fields_of, printed_fields
from railbook.store.catalog import Catalog
from railbook.store.checked import place_of
from railbook.store.settings import FILE_NAME, block_words_in

__all__ = ["BOTH", "IGNORE", "Symbols", "Vendor", "fields_of", "group_of", "printed_fields"]

Symbols = Mapping[str, list[str]]
_GROUP_OF_UNIT = {"N": "rating", "N·m": "moment", "kg": "mass", "kg/m": "mass"}
_NAME = re.compile(r"([A-Z]+)-?([0-9]+)(.*)")


class Vendor:
    """What is known of one catalog's vendor: its symbols, units, column order and model families."""

    def __init__(self, catalog: Catalog) -> None:
        known, own = catalog.profile.vendor, block_words_in(catalog.settings)
        self.name = catalog.vendor
        self.is_new = not known.symbols
        """Whether catalog.toml is all that describes this vendor's block tables."""
        self.order = (own if "order" in catalog.settings else known).order
        self.usual = (own if "usual" in catalog.settings else known).usual
        self.units = [_unit(text, catalog) for text in (own if "units" in catalog.settings else known).units]
        self._symbols = _by_key(known.symbols) | _by_key(own.symbols)
        self._families = [(re.compile(family.models), family) for family in known.families + own.families]

    def model(self, name: str) -> Model:
        """Return the model with this name, which is canonical and starts with letters and a size."""
        for family in self._families_of(name):
            name = name.removesuffix(family.rail_letter)
        found = _NAME.fullmatch(name)
        assert found
        letters, size, suffix = found.groups()
        return self._model(name, letters, size, suffix, "{letters}{size}")

    def part(self, name: str, series: str, size: int) -> Model:
        """Return the model for a name that does not say its size.

        Without a series, it is in the vendor's own.
        """
        suffix = name.removeprefix(series).lstrip("-./")
        return self._model(name, series or canonical(self.name), str(size), suffix, "{letters}-{size}")

    def _model(self, name: str, letters: str, size: str, suffix: str, rail: str) -> Model:
        series = "{letters}"
        for family in self._families_of(name):
            series, rail = family.series or series, family.rail or rail
        series, rail = (text.replace("{letters}", letters).replace("{size}", size) for text in (series, rail))
        return Model(self.name, name, series, letters, int(size), suffix, rail)

    def symbols(self, model_name: str) -> dict[str, list[str]]:
        """Return what each header symbol can mean in a table of this model."""
        symbols = dict(self._symbols)
        for family in self._families_of(model_name):
            symbols |= _by_key(family.symbols)
        return symbols

    def _families_of(self, name: str) -> list[Family]:
        return [family for pattern, family in self._families if pattern.match(name)]


def _unit(text: str, catalog: Catalog) -> str:
    found = UNIT.fullmatch(spelled(text))
    unit = unit_name(found) if found else spelled(text)
    if all(conversion(unit, field.unit) is None for field in printed_fields().values()):
        is_own = "units" in catalog.settings
        path = catalog.folder / FILE_NAME if is_own else catalog.profile.folders[-1] / "vendor.toml"
        raise InputError(f"{place_of(path, ['units'])}: '{text}' is no unit that Railbook knows, as kN·m is.")
    return unit


def _by_key(symbols: Symbols) -> dict[str, list[str]]:
    plain = {plain_name(symbol): meanings for symbol, meanings in symbols.items()}
    return plain | {symbol_key(symbol): meanings for symbol, meanings in symbols.items()}


def plain_name(symbol: str) -> str:
    """Return a heading of catalog.toml without any unit, and in Latin letters."""
    return name_in(in_latin(symbol_key(symbol))) or symbol_key(symbol)


def meanings_of(symbol: str, symbols: Symbols) -> list[str]:
    """Look a symbol up. Only the case of its subscript is free: `Ma` is `MA`, but `t` is not `T`."""
    if symbol in symbols:
        return symbols[symbol]
    alike = [known for known in symbols if known[0] == symbol[0] and known.lower() == symbol.lower()]
    return symbols[alike[0]] if len(alike) == 1 else []


def meaning_of(name: str, symbols: Symbols, among_ratings: bool = True) -> str:
    """Return what a hint or a profile means by a field's name or a symbol, or "" if it is unknown."""
    if name in printed_fields() or name == IGNORE:
        return name
    meanings = meanings_of(name, symbols)
    return meanings[-1 if among_ratings else 0] if meanings else ""


@cache
def group_of(meaning: str) -> str:
    """Return the part of a table that a field belongs in: block, rail, rating, moment or mass."""
    field = printed_fields()[fields_of(meaning)[0]]
    return _GROUP_OF_UNIT.get(field.unit, "rail" if field.name.startswith("rail_") else "block")

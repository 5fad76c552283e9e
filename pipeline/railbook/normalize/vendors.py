"""A vendor's symbols and model families: its profile, overlaid by the catalog's catalog.toml."""

import re
from collections.abc import Mapping

from railbook.errors import InputError
from railbook.model_names import canonical
from railbook.normalize.models import Model
from railbook.normalize.numbers import conversion
from railbook.read.spelling import spelled
from railbook.store.block_words import BLOCK_TABLES, BOTH, IGNORE, Family, fields_of, printed_fields
from railbook.store.catalog import Catalog
from railbook.store.checked import place_of
from railbook.store.settings import FILE_NAME, block_words_in

__all__ = [
    "BLOCK_TABLES",
    "BOTH",
    "IGNORE",
    "Symbols",
    "Vendor",
    "fields_of",
    "group_of",
    "printed_fields",
    "symbol_key",
]

Symbols = Mapping[str, list[str]]
_GROUP_OF_UNIT = {"N": "rating", "N·m": "moment", "kg": "mass", "kg/m": "mass"}
_NAME = re.compile(r"([A-Z]+)-?([0-9]+)(.*)")


class Vendor:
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
        series = "{letters}"
        for family in self._families_of(name):
            series, rail = family.series or series, family.rail or rail
        series, rail = (text.replace("{letters}", letters).replace("{size}", size) for text in (series, rail))
        return Model(self.name, name, series, letters, int(size), suffix, rail)

    def symbols(self, model_name: str) -> dict[str, list[str]]:
        """What each header symbol can mean in a table of this model."""
        symbols = dict(self._symbols)
        for family in self._families_of(model_name):
            symbols |= _by_key(family.symbols)
        return symbols

    def _families_of(self, name: str) -> list[Family]:
        return [family for pattern, family in self._families if pattern.match(name)]


def _unit(text: str, catalog: Catalog) -> str:
    unit = re.sub(r"(?<=[Nf])[-.* ]?(?=[cm]?m$)", "·", spelled(text))
    if all(conversion(unit, field.unit) is None for field in printed_fields().values()):
        is_own = "units" in catalog.settings
        path = catalog.folder / FILE_NAME if is_own else catalog.profile.folders[-1] / "vendor.toml"
        raise InputError(f"{place_of(path, ['units'])}: '{text}' is no unit that Railbook knows, as kN·m is.")
    return unit


def _by_key(symbols: Symbols) -> dict[str, list[str]]:
    return {symbol_key(symbol): meanings for symbol, meanings in symbols.items()}


def symbol_key(printed: str) -> str:
    """One spelling for a heading: `d3 x d2 x h` and `d₃×d₂×h` are the same."""
    text = spelled(printed)
    is_product = re.fullmatch(r"[A-Za-z]\d?(?: ?[x×] ?[A-Za-z]\d?)+", text.strip())
    return "".join((re.sub("(?<=.)x(?=.)", "×", text) if is_product else text).split())


def group_of(meaning: str) -> str:
    field = printed_fields()[fields_of(meaning)[0]]
    return _GROUP_OF_UNIT.get(field.unit, "rail" if field.name.startswith("rail_") else "block")

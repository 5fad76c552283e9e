"""Records one accessory: what it is, what it fits, and its values by their symbols."""

import re
from collections.abc import Sequence

from railbook import registry
from railbook.normalize.kinds.options.subjects import offer, rail_rows
from railbook.normalize.models import Model
from railbook.normalize.numbers import is_dash
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell

_TABLE = "accessories"
_DIMENSIONS = "accessory_dimensions"


class PartRecorder:
    """Records one accessory in a reading: `has` its values, and `fits` the rails that take it."""

    def __init__(self, out: Reading, name: str, kind: str, label: Cell) -> None:
        self._out, self._name, self._kind = out, name, kind
        self._fields = out.sheet.catalog.profile.tables.accessories.fields.get(kind, {})
        self._key = (out.sheet.catalog.vendor, name)
        out.value(_TABLE, self._key, "kind", label, kind)

    def fits(self, cell: Cell, models: Sequence[Model]) -> None:
        rail_rows(self._out, "rail_accessories", cell, models, self._name)
        if self._kind in registry.tables()["rail_options"].fields:
            offer(self._out, self._kind, cell, models)

    def has(self, symbol: str, cell: Cell, note: str = "") -> None:
        """Record the part's value under a symbol: in its own field if it has one, else as a dimension."""
        out, field, text = self._out, self._fields.get(symbol), cell.text.replace(" ", "").strip("*")
        if not text or (is_dash(text) and not field):
            return
        if not field:
            self._dimension(symbol, cell, text, note)
        elif (declared := registry.tables()[_TABLE].fields[field]).type == "string":
            # `M3×6l` is a screw 6 mm long.
            value = None if is_dash(text) else re.sub(r"(?<=[0-9])[lL]$", "", text)
            out.value(_TABLE, self._key, field, cell, value, note=note)
        else:
            unit = declared.unit and (out.sheet.unit or declared.unit)
            out.number(_TABLE, self._key, field, cell, unit, text, note=note)

    def _dimension(self, symbol: str, cell: Cell, text: str, note: str) -> None:
        field, unit = ("angle_deg", "°") if symbol.endswith("°") else ("length_mm", self._out.sheet.unit)
        symbols, numbers = symbol.rstrip("°").split("×"), text.lstrip("φR").split("×")
        pairs = zip(symbols, numbers, strict=True) if len(symbols) == len(numbers) else [(symbol, text)]
        for own, number in pairs:
            self._out.number(_DIMENSIONS, (*self._key, own), field, cell, unit or "mm", number, note=note)

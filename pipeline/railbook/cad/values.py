"""One model's values, with what its vendor's profile says of their letters and meanings."""

import re
from collections.abc import Iterable
from functools import cache, cached_property
from typing import Any

from railbook.cad.parts import Figure
from railbook.package import Package, flagged_fields
from railbook.records import as_text

# A model's own table wins; the rail's table fills in what that leaves out.
_FROM_RAILS = {"rail_pitch_mm": "pitch_mm", "rail_end_distance_mm": "end_distance_mm"}
_LONGEST_LETTER = 3


class Values:
    def __init__(self, package: Package, block: dict[str, Any]) -> None:
        self.package, self.row = package, dict(block)
        self._flagged = set(flagged_fields(block))
        self.rail_row = self._first("rails", rail=block["rail"])
        self.series_row = self._first("series", series=block["series"])
        for field, rail_field in _FROM_RAILS.items():
            if self.row.get(field) is None and self.rail_row.get(rail_field) is not None:
                self.row[field] = self.rail_row[rail_field]
                self._flagged |= {field} if rail_field in flagged_fields(self.rail_row) else set()
        self._profile = package.vendor_profile(block["vendor"])
        self.drawing: dict[str, Any] = {}
        for family in self._fitting(self._profile.get("drawings", {}).get("drawing", [])):
            self.drawing |= family

    @cached_property
    def _letters(self) -> dict[str, str]:
        symbols = dict(self._profile.get("symbols", {}))
        for family in self._fitting(self._profile.get("families", [])):
            symbols |= family.get("symbols") or {}
        pairs = ((symbol, [one] if isinstance(one, str) else one) for symbol, one in symbols.items())
        return _first_symbols(tuple((symbol, meaning) for symbol, meanings in pairs for meaning in meanings))

    def _first(self, table: str, **equal: str) -> dict[str, Any]:
        return next(iter(self.rows(table, **equal)), {})

    def rows(self, table: str, **equal: Any) -> list[dict[str, Any]]:
        """The vendor's rows with these values."""
        if table not in self.package.tables:
            return []
        return self.package.where(table, vendor=self.row["vendor"], **equal)

    def _fitting(self, families: Iterable[dict[str, Any]]) -> list[dict[str, Any]]:
        return [family for family in families if re.match(family["models"], self.row["model"])]

    def mm(self, name: str) -> float | None:
        """The column `name_mm`, if it holds a length that can be drawn."""
        return self.number(f"{name}_mm")

    def number(self, field: str) -> float | None:
        value = self.row.get(field)
        return float(value) if isinstance(value, int | float) and value > 0 else None

    def role(self, name: str) -> float | None:
        """The dimension that the profile's drawings.toml names for this purpose."""
        return self.number(self.drawing.get(name, ""))

    def include(self, row: dict[str, Any], fields: Iterable[str]) -> None:
        """Takes more values from a row of another table."""
        self.row |= {field: row[field] for field in fields}
        self._flagged |= set(fields) & set(flagged_fields(row))

    def figure(self, *fields: str) -> Figure | None:
        """The fields that have a value, as one figure: `d1×d2×h=7×11×9`."""
        known = [field for field in fields if self.row.get(field) is not None]
        if not known:
            return None
        letters = [self._letters.get(field, "") for field in known]
        value = "×".join(as_text(self.row[field]) + "°" * field.endswith("_deg") for field in known)
        letter = "×".join(letters) if all(letters) else ""
        return Figure(known[0], letter, value, any(field in self._flagged for field in known))


@cache
def _first_symbols(meanings: tuple[tuple[str, str], ...]) -> dict[str, str]:
    """By field. Later symbols are misreadings, and a long one is a heading."""
    letters: dict[str, str] = {}
    for symbol, meaning in meanings:
        fields, parts = meaning.split(" × "), symbol.split("×")
        if len(fields) == len(parts) and all(len(part) <= _LONGEST_LETTER for part in parts):
            letters = dict(zip(fields, parts, strict=True)) | letters
    return letters

"""Looks up one model's values, with what its vendor's profile says of their letters and meanings."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from typing import Any

from railbook.cad.parts import Figure, strongest
from railbook.order_codes.rail_forms import RailForm
from railbook.package import Package, flag_mark, flagged_fields
from railbook.records import as_text

_OF_RAIL_FORM = ("hole_mm", "counterbore_mm", "counterbore_depth_mm", "hole_rows_mm", "pitch_mm")
_METRIC_THREAD = re.compile(r"M(\d+(?:\.\d+)?)")
_LONGEST_LETTER = 3


class ModelValues:
    """Looks up one model's numbers, and writes them as figures with the catalog's letters."""

    def __init__(self, package: Package, block: dict[str, Any]) -> None:
        self.package, self.row = package, dict(block)
        self._marks = {field: flag_mark(block, field) for field in flagged_fields(block)}
        self._profile = package.vendor_profile(block["vendor"])

    @cached_property
    def series_row(self) -> dict[str, Any]:
        return self._first("series", series=self.row["series"])

    @cached_property
    def drawing(self) -> dict[str, Any]:
        """Return what the vendor's drawings.toml says of this model."""
        entries = self._fitting(self._profile.get("drawings", {}).get("drawing", []))
        return {key: value for entry in entries for key, value in entry.items()}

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
        """Return the vendor's rows with these values."""
        if table not in self.package.tables:
            return []
        return self.package.where(table, vendor=self.row["vendor"], **equal)

    def _fitting(self, families: Iterable[dict[str, Any]]) -> list[dict[str, Any]]:
        return [family for family in families if re.match(family["models"], self.row["model"])]

    def mm(self, name: str) -> float | None:
        """Return the column `name_mm`, if it holds a length that can be drawn."""
        return self.number(f"{name}_mm")

    def number(self, field: str) -> float | None:
        value = self.row.get(field)
        return float(value) if isinstance(value, int | float) and value > 0 else None

    def role(self, name: str) -> float | None:
        """Return the dimension that the profile's drawings.toml names for this purpose."""
        return self.number(self.drawing.get(name, ""))

    def include(self, row: dict[str, Any], fields: Sequence[str]) -> None:
        """Take more values from a row of another table."""
        self.row |= {field: row[field] for field in fields}
        self._marks |= {field: flag_mark(row, field) for field in fields}

    def include_rail(self, form: RailForm) -> None:
        """Take the rail's holes from its form, in place of those in the block's row, and its end distance."""
        self.row |= {f"rail_{key}": form.get(key) for key in _OF_RAIL_FORM}
        self.row |= {"rail_tapped_thread": form["thread"], "rail_tapped_depth_mm": form["thread_depth_mm"]}
        self._marks |= {f"rail_{key}": "!" * (key in form["unknown"]) for key in _OF_RAIL_FORM}
        for table, name, field in form["flagged"]:
            row = self._first(table, **{"model" if table == "blocks" else "rail": name})
            own = "rail_" + field.removeprefix("rail_")
            self._marks[own] = strongest([self._marks.get(own, ""), flag_mark(row, field)])
        if self.row.get("rail_end_distance_mm") is None and (
            rail := self._first("rails", rail=self.row["rail"])
        ):
            self.row["rail_end_distance_mm"] = rail["end_distance_mm"]
            self._marks["rail_end_distance_mm"] = flag_mark(rail, "end_distance_mm")

    def figure(self, *fields: str) -> Figure | None:
        """Join the fields that have a value into one figure: `d1×d2×h=7×11×9`."""
        known = [field for field in fields if self.row.get(field) is not None]
        if not known:
            return None
        letters = [self._letters.get(field, "") for field in known]
        value = "×".join(as_text(self.row[field]) + "°" * field.endswith("_deg") for field in known)
        letter = "×".join(letters) if all(letters) else ""
        return Figure(known[0], letter, value, strongest(self._marks.get(field, "") for field in known))


def nominal_diameter(thread: str | None) -> float | None:
    """Return 6 for `M6`, and None for a thread that is unknown or not metric."""
    found = _METRIC_THREAD.match(thread or "")
    return float(found[1]) if found else None


@cache
def _first_symbols(meanings: tuple[tuple[str, str], ...]) -> dict[str, str]:
    """Find each field's letter among a vendor's symbols. Later ones are misread, and long ones headings."""
    letters: dict[str, str] = {}
    for symbol, meaning in meanings:
        fields, parts = meaning.split(" × "), symbol.split("×")
        if len(fields) == len(parts) and all(len(part) <= _LONGEST_LETTER for part in parts):
            letters = dict(zip(fields, parts, strict=True)) | letters
    return letters

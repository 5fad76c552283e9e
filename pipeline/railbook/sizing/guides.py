"""Gathers from the data package all that sizing needs to know about a model and its vendor."""

from collections.abc import Iterable, Iterator
from operator import itemgetter
from typing import Any, NamedTuple

from railbook.package import Column, Package, Row, flagged_fields

FIELDS = {
    "blocks": (
        *("height_mm", "width_mm", "length_mm", "stroke_mm"),
        *("dynamic_load_n", "static_load_n", "permissible_load_n", "static_load_curved_n"),
        *("moment_pitch_n_m", "moment_pitch_double_n_m", "moment_yaw_n_m", "moment_yaw_double_n_m"),
        *("moment_roll_n_m", "rolling_element", "rating_basis_km"),
    ),
    "series": ("life_exponent", "oil_free", "single_rail", "max_temperature_c", "design", "load_type"),
    "load_directions": (
        *("reverse_dynamic_ratio", "reverse_static_ratio", "lateral_dynamic_ratio", "lateral_static_ratio"),
        *("radial_x", "radial_y", "reverse_x", "reverse_y"),
    ),
    "moment_factors": (
        *("pitch_radial_per_mm", "pitch_reverse_per_mm", "yaw_per_mm", "yaw_double_per_mm"),
        *("pitch_radial_double_per_mm", "pitch_reverse_double_per_mm"),
        *("roll_radial_per_mm", "roll_reverse_per_mm"),
    ),
}
FACTOR_TABLES = ("contact_factors", "load_factors", "safety_factors")


class Guide(NamedTuple):
    vendor: str
    model: str
    series: str
    catalogs: list[str]
    values: dict[str, Any]
    """By column name. An empty cell is left out."""
    flags: dict[str, str]
    """Why each flagged value is flagged."""


def guides_of(package: Package, blocks: Iterable[Row]) -> Iterator[Guide]:
    sources = [_Source(package, table) for table in FIELDS]
    for block in blocks:
        guide = Guide(block["vendor"], block["model"], block["series"], block["catalogs"].split(), {}, {})
        for source in sources:
            values, flags = source.part(block)
            guide.values.update(values)
            guide.flags.update(flags)
        yield guide


def guide_of(package: Package, block: Row) -> Guide:
    return next(guides_of(package, [block]))


def factor_tables(package: Package) -> dict[str, list[Row]]:
    """The vendors' contact, load and safety factors. Each row has `flags`, as a guide does."""
    return {
        table: [row | {"flags": package.flag_reasons(table, row)} for row in package.rows(table)]
        for table in FACTOR_TABLES
    }


def value_labels(package: Package) -> dict[str, Column]:
    """The column behind each of a guide's values."""
    return {
        field: column
        for table, fields in FIELDS.items()
        for field, column in package.table(table).columns.items()
        if field in fields
    }


class _Source:
    """One table's share of the guides. A row that many models share is looked at once."""

    def __init__(self, package: Package, table: str) -> None:
        self._package, self._table = package, table
        self._key = itemgetter(*package.table(table).key)
        self._rows = {self._key(row): row for row in package.rows(table)}
        self._parts: dict[Any, tuple[Row, dict[str, str]]] = {}

    def part(self, block: Row) -> tuple[Row, dict[str, str]]:
        key, fields = self._key(block), FIELDS[self._table]
        if key not in self._parts:
            row = self._rows.get(key, {})
            flagged = any(field in fields for field in flagged_fields(row))
            reasons = self._package.flag_reasons(self._table, row) if flagged else {}
            self._parts[key] = (
                {field: value for field in fields if (value := row.get(field)) is not None},
                {field: reason for field, reason in reasons.items() if field in fields},
            )
        return self._parts[key]

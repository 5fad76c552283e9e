"""Gathers from the data package all that sizing needs to know about a model and its vendor."""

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


def guide_of(package: Package, block: Row) -> Guide:
    guide = Guide(block["vendor"], block["model"], block["series"], block["catalogs"].split(), {}, {})
    for table, fields in FIELDS.items():
        for row in _rows_of(package, table, block):
            guide.values.update({field: row[field] for field in fields if row.get(field) is not None})
            if any(field in fields for field in flagged_fields(row)):
                reasons = package.flag_reasons(table, row)
                guide.flags.update({field: reasons[field] for field in fields if field in reasons})
    return guide


def factor_tables(package: Package) -> dict[str, list[Row]]:
    """The vendors' contact, load and safety factors. Each row has `flags`, as a guide does."""
    return {
        table: [row | {"flags": package.flag_reasons(table, row)} for row in package.rows(table)]
        for table in FACTOR_TABLES
    }


def _rows_of(package: Package, table: str, block: Row) -> list[Row]:
    if table == "blocks":
        return [block]
    return package.where(table, **{field: block[field] for field in package.table(table).key})


def value_labels(package: Package) -> dict[str, Column]:
    """The column behind each of a guide's values."""
    return {
        field: column
        for table, fields in FIELDS.items()
        for field, column in package.table(table).columns.items()
        if field in fields
    }

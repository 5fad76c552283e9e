"""Gathers from the data package all that sizing needs to know about a model and its vendor."""

from collections.abc import Container, Iterable, Iterator
from operator import itemgetter
from typing import Any, NamedTuple

from railbook.package import Column, Package, Row, flag_kinds
from railbook.sizing.flags import Flag

RATIOS = ("reverse_dynamic_ratio", "reverse_static_ratio", "lateral_dynamic_ratio", "lateral_static_ratio")
_XY = ("radial_x", "radial_y", "reverse_x", "reverse_y")
_FIELDS = {
    "blocks": (
        *("size", "rail", "stainless", "height_mm", "width_mm", "length_mm", "stroke_mm", "dropped_by"),
        *("dynamic_load_n", "static_load_n", "permissible_load_n", "static_load_curved_n"),
        *("moment_pitch_n_m", "moment_pitch_double_n_m", "moment_yaw_n_m", "moment_yaw_double_n_m"),
        *("moment_roll_n_m", "rolling_element", "rating_basis_km", "datum_distance_mm"),
        *("hole_pitch_along_mm", "body_length_mm"),
    ),
    "series": (
        *("life_exponent", "oil_free", "single_rail", "max_temperature_c", "design", "load_type"),
        *("name_en", "purpose_group", "relubrication_km", "friction_max"),
    ),
    "load_directions": (*RATIOS, *_XY),
    "moment_factors": (
        *("pitch_radial_per_mm", "pitch_reverse_per_mm", "yaw_per_mm", "yaw_double_per_mm"),
        *("pitch_radial_double_per_mm", "pitch_reverse_double_per_mm"),
        *("roll_radial_per_mm", "roll_reverse_per_mm"),
    ),
    "rails": ("max_length_mm", "max_length_stainless_mm"),
    "seal_resistances": ("uu_n", "ss_n", "lacs_n", "lics_n", "side_scraper_n", "sliding_n"),
}
_TELL_IF_LOST = frozenset(
    {"dynamic_load_n", "static_load_n", "radial_y", "max_length_mm", "max_length_stainless_mm"}
    | {"hole_pitch_along_mm"}
    | {field for field in _FIELDS["blocks"] if field.startswith("moment_")}
)
_VENDOR_TABLES = {
    "contact_factors": ("blocks_in_contact", "contact_factor"),
    "load_factors": ("speed_above_m_per_s", "speed_up_to_m_per_s", "load_factor_min", "load_factor_max"),
    "safety_factors": ("machine", "load_condition", "static_safety_min", "static_safety_max"),
    "series": ("rolling_element", "max_temperature_c", "friction_max"),
    "option_codes": ("code", "parts", "needs", "length_field"),
    "option_limits": (
        *("part", "min_temperature_c", "max_temperature_c"),
        *("max_speed_m_per_s", "stroke_exceeds_block"),
    ),
    "preloads": ("series", "preload", "preload_class", "preload_min_fraction", "preload_max_fraction"),
    "preload_guide": ("preload", "preload_class", "conditions"),
    "clearances": ("rail", "preload"),
}


class Guide(NamedTuple):
    """All that sizing knows of one model, gathered from the tables of the package."""

    vendor: str
    model: str
    series: str
    catalogs: list[str]
    editions: list[str]
    """Of each catalog."""
    notices: list[str]
    values: dict[str, Any]
    """By column name. An empty cell is left out."""
    flags: dict[str, Flag]
    lost: list[str]
    """Empty cells that the catalog should fill: unknown, and not a printed dash."""


OWN_GUIDE = Guide(
    *("", "", "", [], [], []),
    {"rolling_element": "ball", "rating_basis_km": 50} | dict.fromkeys((*RATIOS, *_XY), 1),
    *({}, []),
)
"""Carries an application's own ratings where it names no model. Its values are assumptions."""


def fields_of(package: Package) -> dict[str, list[str]]:
    """List the columns that make up a guide's values, by table, as far as this package has them."""
    codes = _rows(package, "option_codes")
    wanted = {
        **_FIELDS,
        "seal_lengths": {code["length_field"] for code in codes},
        "rail_options": {need for code in codes for need in (code["needs"] or "").split()} | {"bellows"},
    }
    return {
        table: [field for field in package.table(table).columns if field in fields]
        for table, fields in wanted.items()
        if table in package.tables
    }


def guides_of(package: Package, blocks: Iterable[Row], without: Container[str] = ()) -> Iterator[Guide]:
    """Gather each block's values and flags. `without` names tables that need not be read."""
    sources = [
        _GuideColumns(package, table, fields)
        for table, fields in fields_of(package).items()
        if table not in without
    ]
    provenance: dict[tuple[object, ...], tuple[list[str], list[str], list[str]]] = {}
    for block in blocks:
        key = block["vendor"], block["series"], block["catalogs"], block.get("dropped_by") and block["model"]
        if key not in provenance:
            catalogs = package.sources_of(block)
            ids, editions = [one.id for one in catalogs], [one.dating() for one in catalogs]
            provenance[key] = ids, editions, package.notices(block)
        guide = Guide(block["vendor"], block["model"], block["series"], *provenance[key], {}, {}, [])
        for source in sources:
            values, flags, lost = source.part(block)
            guide.values.update(values)
            guide.flags.update(flags)
            guide.lost.extend(lost)
        yield guide


def guide_of(package: Package, block: Row) -> Guide:
    return next(guides_of(package, [block]))


def factor_tables(package: Package) -> dict[str, list[Row]]:
    """Gather the vendors' factors, seals and preloads. Each row has `flags`, as a guide does."""
    tables: dict[str, list[Row]] = {
        table: [
            {field: row.get(field) for field in ("vendor", *fields)}
            | {"flags": _flags(package, table, row, fields)}
            for row in _rows(package, table)
        ]
        for table, fields in _VENDOR_TABLES.items()
    }
    for seals in tables["option_codes"]:
        grammar = package.vendor_profile(seals["vendor"]).get("order_codes") or {}
        seals["in_block_length"] = seals["code"] in grammar.get("seals_in_table_length", ())
    tables["fretting_greases"] = [
        {"vendor": vendor, "grease": profile["fretting_grease"], "flags": {}}
        for vendor, profile in package.vendor_profiles().items()
        if profile.get("fretting_grease")
    ]
    return tables


def value_labels(package: Package) -> dict[str, Column]:
    """Return the column behind each of a guide's values."""
    return {
        field: package.table(table).columns[field]
        for table, fields in fields_of(package).items()
        for field in fields
    }


def _rows(package: Package, table: str) -> list[Row]:
    return package.rows(table) if table in package.tables else []


def _flags(package: Package, table: str, row: Row, fields: Iterable[str]) -> dict[str, Flag]:
    if not row.get("flagged_fields"):
        return {}
    kinds = {field: kind for field, kind in flag_kinds(row).items() if field in fields}
    reasons = package.flag_reasons(table, row) if kinds else {}
    return {field: {"kind": kind, "reason": reasons[field]} for field, kind in kinds.items()}


class _GuideColumns:
    """One table's share of the guides. A row that many models share is looked at once."""

    def __init__(self, package: Package, table: str, fields: list[str]) -> None:
        self._package, self._table, self._fields = package, table, fields
        self._may_be_lost = [field for field in fields if field in _TELL_IF_LOST]
        self._key = itemgetter(*package.table(table).key)
        self._rows = {self._key(row): row for row in package.rows(table)}
        self._parts: dict[Any, tuple[Row, dict[str, Flag], list[str]]] = {}

    def part(self, block: Row) -> tuple[Row, dict[str, Flag], list[str]]:
        """Return this table's values for a block, their flags, and the fields whose values were lost."""
        key, package, table = self._key(block), self._package, self._table
        if key not in self._rows:
            return {}, {}, []
        if key not in self._parts:
            row = self._rows[key]
            self._parts[key] = (
                {field: row[field] for field in self._fields if row[field] is not None},
                _flags(package, table, row, self._fields),
                [
                    field
                    for field in self._may_be_lost
                    if row[field] is None and package.empty_reason(table, row, field) == "lost"
                ],
            )
        return self._parts[key]

"""Models that bolt to the same table at the same height, and how they differ from the original."""

from typing import TypedDict

from railbook.errors import InputError
from railbook.lookup import basis
from railbook.package import Package, Row, flagged_fields
from railbook.records import Value

REPLACE_TOGETHER = "Replace block and rail together: a block does not run on the rail of another series."
SAME = ("height_mm", "width_mm", "hole_pitch_across_mm", "hole_pitch_along_mm")
_FIT = (
    *("design", "thread", "through_hole_mm", "hole_count", "rail_width_mm", "rail_offset_mm"),
    *("datum_distance_mm", "rail_pitch_mm", "rail_hole_rows_mm", "rail_hole_mm", "rail_counterbore_mm"),
)
"""What decides whether the machine's own holes and shoulders can stay."""
_OTHER = (
    *("length_mm", "hole_pitch_centre_mm", "thread_depth_mm", "rail_height_mm", "rail_counterbore_depth_mm"),
    *("rolling_element", "stainless", "load_type", basis.FIELD, "static_load_n"),
    *("moment_pitch_n_m", "moment_yaw_n_m", "moment_roll_n_m"),
)


class Difference(TypedDict):
    original: Value
    replacement: Value


class Equivalent(TypedDict):
    vendor: str
    model: str
    series: str
    length_mm: float | None
    dynamic_load_100km_n: float | None
    static_load_n: float | None
    dynamic_ratio: float | None
    """Its rating over the original's, both on the 100 km basis."""
    static_ratio: float | None
    differences: dict[str, Difference]
    flagged_fields: str
    """Its flagged fields among those compared."""
    catalogs: str
    note: str


def _unknown_dimension(block: Row) -> str | None:
    """A dimension without which the block cannot be matched. One empty pitch means a single row of holes."""
    height, width, across, along = SAME
    required = [height, width, *(field for field in (across, along) if field in flagged_fields(block))]
    if block[across] is None:
        required.append(along)
    return next((field for field in required if block[field] is None), None)


def matchable(block: Row) -> Row:
    """The block, unless an empty list of equivalents would only mean that nothing is known."""
    if field := _unknown_dimension(block):
        raise InputError(f"{block['model']} cannot be matched: the data package has no {field} for it.")
    return block


def equivalents(package: Package, block: Row) -> list[Equivalent]:
    """Closest first: by the differences that call for machining, then by length."""
    if _unknown_dimension(block):
        return []
    original = _compared(package, block)
    found = [
        _equivalent(other, original, _compared(package, other))
        for other in package.where("blocks", **{field: block[field] for field in SAME})
        if (other["vendor"], other["model"]) != (block["vendor"], block["model"])
        if not _unknown_dimension(other)
    ]

    def distance(equivalent: Equivalent) -> tuple[bool, int, float]:
        differences = equivalent["differences"]
        # A dimension that only one catalog prints is listed, but is no sign of a misfit.
        clashes = sum(None not in differences[field].values() for field in _FIT if field in differences)
        lost_thread = "thread" in differences and None in differences["thread"].values()
        longer = (equivalent["length_mm"] or 0) - (block["length_mm"] or 0)
        return "design" in differences, clashes + lost_thread, abs(longer)

    return sorted(found, key=distance)


def flagged_among_compared(block: Row) -> list[str]:
    return [field for field in flagged_fields(block) if field in (*SAME, *_FIT, *_OTHER, *basis.SOURCES)]


def _compared(package: Package, block: Row) -> Row:
    key = {"vendor": block["vendor"], "series": block["series"]}
    rows = [
        block,
        *package.where("load_directions", **key, size=block["size"]),
        *package.where("series", **key),
    ]
    values = {field: next((row[field] for row in rows if field in row), None) for field in (*_FIT, *_OTHER)}
    return values | {basis.FIELD: basis.dynamic_load_100km_n(block)}


def _equivalent(block: Row, original: Row, values: Row) -> Equivalent:
    def ratio(field: str) -> float | None:
        return round(values[field] / original[field], 3) if values[field] and original[field] else None

    return {
        "vendor": block["vendor"],
        "model": block["model"],
        "series": block["series"],
        "length_mm": values["length_mm"],
        "dynamic_load_100km_n": values[basis.FIELD],
        "static_load_n": values["static_load_n"],
        "dynamic_ratio": ratio(basis.FIELD),
        "static_ratio": ratio("static_load_n"),
        "differences": {
            field: {"original": original[field], "replacement": value}
            for field, value in values.items()
            if value != original[field]
        },
        "flagged_fields": " ".join(flagged_among_compared(block)),
        "catalogs": block["catalogs"],
        "note": REPLACE_TOGETHER,
    }

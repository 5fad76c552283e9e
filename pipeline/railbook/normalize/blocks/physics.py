"""What holds for the block of any linear guide, whoever makes it.

These relations test a reading: whether a table is of blocks at all, and whether a column, a unit or a join
was guessed rightly. They are wide. Finding a misprint among right values is the job of `validate`.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import prod
from typing import NamedTuple, TypeAlias

Figures: TypeAlias = Mapping[str, float]
"""A block's numbers by field, in the package's units. `size` is one of them."""

OUTLINE = ("height_mm", "width_mm", "length_mm")
LOAD_RATINGS = ("dynamic_load_n", "static_load_n", "permissible_load_n")
CENTRED = ("rail_width_mm", "rail_offset_mm", "width_mm")
"""The fields of the relation rail width + 2·offset = block width."""

# Well beyond the smallest guide made, on a rail 1 mm wide, and the largest, on one of 150 mm.
LIMITS = {
    "height_mm": (1.5, 400),
    "width_mm": (2, 700),
    "length_mm": (3, 1200),
    "rail_width_mm": (0.8, 400),
    "rail_height_mm": (0.8, 250),
    "rail_pitch_mm": (3, 600),
    "rail_max_length_mm": (20, 20_000),
    "dynamic_load_n": (10, 5e6),
    "static_load_n": (10, 1e7),
    "permissible_load_n": (5, 1e6),
    "moment_pitch_n_m": (0.005, 5e5),
    "moment_yaw_n_m": (0.005, 5e5),
    "moment_roll_n_m": (0.005, 5e5),
    "moment_pitch_double_n_m": (0.02, 3e6),
    "moment_yaw_double_n_m": (0.02, 3e6),
    "block_mass_kg": (5e-5, 400),
    "rail_mass_kg_per_m": (0.005, 300),
}
# A larger number in a name joins two dimensions, as in HR2555.
LARGEST_SIZE = 200
SUM_TOLERANCE_MM = 1


class Relation(NamedTuple):
    """One relation, as it turned out for one block."""

    fields: tuple[str, ...]
    holds: bool


class Breach(NamedTuple):
    fields: tuple[str, ...]
    detail: str


class Proportion(NamedTuple):
    field: str
    per: tuple[str, ...]
    """The fields whose product it is divided by."""
    least: float
    most: float


def _each(fields: str, per: str, least: float, most: float) -> list[Proportion]:
    return [Proportion(field, tuple(per.split()), least, most) for field in fields.split()]


PROPORTIONS = (
    *_each("height_mm", "size", 0.5, 4),
    *_each("rail_width_mm", "size", 0.5, 3.5),
    *_each("width_mm", "height_mm", 0.6, 5),
    *_each("length_mm", "height_mm", 1, 9),
    *_each("length_mm", "width_mm", 0.55, 6),
    *_each("hole_pitch_across_mm", "width_mm", 0.2, 0.95),
    *_each("hole_pitch_along_mm hole_pitch_centre_mm", "length_mm", 0.12, 0.85),
    *_each("body_length_mm", "length_mm", 0.3, 1),
    *_each("body_height_mm", "height_mm", 0.45, 1),
    *_each("ground_clearance_mm", "height_mm", 0.02, 0.45),
    *_each("thread_depth_mm nipple_drop_mm side_hole_drop_mm", "height_mm", 0.05, 0.9),
    *_each("through_hole_mm grease_hole_mm side_hole_mm side_hole_along_mm", "height_mm", 0.02, 0.5),
    *_each("nipple_protrusion_mm", "height_mm", 0.02, 1),
    *_each("hole_count arc_hole_count", "", 1, 40),
    *_each("rail_width_mm", "width_mm", 0.18, 1),
    *_each("rail_offset_mm", "width_mm", 0.05, 0.42),
    *_each("datum_distance_mm total_width_mm", "width_mm", 0.2, 2.6),
    *_each("rail_height_mm", "height_mm", 0.22, 0.9),
    *_each("rail_height_mm", "rail_width_mm", 0.15, 1.5),
    *_each("rail_pitch_mm", "rail_height_mm", 0.9, 9),
    *_each("rail_end_distance_mm", "rail_pitch_mm", 0.08, 1),
    *_each("rail_hole_rows_mm", "rail_width_mm", 0.2, 0.85),
    *_each("rail_counterbore_mm", "rail_hole_mm", 1.15, 2.4),
    *_each("rail_counterbore_mm", "rail_width_mm", 0.1, 0.95),
    *_each("rail_counterbore_depth_mm", "rail_height_mm", 0.12, 0.9),
    *_each("rail_max_length_mm rail_max_length_stainless_mm", "rail_height_mm", 12, 800),
    *_each("stroke_mm", "length_mm", 0.2, 30),
    *_each("rack_pitch_mm rack_module_mm rack_height_mm", "height_mm", 0.02, 2),
    # N/mm² of the block's side.
    *_each("dynamic_load_n static_load_n", "height_mm length_mm", 1, 80),
    *_each("dynamic_load_n static_load_n", "size size", 3, 400),
    *_each("permissible_load_n", "height_mm length_mm", 0.1, 20),
    *_each("static_load_n", "dynamic_load_n", 0.6, 4.5),
    *_each("static_load_curved_n", "static_load_n", 0.05, 1.2),
    # A moment over the static rating is a lever arm; in metres for each millimetre of the block or rail.
    *_each("moment_pitch_n_m moment_yaw_n_m moment_cross_n_m", "static_load_n length_mm", 3e-5, 3e-4),
    *_each("moment_pitch_n_m moment_yaw_n_m", "permissible_load_n length_mm", 3e-5, 3e-4),
    *_each("moment_pitch_double_n_m moment_yaw_double_n_m", "static_load_n length_mm", 1.5e-4, 1.7e-3),
    *_each("moment_roll_n_m", "static_load_n rail_width_mm", 1.5e-4, 1e-3),
    *_each("moment_pitch_double_n_m", "moment_pitch_n_m", 2, 13),
    *_each("moment_yaw_double_n_m", "moment_yaw_n_m", 2, 13),
    *_each("moment_pitch_curved_n_m", "moment_pitch_n_m", 0.2, 1.5),
    *_each("moment_yaw_curved_n_m", "moment_yaw_n_m", 0.2, 1.5),
    *_each("moment_roll_curved_n_m", "moment_roll_n_m", 0.05, 1.5),
    # The density of the envelope. Steel has 7.85e-6 kg/mm³, or 7.85e-3 kg/m for each mm².
    *_each("block_mass_kg", "height_mm width_mm length_mm", 0.6e-6, 8e-6),
    *_each("rail_mass_kg_per_m", "rail_width_mm rail_height_mm", 1.2e-3, 10e-3),
)
# Each whole, and its parts with how often they count.
SUMS = {
    "width_mm": {"rail_width_mm": 1, "rail_offset_mm": 2},
    "height_mm": {"body_height_mm": 1, "ground_clearance_mm": 1},
}


def relations(block: Figures) -> list[Relation]:
    """Every relation that these figures allow to be tested. An absolute limit has a single field."""
    known = {field: value for field, value in block.items() if value > 0}
    if known.get("size", 0) > LARGEST_SIZE:
        del known["size"]
    return [*_limits(known), *_proportions(known), *_sums(known), *_drawing_dimensions(known)]


def breaches(block: Figures) -> list[Breach]:
    return [Breach(fields, _stated(fields, block)) for fields, holds in relations(block) if not holds]


def confirmed(block: Figures) -> set[str]:
    """The fields that fit another figure of the block, and are in no relation that fails."""
    tested = relations(block)
    fitting = {field for fields, holds in tested if holds and len(fields) > 1 for field in fields}
    return fitting - {field for fields, holds in tested if not holds for field in fields}


def _limits(known: Figures) -> Iterator[Relation]:
    for field, (least, most) in LIMITS.items():
        if field in known:
            yield Relation((field,), least <= known[field] <= most)


def _proportions(known: Figures) -> Iterator[Relation]:
    for fields, least, most in _testable(frozenset(known)):
        field, *per = map(known.__getitem__, fields)
        yield Relation(fields, least <= field / prod(per) <= most)


@lru_cache(maxsize=1024)
def _testable(known: frozenset[str]) -> list[tuple[tuple[str, ...], float, float]]:
    return [
        ((field, *per), least, most)
        for field, per, least, most in PROPORTIONS
        if known.issuperset((field, *per))
    ]


def _sums(known: Figures) -> Iterator[Relation]:
    for whole, parts in SUMS.items():
        if whole in known and parts.keys() <= known.keys():
            total = sum(count * known[part] for part, count in parts.items())
            yield Relation((*parts, whole), abs(total - known[whole]) < SUM_TOLERANCE_MM)


def _drawing_dimensions(known: Figures) -> Iterator[Relation]:
    """All that is known of them is that they lie on the block or its rail."""
    if largest := max((field for field in OUTLINE if field in known), key=known.__getitem__, default=""):
        for field, value in known.items():
            if field.startswith("drawing_"):
                yield Relation((field, largest), field.endswith("_deg") or value <= 2 * known[largest])


def _stated(fields: tuple[str, ...], block: Figures) -> str:
    first, *others = (f"{field} = {block[field]:g}" for field in dict.fromkeys(fields))
    return f"{first} does not fit {' and '.join(others)}." if others else f"No guide has {first}."

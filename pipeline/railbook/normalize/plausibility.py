"""What holds for the block of any linear guide, whoever makes it.

Each relation has two bands. `read` tests a reading: whether a table is of blocks at all, and whether a
column, a unit or a join was guessed rightly. `published`, if given, is what `validate` asks of each value.
"""

from collections.abc import Mapping
from functools import cache, lru_cache
from math import inf
from typing import NamedTuple, TypeAlias

from railbook.store.block_words import printed_fields

Figures: TypeAlias = Mapping[str, float]
"""A block's numbers by field, in the package's units. `size` is one of them."""
Band: TypeAlias = tuple[float, float]

OUTLINE = ("height_mm", "width_mm", "length_mm")
RAIL_SECTION = ("rail_width_mm", "rail_height_mm")
LOAD_RATINGS = ("dynamic_load_n", "static_load_n", "permissible_load_n")
# A larger number in a name joins two dimensions, as in HR2555.
LARGEST_SIZE = 200


class Proportion(NamedTuple):
    """A field over the product of other fields lies in a band. With no others, it is an absolute limit."""

    field: str
    per: tuple[str, ...]
    read: Band
    published: Band | None = None

    @property
    def fields(self) -> tuple[str, ...]:
        return self.field, *self.per

    def holds(self, block: Figures) -> bool | None:
        """Test the block for reading. Returns None if it lacks one of the figures."""
        ratio = block.get(self.field, 0)
        for other in self.per:
            ratio = ratio / block[other] if other in block else 0
        return self.read[0] <= ratio <= self.read[1] if ratio else None


class Sum(NamedTuple):
    """Some fields, each counted a number of times, add up to another, within so many millimetres."""

    whole: str
    parts: tuple[tuple[str, int], ...]
    read: float
    published: float

    @property
    def fields(self) -> tuple[str, ...]:
        return *(part for part, _ in self.parts), self.whole

    def holds(self, block: Figures) -> bool | None:
        """Test the block for reading. Returns None if it lacks one of the figures."""
        rest = block.get(self.whole, inf)
        for part, count in self.parts:
            rest -= count * block.get(part, -inf)
        return None if rest == inf else abs(rest) < self.read


class RelationOutcome(NamedTuple):
    """One relation, as it turned out for one block."""

    fields: tuple[str, ...]
    holds: bool


class Breach(NamedTuple):
    fields: tuple[str, ...]
    detail: str


def _each(fields: str, per: str, read: Band | None, published: Band | None = None) -> list[Proportion]:
    band = read or published
    assert band
    return [Proportion(field, tuple(per.split()), band, published) for field in fields.split()]


# Well beyond the smallest guide made, on a rail 1 mm wide, and the largest, on one of 150 mm.
LIMITS: dict[str, Band] = {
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
INSIDE: Band = (0, 1)
"""The published band of a part over what holds it."""
PROPORTIONS = (
    *(Proportion(field, (), band, band) for field, band in LIMITS.items()),
    *_each("height_mm", "size", (0.5, 4)),
    *_each("rail_width_mm", "size", (0.5, 3.5)),
    *_each("width_mm", "height_mm", (0.6, 5)),
    *_each("length_mm", "height_mm", (1, 9)),
    *_each("length_mm", "width_mm", (0.55, 6)),
    *_each("hole_pitch_across_mm", "width_mm", (0.2, 0.95), INSIDE),
    *_each("hole_pitch_along_mm", "length_mm", (0.12, 0.85), INSIDE),
    *_each("hole_pitch_centre_mm", "length_mm", (0.12, 0.85)),
    *_each("body_length_mm", "length_mm", (0.3, 1), INSIDE),
    *_each("body_height_mm", "height_mm", (0.45, 1)),
    *_each("ground_clearance_mm", "height_mm", (0.02, 0.45)),
    *_each("thread_depth_mm nipple_drop_mm side_hole_drop_mm", "height_mm", (0.05, 0.9)),
    *_each("through_hole_mm grease_hole_mm side_hole_mm side_hole_along_mm", "height_mm", (0.02, 0.5)),
    *_each("nipple_protrusion_mm", "height_mm", (0.02, 1)),
    *_each("hole_count arc_hole_count", "", (1, 40)),
    *_each("rail_width_mm", "width_mm", (0.18, 1)),
    *_each("rail_offset_mm", "width_mm", (0.05, 0.42)),
    *_each("datum_distance_mm total_width_mm", "width_mm", (0.2, 2.6)),
    *_each("rail_height_mm", "height_mm", (0.22, 0.9), INSIDE),
    *_each("rail_height_mm", "rail_width_mm", (0.15, 1.5)),
    *_each("rail_pitch_mm", "rail_height_mm", (0.9, 9)),
    *_each("rail_end_distance_mm", "rail_pitch_mm", (0.08, 1)),
    *_each("rail_hole_rows_mm", "rail_width_mm", (0.2, 0.85)),
    *_each("rail_hole_mm", "rail_counterbore_mm", (1 / 2.4, 1 / 1.15), INSIDE),
    *_each("rail_counterbore_mm", "rail_width_mm", (0.1, 0.95)),
    *_each("rail_counterbore_depth_mm", "rail_height_mm", (0.12, 0.9), INSIDE),
    *_each("rail_max_length_mm rail_max_length_stainless_mm", "rail_height_mm", (12, 800)),
    *_each("stroke_mm", "length_mm", (0.2, 30)),
    *_each("rack_pitch_mm rack_module_mm rack_height_mm", "height_mm", (0.02, 2)),
    # All that is known of a drawing's letters is that they lie on the block or its rail.
    *_each(
        " ".join(each for each in printed_fields() if each.startswith("drawing_") and each.endswith("_mm")),
        "length_mm",
        (0.001, 2),
    ),
    # N/mm² of the block's side, and of its cross-section: there an error of a thousand is to be caught.
    *_each("dynamic_load_n static_load_n", "height_mm length_mm", (1, 80)),
    *_each("dynamic_load_n static_load_n", "height_mm width_mm", None, (0.2, 300)),
    *_each("dynamic_load_n static_load_n", "size size", (3, 400)),
    *_each("permissible_load_n", "height_mm length_mm", (0.1, 20)),
    # Miniature and stainless guides do print a static rating below the dynamic one.
    *_each("static_load_n", "dynamic_load_n", (0.6, 4.5), (0.5, 4.5)),
    *_each("moment_pitch_double_n_m", "moment_pitch_n_m", None, (2.0, 13)),
    *_each("moment_yaw_double_n_m", "moment_yaw_n_m", None, (2.0, 13)),
    *_each("static_load_curved_n", "static_load_n", None, (0.05, 1.2)),
    *_each("moment_pitch_curved_n_m", "moment_pitch_n_m", (0.2, 1.5), (0.2, 1.2)),
    *_each("moment_yaw_curved_n_m", "moment_yaw_n_m", (0.2, 1.5), (0.2, 1.2)),
    *_each("moment_roll_curved_n_m", "moment_roll_n_m", (0.05, 1.5), (0.05, 1.2)),
    # A moment over the static rating is a lever arm; in metres for each millimetre of the block or rail.
    *_each("moment_pitch_n_m moment_yaw_n_m moment_cross_n_m", "static_load_n length_mm", (3e-5, 3e-4)),
    *_each("moment_pitch_n_m moment_yaw_n_m", "permissible_load_n length_mm", (3e-5, 3e-4)),
    *_each("moment_pitch_double_n_m moment_yaw_double_n_m", "static_load_n length_mm", (1.5e-4, 1.7e-3)),
    *_each("moment_roll_n_m", "static_load_n rail_width_mm", (1.5e-4, 1e-3)),
    # The density of the envelope. Steel has 7.85e-6 kg/mm³, or 7.85e-3 kg/m for each mm².
    *_each("block_mass_kg", "length_mm width_mm height_mm", (0.6e-6, 8e-6), (0.5e-6, 10e-6)),
    *_each("rail_mass_kg_per_m", "rail_width_mm rail_height_mm", (1.2e-3, 10e-3), (0.5e-3, 10e-3)),
)
# An offset rounded to 0.1 mm counts twice, and vendors also round the widths.
CENTRED = Sum("width_mm", (("rail_width_mm", 1), ("rail_offset_mm", 2)), 1, 0.35)
STACKED = Sum("height_mm", (("body_height_mm", 1), ("ground_clearance_mm", 1)), 1, 0.55)
SUMS = (CENTRED, STACKED)
_RELATIONS: tuple[Proportion | Sum, ...] = (*PROPORTIONS, *SUMS)


@cache
def varies_with_length(field: str) -> bool:
    """Tell whether a longer block of the same size has another value. The other fields belong to the size."""
    lengths = ("length_mm", "body_length_mm", "drawing_l_prime_mm", "hole_count")
    return field in lengths or printed_fields()[field].unit in ("N", "N·m", "kg")


def published_bands(unit: str, *per_units: str) -> list[tuple[Proportion, Band]]:
    """Return the proportions that `validate` checks, of fields that end in these units, with their bands."""
    units = (unit, *per_units)
    return [
        (each, each.published)
        for each in PROPORTIONS
        if each.published and len(each.fields) == len(units) and all(map(str.endswith, each.fields, units))
    ]


@cache
def relations_of(field: str) -> list[Proportion | Sum]:
    return [relation for relation in _RELATIONS if field in relation.fields]


def outcomes(block: Figures) -> list[RelationOutcome]:
    """Test every relation that these figures allow to be tested."""
    known = {field: value for field, value in block.items() if value > 0}
    if known.get("size", 0) > LARGEST_SIZE:
        del known["size"]
    return [RelationOutcome(fields, bool(each.holds(known))) for fields, each in _testable(frozenset(known))]


def breaches(block: Figures) -> list[Breach]:
    return [Breach(fields, _stated(fields, block)) for fields, holds in outcomes(block) if not holds]


@lru_cache(maxsize=1024)
def _testable(known: frozenset[str]) -> list[tuple[tuple[str, ...], Proportion | Sum]]:
    return [(each.fields, each) for each in _RELATIONS if known.issuperset(each.fields)]


def _stated(fields: tuple[str, ...], block: Figures) -> str:
    first, *others = (f"{field} = {block[field]:g}" for field in dict.fromkeys(fields))
    return f"{first} does not fit {' and '.join(others)}." if others else f"No guide has {first}."

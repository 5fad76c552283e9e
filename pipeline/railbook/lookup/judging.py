"""Judges whether one block can take another's place: does it fit the machine, and is it as strong?"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from railbook.lookup.traits import LISTED, NEEDED, RADIAL, RATINGS, Traits
from railbook.order_codes.rail_forms import RailForm
from railbook.package.other_names import INTERFACE
from railbook.sizing.classes import SPECIAL

SEATS = ("rail_width_mm", "rail_offset_mm", "datum_distance_mm", "hole_count")
MAY_LACK = (
    *(*INTERFACE, "thread", "through_hole_mm", "hole_pitch_centre_mm"),
    *("rail_hole_rows_mm", "rail_hole_mm"),
)
"""Any other value that only one of two blocks has is one that the other's catalog does not print."""
DECIDING = (*NEEDED, "rail_hole_rows_mm")
CHECKS = {
    "outline": ("class", "rail_offset_mm", "datum_distance_mm"),
    "block_holes": ("hole_pitch_across_mm", "hole_pitch_along_mm", "hole_count"),
    "thread": ("thread", "through_hole_mm", "bolt_direction"),
    "rail_holes": ("rail_width_mm", "rail_pitch_mm", "rail_hole_rows_mm", "rail_hole_mm", "rail_fixing"),
}
"""What each check of the fit covers. Blocks of another height or width are not even listed."""


class Judgement(NamedTuple):
    """How a replacement compares with the original: which dimensions differ, and whether it is as strong."""

    misfits: list[str]
    """What calls for changes to the machine."""
    doubts: list[str]
    """The unknown dimensions on which the fit depends."""
    unknown: list[str]
    differing: list[str]
    ratios: dict[str, float | None]
    strength: str

    @property
    def fit(self) -> str:
        return "differs" if self.misfits else "unknown" if self.doubts else "same"

    def checks(self, strength: str) -> dict[str, str]:
        """Say of each check whether the blocks are the `same`, or one `differs`, or that is `unknown`."""

        def outcome(fields: tuple[str, ...]) -> str:
            found = (("differs", self.misfits), ("unknown", self.doubts))
            return next((name for name, failed in found if set(failed) & set(fields)), "same")

        fit = {name: outcome(fields) for name, fields in CHECKS.items()}
        return fit | {"strength": {"as_strong": "same", "weaker": "differs"}.get(strength, "unknown")}

    @property
    def weaker_in(self) -> list[str]:
        """List the ratings in which the replacement is weaker, the weakest first."""
        weaker = {field: ratio for field, ratio in self.ratios.items() if ratio is not None and ratio < 1}
        return sorted(weaker, key=weaker.__getitem__)


def is_near(one: Any, other: Any, tolerance: float) -> bool:
    if isinstance(one, float | int) and isinstance(other, float | int):
        return abs(one - other) <= tolerance + 1e-9
    return bool(one == other)


def ratio_of(new: float | None, old: float | None) -> float | None:
    """Divide a new rating by the old, rounding as the browser does, or return None if one is missing."""
    return math.floor(new / old * 1000 + 0.5) / 1000 if new and old else None


def matching_rail(old: Traits, forms: list[RailForm], on_request: bool = False) -> RailForm | None:
    """Return the first form of a replacement's rail that the machine's screws would hold."""
    fixing, bolt = old.values["rail_fixing"], old.values["rail_bolt"]
    offered = [form for form in forms if form["bolt"] and form["on_request"] == on_request]
    return next((form for form in offered if form["fixing"] == fixing and bolt in (None, form["bolt"])), None)


def judge(old: Traits, new: Traits, tolerance: float) -> Judgement | None:
    """Compare two blocks on their rails. Return None if their outline or a hole pitch is known to differ."""
    unknown = [field for field in LISTED if _is_unknown(field, old, new)]
    differing = [
        field
        for field in LISTED
        if field in old.values
        and field not in unknown
        and not is_near(old.values[field], new.values[field], tolerance)
    ]
    if any(field in differing for field in INTERFACE) or {"height_mm", "width_mm"}.intersection(unknown):
        return None
    ratios = {field: ratio_of(new.values[field], old.values.get(field)) for field in RATINGS}
    misfits = list(_misfits(old.values, new.values, differing, tolerance))
    doubts = [field for field in unknown if field in DECIDING]
    if not old.values["thread"] and "through_hole_mm" in unknown and "thread" not in unknown:
        doubts.append("through_hole_mm")
    # A block with threads and plain holes can be bolted from either side, and its name does not tell which.
    if old.values["thread"] and old.values["bolt"] and new.values["thread"] and not new.values["bolt"]:
        doubts.append("bolt_direction")
    return Judgement(misfits, doubts, unknown, differing, ratios, _strength(old, ratios))


def _is_unknown(field: str, old: Traits, new: Traits) -> bool:
    if field not in old.values:
        # Nobody states that a rail has one row of holes, but two must match.
        return field == "rail_hole_rows_mm" and bool(new.values[field] or field in new.unknown)
    is_one_sided = (old.values[field] is None) != (new.values[field] is None)
    return field in old.unknown + new.unknown or (is_one_sided and field not in MAY_LACK)


def _misfits(
    old: dict[str, Any], new: dict[str, Any], differing: list[str], tolerance: float
) -> Iterator[str]:
    """Yield the differences between two blocks that would call for changes to the machine."""
    if old.get("class") in SPECIAL and old["class"] != new["class"]:
        yield "class"
    # A tapped block is taken to be bolted from above.
    if "thread" in differing and (old["thread"] or not new["bolt"]):
        yield "thread"
    elif not old["thread"] and old["bolt"] and new["bolt"] and old["bolt"] != new["bolt"]:
        yield "through_hole_mm"
    yield from (field for field in SEATS if field in differing)
    if "rail_pitch_mm" in differing:
        # A rail with twice the pitch uses every other hole of the machine.
        multiple = max(1, math.floor(new["rail_pitch_mm"] / old["rail_pitch_mm"] + 0.5))
        if not is_near(new["rail_pitch_mm"] / multiple, old["rail_pitch_mm"], tolerance):
            yield "rail_pitch_mm"
    if "rail_hole_rows_mm" in differing:
        yield "rail_hole_rows_mm"
    for trait, field in (("rail_fixing", "rail_fixing"), ("rail_bolt", "rail_hole_mm")):
        if old[trait] and new[trait] and old[trait] != new[trait]:
            yield field
            break


def _strength(old: Traits, ratios: dict[str, float | None]) -> str:
    if any(ratio is not None and ratio < 1 for ratio in ratios.values()):
        return "weaker"
    needed = [field for field in RATINGS if field in RADIAL or old.values.get(field) or field in old.unknown]
    return "unknown" if any(ratios[field] is None for field in needed) else "as_strong"

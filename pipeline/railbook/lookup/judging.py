"""Whether one block can take another's place: does it fit the machine, and is it as strong?"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from railbook.lookup.traits import LISTED, RADIAL, RATINGS, Traits
from railbook.package.other_names import INTERFACE
from railbook.sizing.classes import SPECIAL

SEATS = ("rail_width_mm", "rail_offset_mm", "datum_distance_mm", "hole_count")
MAY_LACK = (*INTERFACE, "thread", "through_hole_mm", "hole_pitch_centre_mm", "rail_hole_rows_mm")
"""Any other value that only one of two blocks has is one that the other's catalog does not print."""
DECIDING = (*INTERFACE, "thread", "rail_width_mm", "rail_pitch_mm", "rail_hole_mm", "rail_hole_rows_mm")


class Judgement(NamedTuple):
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

    @property
    def weaker_in(self) -> list[str]:
        """The weakest first."""
        weaker = {field: ratio for field, ratio in self.ratios.items() if ratio is not None and ratio < 1}
        return sorted(weaker, key=weaker.__getitem__)


def is_near(one: Any, other: Any, tolerance: float) -> bool:
    if isinstance(one, float | int) and isinstance(other, float | int):
        return abs(one - other) <= tolerance + 1e-9
    return bool(one == other)


def ratio_of(new: float | None, old: float | None) -> float | None:
    """To three decimals, with halves rounded up as in the browser."""
    return math.floor(new / old * 1000 + 0.5) / 1000 if new and old else None


def judge(old: Traits, new: Traits, tolerance: float) -> Judgement | None:
    """None if the height, the width or a hole pitch is known to differ."""
    unknown = [field for field in LISTED if field in old.values and _is_unknown(field, old, new)]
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
    doubts = [field for field in unknown if field in DECIDING]
    misfits = list(_misfits(old.values, new.values, differing, tolerance))
    return Judgement(misfits, doubts, unknown, differing, ratios, _strength(old, ratios))


def _is_unknown(field: str, old: Traits, new: Traits) -> bool:
    is_one_sided = (old.values[field] is None) != (new.values[field] is None)
    return field in old.unknown + new.unknown or (is_one_sided and field not in MAY_LACK)


def _misfits(
    old: dict[str, Any], new: dict[str, Any], differing: list[str], tolerance: float
) -> Iterator[str]:
    if old.get("class") in SPECIAL and old["class"] != new["class"]:
        yield "class"
    # A tapped block is taken to be bolted from above.
    if "thread" in differing and (old["thread"] or not new["bolt"]):
        yield "thread"
    elif not old.get("thread") and old.get("bolt") and new["bolt"] and old["bolt"] != new["bolt"]:
        yield "through_hole_mm"
    yield from (field for field in SEATS if field in differing)
    if "rail_pitch_mm" in differing:
        # A rail with twice the pitch uses every other hole of the machine.
        multiple = max(1, math.floor(new["rail_pitch_mm"] / old["rail_pitch_mm"] + 0.5))
        if not is_near(new["rail_pitch_mm"] / multiple, old["rail_pitch_mm"], tolerance):
            yield "rail_pitch_mm"
    if "rail_hole_rows_mm" in differing:
        yield "rail_hole_rows_mm"
    if "rail_hole_mm" in differing and old["rail_bolt"] != new["rail_bolt"]:
        yield "rail_hole_mm"


def _strength(old: Traits, ratios: dict[str, float | None]) -> str:
    if any(ratio is not None and ratio < 1 for ratio in ratios.values()):
        return "weaker"
    needed = [field for field in RATINGS if field in RADIAL or old.values.get(field) or field in old.unknown]
    return "unknown" if any(ratios[field] is None for field in needed) else "as_strong"

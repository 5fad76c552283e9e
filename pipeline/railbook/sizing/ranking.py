"""Puts the guides that would do in the order of advice, folds twins and picks a few alternatives."""

from collections.abc import Callable
from typing import Final, NamedTuple

from railbook.sizing.application import Application
from railbook.sizing.classes import SPECIAL
from railbook.sizing.flags import in_doubt
from railbook.sizing.guides import Guide
from railbook.sizing.results import Candidate
from railbook.sizing.texts import note

_UNKNOWN_MM = 1e6
_DRAWBACK = 3
"""A drawback counts as this many times the cross-section: it is worth two sizes, but not five."""
_LEAST_MACHINE_SIZE = 7
"""Smaller guides are for instruments: their screws are M2 or less."""
_LIGHT_BLOCK_LOAD_N = 500
_LEAST_STANDARD_HEIGHT_MM = 24
_DOUBTS = (
    *("load_above_half_rating", "temperature_unknown", "length_unknown"),
    *("small_for_screw", "preload_may_miss"),
)
_LACKS_PRELOAD = ("preload_too_light", "preload_not_listed")
_RESERVES: Final = ("life_km", "static_safety")
_CLASS_FOR = {"vacuum": "vacuum", "corrosive": "corrosion-resistant"}
LEADS = (
    *("lead_smallest", "lead_next_size", "lead_standard", "lead_roller"),
    *("lead_full_safety", "lead_stiff_enough", "lead_one_piece", "lead_other_vendor"),
)
"""The reasons, in the order in which people are shown them."""


class RankedGuide(NamedTuple):
    guide: Guide
    found: Candidate


def by_size(entries: list[RankedGuide]) -> list[Candidate]:
    """Sort by cross-section and then length, since nominal sizes do not compare between series."""
    return sorted((entry.found for entry in entries), key=lambda found: (_section(found), _length(found)))


def by_advice(entries: list[RankedGuide], application: Application) -> list[Candidate]:
    """Sort the guides from the first choice down, and fill in each one's `twin_of` and `reason`."""
    ranked = sorted(
        ((_reservations(entry, application), entry) for entry in entries),
        key=lambda pair: (pair[0], *_bulk(pair[1], application)),
    )
    heads: dict[tuple[object, ...], RankedGuide] = {}
    for reservations, entry in ranked:
        guide, found = entry
        ratings = (guide.values.get(field) for field in ("rail", "dynamic_load_n", "static_load_n"))
        results = (found["life_km"], found["static_safety"], found["rail_pieces"], found["preload"])
        head = heads.setdefault((reservations, guide.vendor, guide.series, *ratings, *results), entry)
        if head is not entry:
            found["twin_of"] = head.guide.model
    if ranked:
        _give_reasons([entry for key, entry in heads.items() if key[0] == ranked[0][0]])
    return [entry.found for _, entry in ranked]


def suits_surroundings(guide_class: str, application: Application) -> bool:
    return guide_class == _CLASS_FOR.get(application["environment"])


def _reservations(entry: RankedGuide, application: Application) -> int:
    """Count the reasons to hesitate over a guide.

    It ranks below every guide with fewer, whatever their size.
    """
    guide, found = entry
    kind = found["guide_class"]
    low = guide.values.get("height_mm", _UNKNOWN_MM) < _LEAST_STANDARD_HEIGHT_MM
    miniature = kind == "miniature" or (kind in SPECIAL and low)
    machine_tool = application["machine"] == "machine_tool"
    needs_full_safety = machine_tool and application["requirements"]["static_safety"] is None
    return sum(
        [
            needs_full_safety and _warns_of(found, "safety_within_guide"),
            machine_tool and _warns_of(found, *_LACKS_PRELOAD),
            kind in SPECIAL and not suits_surroundings(kind, application),
            miniature and not _suits_miniature(entry, application),
            "dropped_by" in guide.values,
            in_doubt(guide.flags, "dynamic_load_n", "static_load_n"),
            *(warning["code"] in _DOUBTS for warning in found["warnings"]),
        ]
    )


def _warns_of(found: Candidate, *codes: str) -> bool:
    return any(warning["code"] in codes for warning in found["warnings"])


def _suits_miniature(entry: RankedGuide, application: Application) -> bool:
    """Tell whether the axis is light and smooth enough. A miniature's screws allow less than its ratings."""
    size, found = entry.guide.values.get("size", 0), entry.found
    rough = application["machine"] == "machine_tool" or application["vibration"]
    kilograms = sum(mass["kg"] for mass in application["masses"])
    light = max(kilograms, _LEAST_MACHINE_SIZE) <= size and found["peak_load_n"] <= _LIGHT_BLOCK_LOAD_N
    return light and found["rail_pieces"] == 1 and not rough


def _bulk(entry: RankedGuide, application: Application) -> tuple[float, ...]:
    """Return a sort key that puts the smaller guide first. Each drawback makes a guide count as larger."""
    guide, found = entry
    machine_tool = application["machine"] == "machine_tool"
    is_radial = guide.values.get("load_type") == "radial"
    drawbacks = [
        is_radial and machine_tool,
        _warns_of(found, "preload_in_doubt"),
        _warns_of(found, "preload_too_light") and not machine_tool,
        found["rail_pieces"] != 1,
        found["guide_class"] == "wide" and application["layout"]["rails"] > 1,
        guide.values.get("rolling_element") == "roller"
        or (found["guide_class"] == "heavy-duty" and not machine_tool),
        "datum_distance_mm" in guide.values,  # Only blocks that are bolted from the side have one.
    ]
    two_bolts = "hole_pitch_along_mm" not in guide.values and "hole_pitch_along_mm" not in guide.lost
    one_sided = is_radial and application["orientation"] != "horizontal"
    section = _section(found) * _DRAWBACK ** sum(drawbacks)
    return section, one_sided, two_bolts, _length(found), bool(guide.values.get("stainless"))


def _section(found: Candidate) -> float:
    return (found["height_mm"] or _UNKNOWN_MM) * (found["width_mm"] or _UNKNOWN_MM)


def _length(found: Candidate) -> float:
    return found["length_mm"] or _UNKNOWN_MM


def _give_reasons(sound: list[RankedGuide]) -> None:
    """Mark the first choice, and the first guide that answers each wish for something else."""
    first = sound[0]
    first.found["reason"] = note("lead_smallest")
    miniature = first.found["guide_class"] == "miniature"

    def lead(code: str, answers: Callable[[RankedGuide], bool], among: list[RankedGuide] = sound) -> None:
        entry = next(filter(answers, among), None)
        if entry and not entry.found["reason"]:
            entry.found["reason"] = note(code)

    def is_next_size(entry: RankedGuide) -> bool:
        larger = entry.guide.values.get("size", 0) > first.guide.values.get("size", 0)
        return larger and all((entry.found[key] or 0) >= (first.found[key] or 0) for key in _RESERVES)

    series = first.guide.vendor, first.guide.series
    own = [entry for entry in sound if (entry.guide.vendor, entry.guide.series) == series]
    lead("lead_next_size", is_next_size, own + sound)
    if miniature:
        lead("lead_standard", lambda entry: entry.found["guide_class"] != "miniature")
    else:
        lead("lead_roller", lambda entry: entry.guide.values.get("rolling_element") == "roller")
    lead("lead_full_safety", lambda entry: not _warns_of(entry.found, "safety_within_guide"))
    lead("lead_stiff_enough", lambda entry: not _warns_of(entry.found, "deflection_may_miss"))
    lead("lead_one_piece", lambda entry: entry.found["rail_pieces"] == 1)
    lead("lead_other_vendor", lambda entry: entry.guide.vendor != first.guide.vendor)

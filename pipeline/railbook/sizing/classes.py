"""Tells the class of a guide: what it is made for, and so which machines it is offered to."""

from typing import Any

from railbook.sizing.guides import Guide

SPECIAL = frozenset(
    {"paired", "self-aligning", "structural", "high-temperature", "vacuum", "corrosion-resistant"}
    | {"cross", "curved", "limited-stroke"}
)
"""Offered only where the axis or the user asks for them."""

_LEAST_STANDARD_SIZE = 15
_HOT_C = 100
_WORDS_IN_NAMES = {
    "vacuum": "vacuum",
    "corros": "corrosion-resistant",
    "self-aligning": "self-aligning",
    "structural": "structural",
    "miniature": "miniature",
    "wide": "wide",
}


def guide_class(guide: Guide) -> str:
    """Return the series' purpose, but count the small sizes of an ordinary series as miniatures."""
    purpose: str = guide.values.get("purpose_group") or _purpose_from_facts(guide.values)
    small = guide.values.get("size", _LEAST_STANDARD_SIZE) < _LEAST_STANDARD_SIZE
    return "miniature" if small and purpose not in SPECIAL else purpose


def size_mm(guide: Guide) -> float | None:
    """Return the nominal size as a length. Some series' sizes are codes, such as 2555 for 25 × 55 mm."""
    size = guide.values.get("size")
    return min(size, guide.values.get("height_mm", size)) if size else None


def _purpose_from_facts(values: dict[str, Any]) -> str:
    """Work out the purpose for a package that does not state it."""
    if values.get("design", "straight") != "straight":
        return str(values["design"])
    name = values.get("name_en", "").lower()
    named = next((purpose for word, purpose in _WORDS_IN_NAMES.items() if word in name), "general")
    if named in SPECIAL:
        return named
    if values.get("oil_free"):
        return "vacuum"
    if values.get("max_temperature_c", 0) > _HOT_C:
        return "high-temperature"
    return "paired" if values.get("single_rail") is False else named

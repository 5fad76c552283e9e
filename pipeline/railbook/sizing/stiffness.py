"""Estimates the stiffness of one block, which the catalogs give only as graphs.

By Hertz's law, n balls of diameter d under a preload F have a stiffness in proportion to (n²·d·F)^⅓. The
diameter goes with the guide's size, and n with the length of the block's steel body over that diameter.
The constants are fitted to NSK's figures for its NH and NS series: see benchmarks/stiffness.py.
"""

from typing import NamedTuple

from railbook.sizing.classes import guide_class
from railbook.sizing.flags import in_doubt
from railbook.sizing.guides import Guide
from railbook.sizing.preload import PreloadForce
from railbook.sizing.texts import Note, note, significant

LATERAL_SHARE = 0.72
_FROM_BODY_LENGTH = 7.24
_FROM_STATIC_LOAD = 0.75
_CHECKED_SIZES = (15, 65)
_CHECKED_CLASSES = ("general", "heavy-duty", "high-temperature")
_UNCHECKED_LOAD_TYPES = ("radial", "pair", "by-size")
_SPREAD = 1.4
"""Wider than the error against NSK's figures, since other vendors' blocks could not be checked."""
_SPREAD_IF_ASSUMED = 1.8
"""Also allows for half or twice the assumed preload."""


class Stiffness(NamedTuple):
    radial_n_per_um: float
    lateral_n_per_um: float
    spread: float | None
    """The true value may be this many times larger or smaller. None for the application's own figure."""
    basis: Note


def stiffness_of(guide: Guide, preload: PreloadForce, own: float | None) -> Stiffness | None:
    """Return the application's own figure, else the estimate. A type that could not be checked has none."""
    if own:
        return Stiffness(own, own, None, note("stiffness_own"))
    if not _is_checked_type(guide):
        return None
    values = guide.values
    body = None if in_doubt(guide.flags, "body_length_mm") else values.get("body_length_mm")
    if not (body or values.get("static_load_n")):
        return None
    radial = estimate_n_per_um(values["size"], preload.likely_n, body, values.get("static_load_n", 0))
    force = significant(preload.likely_n)
    if preload.assumed_share is None:
        return Stiffness(radial, LATERAL_SHARE * radial, _SPREAD, note("stiffness_estimated", force=force))
    basis = note("stiffness_of_assumed_preload", force=force, percent=preload.assumed_share * 100)
    return Stiffness(radial, LATERAL_SHARE * radial, _SPREAD_IF_ASSUMED, basis)


def estimate_n_per_um(
    size: float, preload_n: float, body_length_mm: float | None, static_load_n: float
) -> float:
    """Estimate a block's stiffness under a pressing load.

    Without the body's length, C0 tells the number of balls, though vendors rate like blocks differently.
    """
    if body_length_mm:
        return float(_FROM_BODY_LENGTH * (body_length_mm**2 * preload_n / size) ** (1 / 3))
    return float(_FROM_STATIC_LOAD * (static_load_n**2 * preload_n) ** (1 / 3) / size)


def _is_checked_type(guide: Guide) -> bool:
    values = guide.values
    return (
        values.get("rolling_element") == "ball"
        and _CHECKED_SIZES[0] <= values.get("size", 0) <= _CHECKED_SIZES[1]
        and guide_class(guide) in _CHECKED_CLASSES
        and values.get("load_type") not in _UNCHECKED_LOAD_TYPES
    )

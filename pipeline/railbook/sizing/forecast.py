"""Tells where a calculated life is no forecast: under a very light load, and on a very short stroke."""

import math

from railbook.package import Row
from railbook.sizing.classes import size_mm
from railbook.sizing.guides import Guide
from railbook.sizing.results import LifeBound
from railbook.sizing.texts import Note, note

NO_FORECAST_ABOVE_KM = 100_000
"""Such a life comes from a load so light that even a slight preload would exceed it."""
_NO_FORECAST_ABOVE_H = 100_000
_FRETTING_STROKE_IN_SIZES = 0.65
"""About four ball diameters."""
_USUAL_SIZE = 15
_USUAL_LENGTH_MM = 60
_LEAST_CYCLE_IN_BLOCKS = 4
"""There and back over twice the block's length, which takes every ball through the grease."""


def frets(guide: Guide, travel_mm: float) -> bool:
    """Tell whether the travel is so short that the balls wear the rail in one place."""
    return travel_mm <= _FRETTING_STROKE_IN_SIZES * (size_mm(guide) or _USUAL_SIZE)


def fretting_warning(guide: Guide, travel_mm: float, greases: list[Row]) -> Note:
    """Warn of fretting, and name the grease of the guide's vendor, or else of another."""
    warning = note("fretting", stroke=travel_mm)
    for row in ([row for row in greases if row["vendor"] == guide.vendor] or greases)[:1]:
        warning["message"] += (
            " " + note("fretting_grease", vendor=row["vendor"], grease=row["grease"])["message"]
        )
    return warning


def cycles_between_greasings(guide: Guide, interval_km: float, cycle_mm: float, fretting: bool) -> float:
    """Turn the catalog's distance into cycles. A fretting cycle uses up the grease as a full one would."""
    least = _LEAST_CYCLE_IN_BLOCKS * guide.values.get("length_mm", _USUAL_LENGTH_MM) if fretting else 0
    return float(interval_km * 1e6 / max(cycle_mm, least))


def life_bound(
    life_km: float | None, fretting: bool, needed_km: float, needed_h: float | None, km_per_hour: float
) -> LifeBound | None:
    """Return what people are shown in place of a life that is no forecast; None if it is one.

    The bound is raised where need be, so that it still shows a requirement to be met.
    """
    if fretting:
        return {"km": None, "h": None, "reason": note("life_of_fretting")}
    km = NO_FORECAST_ABOVE_KM
    while km < needed_km:
        km *= 10
    if (life_km or 0) <= km:
        return None
    hours = None
    if km_per_hour:
        reached = min(km / km_per_hour, _NO_FORECAST_ABOVE_H)
        step = 10 ** (math.floor(math.log10(reached)) - 1)
        hours = max(math.floor(reached / step + 1e-9) * step, needed_h or 0)
    return {"km": km, "h": hours, "reason": note("life_of_light_load")}

"""Tries every guide on one axis, and keeps those that meet the requirements."""

from collections.abc import Iterable

from railbook.package import Row
from railbook.sizing.application import Application
from railbook.sizing.cautions import misfits, shortfalls, special_design
from railbook.sizing.guides import Guide
from railbook.sizing.life import Axis
from railbook.sizing.results import Candidate, Selection
from railbook.sizing.texts import RefusalError, note

USUAL_LIFE_KM = 10_000
_UNKNOWN_MM = 1e6


def select_from(
    guides: Iterable[Guide], application: Application, factor_tables: dict[str, list[Row]], special: bool
) -> Selection:
    """`special` admits cross and curved guides, which suit no ordinary axis."""
    selection: Selection = {"models": [], "too_weak": 0, "unsuitable": [], "not_judged": [], "notes": []}
    required = application["requirements"].copy()
    if all(value is None for value in required.values()):
        required["life_km"] = USUAL_LIFE_KM
        selection["notes"].append(note("usual_life", life=USUAL_LIFE_KM))
    if any(application["ratings"].values()):
        selection["notes"].append(note("ratings_ignored"))
    axis = Axis({**application, "ratings": {}}, factor_tables)
    for guide in guides:
        misfit = (None if special else special_design(guide)) or next(misfits(application, guide), None)
        if misfit:
            selection["unsuitable"].append({"vendor": guide.vendor, "model": guide.model, "reason": misfit})
            continue
        try:
            summary = axis.summary(guide)
        except RefusalError as refusal:
            selection["not_judged"].append(
                {"vendor": guide.vendor, "model": guide.model, "reason": refusal.note}
            )
            continue
        safety = required["static_safety"]
        least = (summary["static_safety_guide"] or [1])[0] if safety is None else safety
        if any(shortfalls(summary, {**required, "static_safety": least})):
            selection["too_weak"] += 1
            continue
        selection["models"].append(
            {
                **summary,
                "height_mm": guide.values.get("height_mm"),
                "width_mm": guide.values.get("width_mm"),
                "length_mm": guide.values.get("length_mm"),
            }
        )
    selection["models"].sort(key=_bulk)
    return selection


def _bulk(candidate: Candidate) -> tuple[float, float]:
    """Cross-section, then length. Nominal sizes do not compare between series."""
    section = (candidate["height_mm"] or _UNKNOWN_MM) * (candidate["width_mm"] or _UNKNOWN_MM)
    return section, candidate["length_mm"] or _UNKNOWN_MM

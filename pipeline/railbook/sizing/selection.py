"""Tries every guide on one axis, and keeps those that suit it and meet the requirements."""

from collections.abc import Iterable
from typing import NamedTuple

from railbook.package import Row
from railbook.sizing import ranking
from railbook.sizing.application import USUAL_LIFE_KM, Application, required_of_a_choice, states_strength
from railbook.sizing.cautions import shortfalls, small_for_screw, special_design
from railbook.sizing.classes import SPECIAL, guide_class
from railbook.sizing.guides import Guide
from railbook.sizing.life import Axis
from railbook.sizing.motion import moves_of, top_speed_m_s
from railbook.sizing.results import Candidate, Selection
from railbook.sizing.texts import Note, RefusalError, note


class SelectionWishes(NamedTuple):
    """What the user asked for, besides the axis."""

    named: bool = False
    """The guides were picked by series, model or class, so none is held back for its class."""
    sized: bool = False
    """They were picked by size, so miniatures are meant."""
    every_type: bool = False
    by_size: bool = False
    """Every type, by cross-section alone."""


def select_from(
    guides: Iterable[Guide],
    application: Application,
    factor_tables: dict[str, list[Row]],
    wishes: SelectionWishes = SelectionWishes(),  # noqa: B008
) -> Selection:
    """Judge each guide with the preload that it would be ordered with, and rank those that will do."""
    selection: Selection = {"models": [], "too_weak": 0, "unsuitable": [], "not_judged": [], "notes": []}
    required = required_of_a_choice(application["requirements"])
    if not states_strength(application["requirements"]):
        selection["notes"].append(note("usual_life", life=USUAL_LIFE_KM))
    if any(application["ratings"].values()):
        selection["notes"].append(note("ratings_ignored"))
    if not top_speed_m_s(moves_of(application)):
        selection["notes"].append(note("no_speed"))
    if required["block_stiffness_n_per_um"]:
        selection["notes"].append(note("own_stiffness_for_all"))
    if unjudged := stiffness_left_open(application):
        selection["notes"].append(unjudged)
    axis = Axis({**application, "requirements": required, "ratings": {}}, factor_tables, as_ordered=True)
    limits = [row["max_temperature_c"] for row in factor_tables["series"] if row["max_temperature_c"]]
    hot = bool(limits) and (application["temperature_c"] or 0) > min(limits)
    entries = []
    for guide in guides:
        misfit = _held_back(guide, application, wishes, hot) or next(iter(axis.misfits(guide)), None)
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
        if required["deflection_um"] and summary["deflection_um"] is None:
            selection["not_judged"].append(
                {"vendor": guide.vendor, "model": guide.model, "reason": note("no_stiffness")}
            )
            continue
        found: Candidate = {
            **summary,
            "height_mm": guide.values.get("height_mm"),
            "width_mm": guide.values.get("width_mm"),
            "length_mm": guide.values.get("length_mm"),
            "twin_of": None,
            "reason": None,
        }
        entries.append(ranking.RankedGuide(guide, found))
    selection["models"] = (
        ranking.by_size(entries) if wishes.by_size else ranking.by_advice(entries, application)
    )
    return selection


def stiffness_left_open(application: Application) -> Note | None:
    """Say what would give a better answer, if nothing in the application calls for a stiff guide."""
    if application["drive"]["screw_diameter_mm"] or application["requirements"]["deflection_um"]:
        return None
    return note("stiffness_not_judged" if application["machine"] == "machine_tool" else "smallest_that_lasts")


def _held_back(guide: Guide, application: Application, wishes: SelectionWishes, hot: bool) -> Note | None:
    """Say why a guide that might carry the load is not offered."""
    if wishes.named:
        return None
    if design := special_design(guide):
        return design
    if wishes.every_type or wishes.by_size:
        return None
    if "dropped_by" in guide.values:
        return note("dropped")
    kind = guide_class(guide)
    called_for = ranking.suits_surroundings(kind, application) or (hot and kind == "high-temperature")
    if kind in SPECIAL and not called_for:
        return note("special_type")
    if kind == "miniature" and application["machine"] == "machine_tool" and not wishes.sized:
        return note("miniature_on_machine_tool")
    return None if wishes.sized else small_for_screw(application, guide)

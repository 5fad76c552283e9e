"""Warns of what a life figure does not show: reasons why a guide may not suit an axis after all."""

from collections.abc import Iterator

from railbook.sizing.application import Application, Requirements, groups_per_rail, rail_span_mm
from railbook.sizing.classes import guide_class, size_mm
from railbook.sizing.guides import Guide
from railbook.sizing.motion import most_cycles_per_min, moves_of, positions_mm, top_speed_m_s
from railbook.sizing.rail import longest_piece_field, longest_piece_mm
from railbook.sizing.results import Summary
from railbook.sizing.texts import Note, figure, note

_SHORT_STROKE_IN_BLOCKS = 2
_NEARLY_TOUCHING = 1.1
_FORMULA_HOLDS_UP_TO = 0.5
_CLOSED_WITHIN_MM = 0.01
_USUAL_TOP_SPEED_M_S = 5
_USUAL_COLDEST_C = -20
_LEAST_SIZE_IN_SCREWS = 0.87
"""About the screw's diameter: size 35 for 40 mm, and size 55 for 63 mm."""


def misfits(application: Application, guide: Guide, block_length_mm: float | None) -> Iterator[Note]:
    """List why a guide cannot serve the axis. `life` warns of these; `select` leaves the model out."""
    layout, values, model = application["layout"], guide.values, guide.model
    if layout["rails"] == 1 and values.get("single_rail") is False:
        yield note("single_rail", series=guide.series)
    length = (block_length_mm or 0) * layout["blocks_in_contact"]
    if groups_per_rail(layout) > 1 and length > (layout["block_spacing_mm"] or 0):
        yield note("blocks_overlap", model=model, length=length)
    if layout["rails"] > 1 and values.get("width_mm", 0) > (layout["rail_spacing_mm"] or 0):
        yield note("rails_overlap", model=model, width=values["width_mm"])
    if application["motion"]["stroke_mm"] > values.get("stroke_mm", float("inf")):
        yield note("stroke_limit", model=model, stroke=values["stroke_mm"])
    temperature = application["temperature_c"]
    if temperature is not None and temperature > values.get("max_temperature_c", temperature):
        yield note("too_hot", series=guide.series, limit=values["max_temperature_c"])
    if model and application["environment"] == "vacuum" and guide_class(guide) != "vacuum":
        yield note("not_for_vacuum", model=model)
    resists = values.get("stainless") or guide_class(guide) == "corrosion-resistant"
    if model and application["environment"] == "corrosive" and not resists:
        yield note("not_for_corrosion", model=model)


def special_design(guide: Guide) -> Note | None:
    design = guide.values.get("design")
    return note(f"{design}_guide", series=guide.series) if design in ("cross", "curved") else None


def small_for_screw(application: Application, guide: Guide) -> Note | None:
    screw = application["drive"]["screw_diameter_mm"] or 0
    is_small = (size_mm(guide) or screw) < _LEAST_SIZE_IN_SCREWS * screw
    return note("small_for_screw", screw=screw) if is_small else None


def cautions(application: Application, guide: Guide, fretting: bool) -> Iterator[Note]:
    """Yield the warnings on a guide that can serve the axis: a short stroke, the cold and so on."""
    layout, motion, values = application["layout"], application["motion"], guide.values
    length = values.get("length_mm")
    if length is None and guide.model:
        yield note("length_unknown", model=guide.model)
    if length and motion["stroke_mm"] <= _SHORT_STROKE_IN_BLOCKS * length and not fretting:
        yield note("short_stroke", stroke=motion["stroke_mm"], length=length)
    if length and groups_per_rail(layout) > 1 and layout["blocks_in_contact"] == 1:
        crowded = length <= (layout["block_spacing_mm"] or 0) < length * _NEARLY_TOUCHING
        if crowded and not application["contact_factor"]:
            yield note("nearly_touching", length=length)
    if design := special_design(guide):
        yield design
    if small := small_for_screw(application, guide):
        yield small
    if "static_load_curved_n" in values:
        yield note("weaker_on_curve", rating=values["static_load_curved_n"])
    if values.get("oil_free"):
        yield note("oil_free")
    if application["temperature_c"] is not None and "max_temperature_c" not in values and guide.model:
        yield note("temperature_unknown", series=guide.series)
    if (application["temperature_c"] or 0) < _USUAL_COLDEST_C:
        yield note("very_cold", limit=_USUAL_COLDEST_C)


def motion_cautions(application: Application) -> Iterator[Note]:
    """Yield the warnings about the motion itself, such as a missing ramp or a cycle that does not close."""
    moves = moves_of(application)
    if any(move["speed_m_s"] and not move["accel_time_s"] for move in moves):
        yield note("no_ramps")
    if top_speed_m_s(moves) > _USUAL_TOP_SPEED_M_S:
        yield note("very_fast", limit=_USUAL_TOP_SPEED_M_S)
    most = most_cycles_per_min(moves)
    if most and (application["motion"]["cycles_per_min"] or 0) > most * 1.001:
        yield note("too_many_cycles", most=most)
    if abs(end := positions_mm(moves)[-1]) > _CLOSED_WITHIN_MM:
        yield note("cycle_open", gap=abs(end))
    wished = [move["speed_m_s"] for move in application["moves"]] or [None] * len(moves)
    for move, speed in zip(moves, wished, strict=True):
        if (
            move["speed_m_s"]
            and move["speed_m_s"] < (speed or application["motion"]["speed_m_s"] or 0) * 0.99
        ):
            yield note(
                "speed_not_reached", distance=abs(move["distance_mm"]), speed=figure(move["speed_m_s"], 3)
            )
            break


def drive_cautions(application: Application) -> Iterator[Note]:
    layout, drive = application["layout"], application["drive"]
    if drive["count"] == 2 and drive["y_mm"]:
        yield note("drive_y_unused")
    if drive["count"] == 2 and rail_span_mm(layout) < (groups_per_rail(layout) - 1) * (
        layout["block_spacing_mm"] or 0
    ):
        yield note("drives_close")


def overload(guide: Guide, share_of_rating: float) -> Iterator[Note]:
    """Warn of a load past the life formula's limit, which an oil-free guide's rating does not have."""
    if share_of_rating > _FORMULA_HOLDS_UP_TO and not guide.values.get("oil_free"):
        yield note("load_above_half_rating", share=figure(share_of_rating, 2))


def joints(guide: Guide, summary: Summary) -> Iterator[Note]:
    length, count = summary["rail_length_mm"], summary["rail_pieces"]
    if length and count and count > 1:
        yield note("rail_joint", length=length, longest=longest_piece_mm(guide) or 0, pieces=count)


def facts_relied_on(application: Application, guide: Guide) -> Iterator[str]:
    """Name the values behind the checks above, where they matter enough to report a flag."""
    if application["layout"]["rails"] == 1:
        yield "single_rail"
    if application["temperature_c"] is not None:
        yield "max_temperature_c"
    yield from ("length_mm", "stroke_mm", longest_piece_field(guide))


def safety_verdict(summary: Summary) -> Iterator[Note]:
    """Warn if the static safety does not clear the vendor's range for it, or if there is no load."""
    safety = summary["static_safety"]
    least, most = summary["static_safety_guide"] or (1, 1)
    if safety is None:
        yield note("no_load")
    elif safety < least:
        yield note("safety_below_guide", least=least, most=most)
    elif safety < most:
        yield note("safety_within_guide", least=least, most=most)


def shortfalls(summary: Summary, required: Requirements) -> Iterator[Note]:
    """Yield a warning for each requirement that the results miss."""
    for name, reached, least in (
        ("life_km", summary["life_km"], required["life_km"]),
        ("life_h", summary["life_h"], required["life_h"]),
        ("static_safety", summary["static_safety"], required["static_safety"]),
    ):
        if reached is not None and least and reached < least:
            yield note("requirement_missed", name=name, least=least)
    if required["deflection_um"] and (summary["deflection_um"] or 0) > required["deflection_um"]:
        yield note("deflection_missed", most=required["deflection_um"])


def near_misses(summary: Summary, required: Requirements) -> Iterator[Note]:
    """Warn where a requirement is met only as far as an estimate or a missing force allows."""
    life, assumed = summary["life_km"], summary["life_with_assumed_preload_km"]
    if life and assumed:
        pairs = (life, required["life_km"]), (summary["life_h"], required["life_h"])
        if any(got and least and got * assumed / life < least <= got for got, least in pairs):
            yield note("preload_may_miss")
    most, deflection, spread = (
        required["deflection_um"],
        summary["deflection_um"],
        summary["deflection_range_um"],
    )
    if most and deflection is None:
        yield note("deflection_unknown")
    elif most and deflection and spread and deflection <= most < spread[1]:
        yield note("deflection_may_miss", most=most)

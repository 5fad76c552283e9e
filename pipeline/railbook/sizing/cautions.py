"""What a life figure does not show: reasons why a guide may not suit an axis after all."""

from collections.abc import Iterator

from railbook.sizing.application import Application, Requirements, groups_per_rail
from railbook.sizing.guides import Guide
from railbook.sizing.motion import most_cycles_per_min
from railbook.sizing.results import Summary
from railbook.sizing.texts import Note, note

_SHORT_STROKE_IN_BLOCKS = 2
_NEARLY_TOUCHING = 1.1


def misfits(application: Application, guide: Guide) -> Iterator[Note]:
    """`life` warns of these; `select` leaves the model out."""
    layout, values, model = application["layout"], guide.values, guide.model
    if layout["rails"] == 1 and values.get("single_rail") is False:
        yield note("single_rail", series=guide.series)
    length = values.get("length_mm", 0) * layout["blocks_in_contact"]
    if groups_per_rail(layout) > 1 and length > (layout["block_spacing_mm"] or 0):
        yield note("blocks_overlap", model=model, length=length)
    if layout["rails"] > 1 and values.get("width_mm", 0) > (layout["rail_spacing_mm"] or 0):
        yield note("rails_overlap", model=model, width=values["width_mm"])
    if application["motion"]["stroke_mm"] > values.get("stroke_mm", float("inf")):
        yield note("stroke_limit", model=model, stroke=values["stroke_mm"])
    temperature = application["temperature_c"]
    if temperature is not None and temperature > values.get("max_temperature_c", temperature):
        yield note("too_hot", series=guide.series, limit=values["max_temperature_c"])


def special_design(guide: Guide) -> Note | None:
    design = guide.values.get("design")
    return note(f"{design}_guide", series=guide.series) if design in ("cross", "curved") else None


def cautions(application: Application, guide: Guide) -> Iterator[Note]:
    layout, motion, values = application["layout"], application["motion"], guide.values
    length = values.get("length_mm")
    if length is None:
        yield note("length_unknown", model=guide.model)
    elif motion["stroke_mm"] <= _SHORT_STROKE_IN_BLOCKS * length:
        yield note("short_stroke", stroke=motion["stroke_mm"], length=length)
    if length and groups_per_rail(layout) > 1 and layout["blocks_in_contact"] == 1:
        crowded = length <= (layout["block_spacing_mm"] or 0) < length * _NEARLY_TOUCHING
        if crowded and not application["contact_factor"]:
            yield note("nearly_touching", length=length)
    if design := special_design(guide):
        yield design
    if "static_load_curved_n" in values:
        yield note("weaker_on_curve", rating=values["static_load_curved_n"])
    if values.get("oil_free"):
        yield note("oil_free")
    if application["temperature_c"] is not None and "max_temperature_c" not in values:
        yield note("temperature_unknown", series=guide.series)
    if motion["speed_m_s"] and not (motion["accel_time_s"] or motion["decel_time_s"]):
        yield note("no_ramps")
    most = most_cycles_per_min(motion)
    if most and (motion["cycles_per_min"] or 0) > most * 1.001:
        yield note("too_many_cycles", most=most)


def facts_relied_on(application: Application) -> Iterator[str]:
    """The values behind the checks above, where they matter enough to report a flag."""
    if application["layout"]["rails"] == 1:
        yield "single_rail"
    if application["temperature_c"] is not None:
        yield "max_temperature_c"
    yield from ("length_mm", "stroke_mm")


def safety_verdict(summary: Summary) -> Iterator[Note]:
    safety = summary["static_safety"]
    least, most = summary["static_safety_guide"] or (1, 1)
    if safety is None:
        yield note("no_load")
    elif safety < least:
        yield note("safety_below_guide", least=least, most=most)
    elif safety < most:
        yield note("safety_within_guide", least=least, most=most)


def shortfalls(summary: Summary, required: Requirements) -> Iterator[Note]:
    for name, reached, least in (
        ("life_km", summary["life_km"], required["life_km"]),
        ("life_h", summary["life_h"], required["life_h"]),
        ("static_safety", summary["static_safety"], required["static_safety"]),
    ):
        if reached is not None and least and reached < least:
            yield note("requirement_missed", name=name, least=least)

"""The geometry of an order code."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from railbook.cad.guide import guide_of, no_outline
from railbook.cad.parts import Figure, Guide, Rail
from railbook.cad.rail import drilled
from railbook.errors import InputError
from railbook.order_codes.results import OrderCode
from railbook.package import Package
from railbook.records import as_text

MOST_RAIL_HOLES = 1000
MOST_BLOCKS = 50


def guide_of_code(package: Package, code: OrderCode) -> Guide:
    """The rail at its ordered length, with the blocks at their sealed length spread evenly on it."""
    if code["kind"] == "rail":
        on_rail = package.where("blocks", vendor=code["vendor"], rail=code["rail"])
    else:
        on_rail = package.where("blocks", vendor=code["vendor"], model=code["model"])
    guide = next(filter(None, (guide_of(package, row) for row in on_rail)), None)
    if guide is None or (code["kind"] == "rail" and guide.rail is None):
        raise no_outline(code["code"])
    guide = _with_sealed_blocks(replace(guide, name=f"{code['vendor']} {code['code']}"), code)
    if guide.rail and code["rails"]:
        guide = _with_ordered_rails(guide, guide.rail, code)
    return guide


def _with_sealed_blocks(guide: Guide, code: OrderCode) -> Guide:
    length = code["block_length_mm"]
    if length is None:
        return replace(guide, notes=(*guide.notes, "unknown_seals")) if code["kind"] != "rail" else guide
    if length == guide.block.length:
        return guide
    is_flagged = any(found["table"] == "seal_lengths" for found in code["flagged"])
    figures = {name: figure for name, figure in guide.figures.items() if name != "nipple_protrusion"}
    figures["length"] = figures["length"]._replace(value=as_text(length), flagged=is_flagged)
    # Thicker seals take another nipple, or move it to the side.
    block = replace(guide.block, length=length, nipple_up=None, nipple_length=None)
    rail = guide.rail and replace(guide.rail, length=max(guide.rail.length, length))
    places = (rail.length / 2,) if rail else guide.places
    return replace(
        guide, block=block, rail=rail, places=places, figures=figures, notes=(*guide.notes, "sealed")
    )


def _with_ordered_rails(guide: Guide, sample: Rail, code: OrderCode) -> Guide:
    rails = [_ordered(sample, ordered, code["code"]) for ordered in code["rails"]]
    count = min(code["blocks"], 1) if guide.upper_rail else code["blocks"]
    if count > MOST_BLOCKS or count * guide.block.length > rails[0].length:
        raise InputError(
            f"{code['code']}: {count} blocks of {as_text(guide.block.length)} mm cannot be drawn on a rail "
            f"of {as_text(rails[0].length)} mm. They must fit, and be at most {MOST_BLOCKS}."
        )
    figures = dict(guide.figures)
    if sample.radius is None:
        first = code["rails"][0]
        letter = figures["rail_end_distance"].letter if "rail_end_distance" in figures else ""
        figures["rail_length"] = Figure("", "", as_text(first["length_mm"]))
        ends = {"rail_end_distance": first["end_distance_mm"], "far_end": first["far_end_distance_mm"]}
        for name, distance in ends.items():
            figures.pop(name, None)
            if distance is not None:
                figures[name] = Figure("", letter, as_text(distance))
    notes = [note for note in guide.notes if note != "sample_rail"]
    if not count:
        notes = [note for note in notes if note in ("no_rail_holes", "from_datum")]
    if not rails[0].holes_along and "no_rail_holes" not in notes:
        notes.append("no_rail_holes")
    if count < code["blocks"] or max(code["rails_in_plane"] or 1, code["sets"] or 1) > 1:
        notes.append("one_of_several")
    return replace(
        guide,
        rail=rails[0],
        upper_rail=rails[-1] if guide.upper_rail and count else None,
        places=tuple(rails[0].length * (index + 0.5) / count for index in range(count)),
        figures=figures,
        notes=tuple(notes),
    )


def _ordered(sample: Rail, ordered: Mapping[str, Any], code: str) -> Rail:
    if sample.radius is not None:
        return sample
    length, first, pitch, count = (
        ordered[name] for name in ("length_mm", "end_distance_mm", "pitch_mm", "hole_count")
    )
    if (count or 0) > MOST_RAIL_HOLES:
        raise InputError(f"{code}: the rail has {count} holes, and at most {MOST_RAIL_HOLES} are drawn.")
    if None in (first, pitch, count):
        return replace(sample, length=length, holes_along=())
    return drilled(sample, length, first, pitch, count)

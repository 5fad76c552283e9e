"""Builds the geometry of an ordered guide."""

import re
from dataclasses import replace
from itertools import accumulate

from railbook.cad.guide import guide_of
from railbook.cad.parts import Figure, GuideGeometry, RailGeometry, strongest
from railbook.cad.rail import drilled, rail_hole_notes
from railbook.cad.texts import say
from railbook.errors import InputError
from railbook.order_codes import results
from railbook.order_codes.guide import OrderedGuide
from railbook.package import Package
from railbook.records import as_text

MOST_RAIL_HOLES = 1000
MOST_BLOCKS = 50


def guide_as_ordered(package: Package, ordered: OrderedGuide) -> GuideGeometry:
    """Build the rail in its ordered form and length, with the blocks at their sealed length spread on it.

    A model that is named alone stands on a sample of its standard rail.
    """
    code, rows = ordered.code, [ordered.block]
    if ordered.rail is None:
        raise InputError(f"{code['code']}: only blocks and rails are drawn, and this is an accessory.")
    if ordered.kind == "rail":
        rows += package.where("blocks", vendor=code["vendor"], rail=code["rail"])
    guide = next(filter(None, (guide_of(package, row, ordered.rail) for row in rows)), None)
    if guide is None or (ordered.kind == "rail" and guide.rail is None):
        raise InputError(
            f"{code['code']}: the package lacks its height, width or length, so it cannot be drawn."
        )
    if ordered.is_bare and ordered.kind != "rail":
        return guide
    # An order code is written in one word, unless two of its numbers would run together.
    packed = re.sub(r"(?<!\d) | (?!\d)", "", code["code"])
    guide = replace(guide, name=f"{code['vendor']} {code['code']}", order_code=packed)
    guide = _without_blocks(guide) if ordered.kind == "rail" else _with_sealed_blocks(guide, code)
    return _with_ordered_rails(guide, guide.rail, code) if guide.rail and ordered.rails else guide


def _without_blocks(guide: GuideGeometry) -> GuideGeometry:
    kept = ("sample_rail", "straight_part", "from_datum", "no_rail_holes", "rail_rows_unknown")
    notes = {key: values for key, values in guide.notes.items() if key in kept}
    return replace(guide, places=(), upper_rail=None, notes=notes)


def _with_sealed_blocks(guide: GuideGeometry, code: results.OrderCode) -> GuideGeometry:
    """Give a guide's block its length with the ordered seals, or a note if that is unknown."""
    length = code["block_length_mm"]
    if length is None:
        return replace(guide, notes=guide.notes | {"unknown_seals": {}})
    if length == guide.block.length:
        return guide
    flagged = [found for found in code["flagged"] if found["table"] == "seal_lengths"]
    mark = strongest("!" if found.get("flag_kind", "doubt") == "doubt" else "*" for found in flagged)
    figures = {name: figure for name, figure in guide.figures.items() if name != "nipple_protrusion"}
    figures["length"] = figures["length"]._replace(value=as_text(length), mark=mark)
    # Thicker seals take another nipple, or move it to the side.
    block = replace(guide.block, length=length, nipple_up=None, nipple_length=None)
    rail = guide.rail and replace(guide.rail, length=max(guide.rail.length, length))
    places = (rail.length / 2,) if rail else guide.places
    notes = guide.notes | {"sealed": {}}
    return replace(guide, block=block, rail=rail, places=places, figures=figures, notes=notes)


def _with_ordered_rails(guide: GuideGeometry, sample: RailGeometry, code: results.OrderCode) -> GuideGeometry:
    """Replace a guide's sample rail with the ordered one, and spread the ordered blocks along it."""
    rails = [_cut_to_order(sample, ordered, code["code"]) for ordered in code["rails"]]
    count = min(code["blocks"], 1) if guide.upper_rail else code["blocks"]
    if count > MOST_BLOCKS or count * guide.block.length > rails[0].length:
        raise InputError(
            f"{code['code']}: {count} blocks of {as_text(guide.block.length)} mm cannot be drawn on a rail "
            f"of {as_text(rails[0].length)} mm. They must fit, and be at most {MOST_BLOCKS}."
        )
    figures = dict(guide.figures)
    if sample.radius is None:
        first = code["rails"][0]
        standard = figures.get("rail_end_distance", Figure("", "", ""))
        figures["rail_length"] = Figure("", "", as_text(first["length_mm"]))
        ends = {"rail_end_distance": first["end_distance_mm"], "far_end": first["far_end_distance_mm"]}
        for name, distance in ends.items():
            figures.pop(name, None)
            if distance is not None:
                figures[name] = standard._replace(value=as_text(distance))
    of_sample = {"sample_rail", *rail_hole_notes(sample)}
    notes = {key: values for key, values in guide.notes.items() if key not in of_sample} | rail_hole_notes(
        rails[0]
    )
    if rails[0].joints:
        notes["joints"] = {}
    if count > 1:
        notes["spread"] = {}
    if count < code["blocks"] or max(code["rails_in_plane"] or 1, code["sets"] or 1) > 1:
        notes["one_of_several"] = {}
    return replace(
        guide,
        rail=rails[0],
        upper_rail=rails[-1] if guide.upper_rail and count else None,
        places=tuple(rails[0].length * (index + 0.5) / count for index in range(count)),
        figures=figures,
        notes=notes,
    )


def _cut_to_order(sample: RailGeometry, ordered: results.OrderedRail, code: str) -> RailGeometry:
    """Give a straight sample the ordered rail's length, joints and holes."""
    if sample.radius is not None:
        return sample
    length, first, pitch = ordered["length_mm"], ordered["end_distance_mm"], ordered["pitch_mm"]
    count = ordered["hole_count"] or 0
    if count > MOST_RAIL_HOLES:
        raise InputError(say("too_many_holes", "en", code=code, count=count, most=MOST_RAIL_HOLES))
    rail = replace(
        sample, length=length, holes_along=(), joints=tuple(accumulate(ordered["piece_lengths_mm"][:-1]))
    )
    return rail if first is None or pitch is None else drilled(rail, length, first, pitch, count)

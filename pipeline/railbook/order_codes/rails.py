"""Works out the code's rails: their holes, their pieces and their running parallelism."""

import math
from typing import Any

from railbook.order_codes.grammar import material_of, written_slots
from railbook.order_codes.order import Order, rounded
from railbook.order_codes.rail_forms import RailForm, rail_forms
from railbook.order_codes.results import OrderedRail

_LEAST_WALL_MM = 1
"""Between a counterbore and the rail's end, where the catalog names no least end distance."""


def check_rails(order: Order) -> None:
    """Add each of the code's rails to the result, with its holes and pieces."""
    form = order.rail_form()
    for length in order.numbers("length") + order.numbers("second_length"):
        order.result["rails"].append(_straight(order, form, rounded(length)))
    for token in order.all("arc") + order.all("curve"):
        curve = _curve(order, form, token.numbers[0], token.numbers[1])
        if token.role == "arc":
            order.result["rails"].append(curve)
    if order.result["rails"]:
        order.result["rail_length_mm"] = order.result["rails"][0]["length_mm"]
        _remark_on_holes(order, form)
    _check_travel(order)


def _remark_on_holes(order: Order, form: RailForm) -> None:
    for table, name, field in form["flagged"]:
        order.use(table, order.first(table, **{"model" if table == "blocks" else "rail": name}), field)
    if form["hole_rows_mm"]:
        order.note("two_rows", apart=form["hole_rows_mm"])
    elif not form["hole_rows"]:
        order.note("rows_unknown")
    if form["pitch_mm"] and "pitch_mm" in form["unknown"]:
        order.note("two_pitches", pitch=form["pitch_mm"], other=order.row["rail_pitch_mm"])
    if form["variant"]:
        worded = "hole_size_unknown" if not form["bolt"] else f"bolted_from_{form['fixing']}"
        order.note("other_holes", worded, bolt=form["bolt"], symbol=order.words.variant(form["variant"]))


def _rail(order: Order, form: RailForm, length: float) -> dict[str, Any]:
    known = {"length_mm": length, "running_parallelism_um": _parallelism(order, length)}
    return (
        {key: form.get(key) for key in OrderedRail.__annotations__} | known | {"piece_lengths_mm": [length]}
    )


def _straight(order: Order, form: RailForm, length: float) -> dict[str, Any]:
    most = _longest_piece(order)
    if most and length > most and not order.symbol("joint"):
        joints = [
            slot["symbols"][0]
            for slot in written_slots(order.grammar, order.row, "joint")
            if "symbols" in slot
        ]
        worded = "needs_joint" if joints else "joint_unmarked"
        order.warn("needs_joint", worded, length=length, most=most, symbol=joints[:1])
    rail = _rail(order, form, length) | {"max_length_mm": most} | _holes(order, form, length)
    return rail | {"piece_lengths_mm": _pieces(rail)}


def _longest_piece(order: Order) -> float | None:
    """Return the longest single piece of the code's rail in its material, or None if that is unknown."""
    rail, material = order.rail(), material_of(order.grammar, order.row)
    fields = ["max_length_mm", "max_length_stainless_mm"]
    is_stainless = bool(order.symbol("stainless_rail"))
    if material.get("stainless_only") and not is_stainless:
        order.warn("rail_only_stainless", name=order.row["rail"])
    if is_stainless:
        fields.reverse()
    most: float | None = material.get(fields[0])
    if most:
        return most
    most = order.use("rails", rail, fields[0]) or order.use("rails", rail, fields[1])
    if most and not rail[fields[0]] and is_stainless and not material and _comes_in_steel(order):
        order.note("steel_maximum")
    return most


def _comes_in_steel(order: Order) -> bool:
    return any(not block["stainless"] for block in order.rows("blocks", rail=order.row["rail"]))


def _holes(order: Order, form: RailForm, length: float) -> dict[str, Any]:
    """Place as many holes as leave the standard or the stated distance at both ends.

    Where that makes the ends longer than the vendor allows, one more hole shortens them.
    """
    rail, stated, pitch = order.rail(), order.numbers("ends"), form["pitch_mm"]
    ends = stated or _usual_ends(order, length)
    if not pitch or not ends:
        order.note("holes_unknown")
        return {}
    pitches = math.floor(rounded((length - ends[0] - ends[-1]) / pitch))
    spare = rounded(length - ends[0] - ends[-1] - pitches * pitch)
    first = rounded(ends[0] if stated else ends[0] + spare / 2)
    share = order.grammar["max_end_pitches"]
    if share and not stated and first > (longest := max(share * pitch, ends[0])):
        if first - pitch / 2 >= _least_end(order, pitch):
            pitches, first = pitches + 1, rounded(first - pitch / 2)
        elif pitches >= 1:
            order.warn("end_too_long", end=first, most=longest)
    if pitches < 1:
        order.warn("rail_too_short", length=length)
        return {}
    far = rounded(length - pitches * pitch - first)
    if spare and stated:
        order.warn("ends_do_not_fit", length=length, far=far)
    elif spare:
        shorter, longer = rounded(length - spare), rounded(length - spare + pitch)
        order.note("ends_assumed", length=length, end=first, standard=ends[0], shorter=shorter, longer=longer)
    if min(first, far) < (rail.get("min_end_distance_mm") or 0):
        order.warn("end_too_short", least=order.use("rails", rail, "min_end_distance_mm"))
    return {"hole_count": pitches + 1, "end_distance_mm": first, "far_end_distance_mm": far}


def _least_end(order: Order, pitch: float) -> float:
    """Leave room for the widest counterbore, so that all forms of a rail have their holes in one place."""
    widest = max(form["counterbore_mm"] or 0 for form in rail_forms(order.package, order.grammar, order.row))
    return order.rail().get("min_end_distance_mm") or (widest or pitch / 4) / 2 + _LEAST_WALL_MM


def _pieces(rail: dict[str, Any]) -> list[float]:
    """Cut a rail into as few pieces as can be, of about one length, each joint midway between two holes."""
    length, most, holes = rail["length_mm"], rail["max_length_mm"], rail["hole_count"]
    count = math.ceil(rounded(length / most)) if most else 1
    while True:
        if holes and count <= holes:
            first, pitch = rail["end_distance_mm"], rail["pitch_mm"]
            cuts = [first + (index * holes // count - 0.5) * pitch for index in range(1, count)]
        else:
            cuts = [index * length / count for index in range(1, count)]
        pieces = [rounded(end - start) for start, end in zip([0, *cuts], [*cuts, length], strict=True)]
        if not most or max(pieces) <= most:
            return pieces
        # A code may name a rail of a thousand pieces, which is not worth a thousand tries.
        count += 1 + count // 50


def _usual_ends(order: Order, length: float) -> list[float]:
    rail = order.rail()
    if order.symbol("separate") and length == rail.get("stock_length_mm"):
        ends = [order.use("rails", rail, f"stock_{end}_distance_mm") for end in ("end", "far_end")]
    elif rail.get("end_distance_mm") is not None:
        ends = [order.use("rails", rail, "end_distance_mm")]
    else:
        listed = order.first("standard_lengths", rail=order.row["rail"], length_mm=length)
        ends = [order.use("standard_lengths", listed, "end_distance_mm")]
    return [] if None in ends else ends


def _curve(order: Order, form: RailForm, angle: float, radius: float) -> dict[str, Any]:
    curves = order.rows("curved_rails", model=order.row["model"])
    curve = next((row for row in curves if row["radius_mm"] == radius), {})
    if curves and not curve:
        known = sorted(row["radius_mm"] for row in curves)
        order.warn("other_radius", name=order.row["model"], radius=radius, known=known)
    listed = order.use("curved_rails", curve, "arc_deg")
    if listed and listed != angle:
        order.warn("other_angle", radius=radius, angle=angle, known=listed)
    if not order.symbol("arc"):
        return {}
    holes = order.use("curved_rails", curve, "arc_hole_count") if listed == angle else None
    return _rail(order, form, math.floor(math.pi * radius * angle / 18 + 0.5) / 10) | {"hole_count": holes}


def _parallelism(order: Order, length: float) -> float | None:
    grade = order.result["grade"]
    fixed = order.first("accuracy", rail=order.row["rail"], grade=grade)
    if fixed.get("top_parallelism_mm") is not None:
        return rounded(order.use("accuracy", fixed, "top_parallelism_mm") * 1000)
    chart = order.use("rails", order.rail(), "parallelism_chart")
    for band in order.rows("running_parallelism", chart=chart, grade=grade):
        if (band["over_mm"] or 0) < length <= band["up_to_mm"]:
            value: float | None = order.use("running_parallelism", band, "parallelism_um")
            return value
    order.note("no_parallelism", length=length)
    return None


def _check_travel(order: Order) -> None:
    stroke = order.use("blocks", order.row, "stroke_mm") if order.symbol("stroke") else None
    if stroke and stroke != order.numbers("stroke")[0]:
        order.warn("other_stroke", name=order.row["model"], known=stroke)
    # On crossed, curved and jointed arcs the blocks are spread over more than the one length.
    if order.symbol("length") and not order.symbol("second_length") and not order.symbol("curve"):
        each = order.result["block_length_mm"] or order.row["length_mm"] or 0
        needed, length = rounded(order.result["blocks"] * each), order.result["rail_length_mm"]
        if needed > length:
            order.warn("blocks_do_not_fit", needed=needed, length=length)

"""The code's rails: their holes, their greatest length and their running parallelism."""

import math
from typing import Any

from railbook.order_codes.grammar import slots_of, written_slots
from railbook.order_codes.order import Order, rounded
from railbook.order_codes.results import Rail


def check_rails(order: Order) -> None:
    for length in order.numbers("length") + order.numbers("second_length"):
        order.result["rails"].append(_straight(order, rounded(length)))
    for token in order.all("arc") + order.all("curve"):
        curve = _curve(order, token.numbers[0], token.numbers[1])
        if token.role == "arc":
            order.result["rails"].append(curve)
    if order.result["rails"]:
        order.result["rail_length_mm"] = order.result["rails"][0]["length_mm"]
        if apart := order.use("blocks", order.row, "rail_hole_rows_mm"):
            order.note("two_rows", apart=apart)
        _check_hole_size(order)
    _check_travel(order)


def _check_hole_size(order: Order) -> None:
    for slot in slots_of(order.grammar, order.row, "other_holes"):
        tabled = slot["symbols"][0] if order.row["rail"] in slot.get("standard_on", []) else ""
        if (
            order.row["size"] in slot.get("sizes", [order.row["size"]])
            and order.symbol("other_holes") != tabled
        ):
            order.note("other_holes", symbol=tabled or order.words.label("no_symbol"))


def _rail(order: Order, length: float) -> dict[str, Any]:
    known = {"length_mm": length, "running_parallelism_um": _parallelism(order, length)}
    return dict.fromkeys(Rail.__annotations__) | known


def _straight(order: Order, length: float) -> dict[str, Any]:
    rail = order.rail()
    fields = ["max_length_mm", "max_length_stainless_mm"]
    if order.symbol("stainless_rail"):
        fields.reverse()
    most = order.use("rails", rail, fields[0]) or order.use("rails", rail, fields[1])
    if most and not rail[fields[0]] and order.symbol("stainless_rail") and _comes_in_steel(order):
        order.note("steel_maximum")
    if most and length > most and not order.symbol("joint"):
        joints = [
            slot["symbols"][0]
            for slot in written_slots(order.grammar, order.row, "joint")
            if "symbols" in slot
        ]
        worded = "needs_joint" if joints else "joint_unmarked"
        order.warn("needs_joint", worded, length=length, most=most, symbol=joints[:1])
    return _rail(order, length) | {"max_length_mm": most} | _holes(order, length)


def _comes_in_steel(order: Order) -> bool:
    return any(not block["stainless"] for block in order.rows("blocks", rail=order.row["rail"]))


def _holes(order: Order, length: float) -> dict[str, Any]:
    """As many holes as leave the standard or the stated distance at both ends."""
    rail, stated = order.rail(), order.numbers("ends")
    pitch = order.use("rails", rail, "pitch_mm")
    ends = stated or _usual_ends(order, length)
    if not pitch or not ends:
        order.note("holes_unknown")
        return {"pitch_mm": pitch}
    pitches = math.floor(rounded((length - ends[0] - ends[-1]) / pitch))
    if pitches < 1:
        order.warn("rail_too_short", length=length)
        return {"pitch_mm": pitch}
    spare = rounded(length - ends[0] - ends[-1] - pitches * pitch)
    first = rounded(ends[0] if stated else ends[0] + spare / 2)
    far = rounded(length - pitches * pitch - first)
    if spare and stated:
        order.warn("ends_do_not_fit", length=length, far=far)
    elif spare:
        shorter, longer = rounded(length - spare), rounded(length - spare + pitch)
        order.note("ends_assumed", length=length, end=first, standard=ends[0], shorter=shorter, longer=longer)
    if min(first, far) < (rail["min_end_distance_mm"] or 0):
        order.warn("end_too_short", least=order.use("rails", rail, "min_end_distance_mm"))
    holes = {"hole_count": pitches + 1, "pitch_mm": pitch}
    return holes | {"end_distance_mm": first, "far_end_distance_mm": far}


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


def _curve(order: Order, angle: float, radius: float) -> dict[str, Any]:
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
    return _rail(order, math.floor(math.pi * radius * angle / 18 + 0.5) / 10) | {"hole_count": holes}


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

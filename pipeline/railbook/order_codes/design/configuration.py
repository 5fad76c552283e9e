"""Configures one model on one axis, with its options: all of a design that does not depend on the loads."""

import math
from typing import NamedTuple, cast

from railbook.model_names import canonical
from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.offers import Offer, offers
from railbook.order_codes.design.parts_list import mounting, parts_list
from railbook.order_codes.design.rail_plan import ordered_length
from railbook.order_codes.design.results import Configuration
from railbook.order_codes.design.writing import Parts, guide_form, symbols_of, write_code
from railbook.order_codes.grammar import slots_of
from railbook.order_codes.names import rows_of
from railbook.order_codes.order import Order, rounded
from railbook.order_codes.texts import CodeError, CodeWords
from railbook.package import Row
from railbook.sizing.application import Application, groups_per_rail
from railbook.sizing.rail import needed_length_mm

LONGEST_RAIL_MM = 99_999
_LEAST_SPARE_MM = 5


class OrderWishes(NamedTuple):
    """The options that the user asks for. None leaves the choice to the defaults."""

    seals: str | None = None
    preload: str | None = None
    grade: str | None = None
    length_mm: float | None = None
    margin_mm: float = 0


def configure(
    decoder: Decoder, block: Row, axis: Application, wishes: OrderWishes, words: CodeWords
) -> Configuration:
    """Work out the order code, rail length, parts list and mounting figures of one model on an axis.

    Only the `layout` and the stroke of `axis` are used. A wish that cannot be ordered raises a CodeError.
    """
    grammar, layout = decoder.grammars[block["vendor"]], axis["layout"]
    _require_straight(decoder, block, words)
    offered = offers(decoder, block, words)
    parts: dict[str, str | float] = {"count": layout["blocks_per_rail"]}
    for role, wished in (("seals", wishes.seals), ("preload", wishes.preload), ("grade", wishes.grade)):
        parts |= _chosen(offered[role], role, wished, grammar["usual_seals"], block, words).parts
    matched = symbols_of(grammar, block, "rails_in_plane")
    if 2 <= layout["rails"] < len(matched) + 2:
        parts["rails_in_plane"] = matched[layout["rails"] - 2]

    trial = decoder.order(write_code(grammar, block, {**parts, "length": 1000}), words)
    for warning in trial.result["warnings"]:
        if warning["code"] == "preload_grade":
            raise CodeError(warning)
    needed = _needed_length(trial, axis)
    length = _length(trial, needed + 2 * wishes.margin_mm, wishes.length_mm)
    code = write_code(grammar, block, {**parts, "length": length, **_joint(trial, length)})
    order = decoder.order(code, words)
    if order.row is not block or order.result["blocks"] != layout["blocks_per_rail"]:
        raise CodeError(words.note("not_writable", symbol=code))

    rails, stroke, rail = layout["rails"], axis["motion"]["stroke_mm"], order.result["rails"][0]
    sets = rails // 2 if order.is_paired() else rails
    pieces, travel = rail["piece_lengths_mm"], rounded(length - needed + stroke)
    if len(pieces) > 1:
        order.warn("jointed", count=len(pieces), most=rail["max_length_mm"], known=pieces)
    elif not rail["max_length_mm"]:
        order.note("longest_unknown")
    spare = rounded((travel - stroke) / 2)
    if stroke and spare < _LEAST_SPARE_MM and not wishes.margin_mm:
        order.warn("little_spare_travel", spare=spare)
    elif stroke:
        order.note("spare_travel", spare=spare)
    order.result["notes"] = [note for note in order.result["notes"] if note["code"] != "order_in_multiples"]
    own = {
        "order_code": code,
        "sets": sets,
        "rails": rails,
        "blocks_per_rail": layout["blocks_per_rail"],
        "stroke_mm": stroke,
        "needed_length_mm": needed,
        "travel_mm": travel,
        **{field: value for field, value in rail.items() if field != "length_mm"},
        "joints": len(pieces) - 1,
        "mass_kg": order.result["mass_kg"] and rounded(order.result["mass_kg"] * sets),
        "parts_list": parts_list(order, code, rails, sets),
        "mounting": mounting(order, rails),
        "choices": {role: [offer.choice for offer in found] for role, found in offered.items()},
    }
    return cast(
        Configuration, {key: own.get(key, order.result.get(key)) for key in Configuration.__annotations__}
    )


def _require_straight(decoder: Decoder, block: Row, words: CodeWords) -> None:
    series = rows_of(decoder.package, "series", vendor=block["vendor"], series=block["series"])
    if any(row["design"] not in (None, "straight") for row in series):
        raise CodeError(words.note("not_straight", name=block["model"]))
    if not guide_form(decoder.grammars[block["vendor"]], block):
        raise CodeError(words.note("no_grammar", name=block["model"], vendor=block["vendor"]))
    if not block["length_mm"]:
        raise CodeError(words.note("length_unknown", name=block["model"]))


def _chosen(
    offered: list[Offer], role: str, wished: str | None, usual: list[str], block: Row, words: CodeWords
) -> Offer:
    """Pick the offered seals, preload or grade that is wished, or the usual one.

    Raise a CodeError if none is.
    """
    if wished is None:
        preferred = [
            offer for name in usual for offer in offered if role == "seals" and offer.choice["name"] == name
        ]
        found = preferred or [offer for offer in offered if offer.choice["class"] != "clearance"] or offered
    else:
        name = canonical(wished).replace("+", "").replace("/", "")
        found = [offer for offer in offered if name in _names(offer)]
    if not found:
        known = [offer.choice["name"] or "none" for offer in offered]
        raise CodeError(words.note(f"{role}_not_orderable", name=block["model"], symbol=wished, known=known))
    return found[0]


def _names(offer: Offer) -> list[str]:
    """List the names that a user may give an offer, also with the seals before the lubricator."""
    choice, parts = offer.choice, dict(offer.parts)
    seals_first = "".join(map(str, [parts.pop("seals", ""), *parts.values()]))
    names = (choice["name"] or "none", choice["symbol"], choice["class"] or seals_first, seals_first)
    return [name.upper() for name in names]


def _needed_length(trial: Order, axis: Application) -> float:
    layout, each = axis["layout"], trial.result["block_length_mm"]
    group = rounded(each * layout["blocks_in_contact"])
    if groups_per_rail(layout) > 1 and (layout["block_spacing_mm"] or 0) < group:
        raise CodeError(
            trial.words.note("blocks_overlap", needed=group, spacing=layout["block_spacing_mm"] or 0)
        )
    if trial.is_paired() and layout["rails"] % 2:
        raise CodeError(trial.words.note("rails_in_pairs", name=trial.row["model"]))
    return rounded(needed_length_mm(axis, each))


def _length(trial: Order, needed: float, wished: float | None) -> float:
    length = (
        ordered_length(trial, needed) if wished is None else rounded(math.ceil(rounded(wished * 10)) / 10)
    )
    if length < needed:
        raise CodeError(trial.words.note("length_too_short", length=length, needed=rounded(needed)))
    if length > LONGEST_RAIL_MM:
        raise CodeError(trial.words.note("length_too_long", most=LONGEST_RAIL_MM))
    return length


def _joint(trial: Order, length: float) -> Parts:
    """Return the joint's symbol if the rail is longer than one piece and the vendor's code has one.

    If the vendor has such a symbol but not for this series, it does not join it, and a CodeError says so.
    """
    most = trial.result["rails"][0]["max_length_mm"]
    if not most or length <= most:
        return {}
    symbols = symbols_of(trial.grammar, trial.row, "joint")
    if not symbols and any(slots_of(trial.grammar, trial.row, "joint")):
        raise CodeError(trial.words.note("never_jointed", name=trial.row["model"], length=length, most=most))
    return {"joint": symbols[0]} if symbols else {}

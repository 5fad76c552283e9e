"""Lists the forms in which a block's rail is made: standard, with other holes, or tapped.

This is the one place that says what a rail's holes are. The browser gets its results, and has no port of it.
"""

import re
from collections.abc import Container
from typing import Any, TypedDict, cast

from railbook.order_codes.bolts import bolt_through
from railbook.order_codes.grammar import Grammar, applies, slots_of
from railbook.order_codes.names import rows_of
from railbook.package import Package, Row, flagged_fields

_SIZES = ("hole_mm", "counterbore_mm", "counterbore_depth_mm")
_ONE_ROW_UP_TO_MM = 30
_FLAT = 3
"""A wider rail that is this many times as wide as it is high has two rows of holes at every vendor."""


class RailHoles(TypedDict):
    """How a rail is bolted down. A value is None where the rail has no such thing, or it is `unknown`."""

    variant: str | None
    """The vendor's symbol, such as K, or `no Y` for its absence. None for the rail of the dimension table."""
    fixing: str | None
    """above: screws pass through the rail. below: the rail is tapped."""
    bolt: str | None
    hole_mm: float | None
    counterbore_mm: float | None
    counterbore_depth_mm: float | None
    thread: str | None
    thread_depth_mm: float | None
    hole_rows: int | None
    hole_rows_mm: float | None
    pitch_mm: float | None
    unknown: list[str]
    """The keys that the catalog does not settle. A pitch that it prints in two ways has a value too."""


class RailForm(RailHoles):
    slot: str | None
    """The part of a code that orders this form, or whose absence does if the form is `without` it."""
    without: bool
    on_request: bool
    flagged: list[tuple[str, str, str]]
    """The table, the model or rail, and the field of each flagged value behind it."""


def rail_forms(package: Package, grammar: Grammar, block: Row) -> list[RailForm]:
    """List the forms of a block's rail, the standard one first."""
    rail, standard = _rail_row(package, block), standard_form(package, block)
    of_vendor = variants_of(package, block["vendor"])
    variants = [one for one in of_vendor if re.search(one["models"], block["model"])]
    described = {one["slot"] for one in variants}
    others = _tapped(grammar, block, rail) + _unsized(grammar, block, of_vendor)
    variants += [one for one in others if one["slot"] not in described]
    if block.get("rail_optional_hole_mm"):
        sizes = {size: block[f"rail_optional_{size}"] for size in _SIZES}
        variants.append(_variant({"name": "optional", "on_request": True, **sizes}))
    return [standard, *(varied(standard, one) for one in variants)]


def variants_of(package: Package, vendor: str) -> list[dict[str, Any]]:
    """List the variants of a vendor's profile, each as the values that it changes and its `models`."""
    listed = package.vendor_rails(vendor).get("variants", [])
    return [_variant(one) | {"models": one["models"]} for one in listed]


def ordered_form(forms: list[RailForm], slots: Container[str], has_rail: bool) -> RailForm:
    """Pick the form that a code with these slots orders. A tapped rail has no holes of any other size."""
    chosen = [
        form for form in forms[1:] if form["slot"] and has_rail and (form["slot"] in slots) != form["without"]
    ]
    return min(chosen, key=lambda form: form["fixing"] != "below", default=forms[0])


def varied(standard: RailForm, variant: dict[str, Any]) -> RailForm:
    """Give a standard rail a variant's holes. Their pitch and rows stay."""
    own = {key: value for key, value in variant.items() if key != "models"}
    unknown = [key for key in standard["unknown"] if key != "bolt"] + variant["unknown"]
    flagged = [one for one in standard["flagged"] if one[2].removeprefix("rail_") not in _SIZES]
    return cast(RailForm, {**standard, **own, "unknown": unknown, "flagged": flagged + variant["flagged"]})


def plain_rail(values: Row, rows: int | None) -> RailForm:
    """Make the standard form from values that are named as in the table `blocks`."""
    holes = _variant({size: values.get(f"rail_{size}") for size in _SIZES})
    layout = {"hole_rows": rows, "pitch_mm": values.get("rail_pitch_mm")}
    unknown = [key for key, value in layout.items() if value is None] + holes["unknown"]
    known = {"variant": None, "hole_rows_mm": values.get("rail_hole_rows_mm"), "unknown": unknown}
    return cast(RailForm, holes | layout | known)


def _variant(written: dict[str, Any]) -> dict[str, Any]:
    thread = written.get("thread")
    bolt = thread or bolt_through(written.get("hole_mm"), written.get("counterbore_mm"))
    return {
        "variant": "no " * written.get("without", False) + written.get("name", ""),
        "fixing": "below" if thread else "above" if bolt else written.get("fixing"),
        "bolt": bolt,
        **{key: written.get(key) for key in (*_SIZES, "thread", "thread_depth_mm")},
        "unknown": [] if bolt else ["bolt"],
        "slot": written.get("slot"),
        "without": written.get("without", False),
        "on_request": written.get("on_request", False),
        "flagged": written.get("flagged", []),
    }


def _rail_row(package: Package, block: Row) -> Row:
    return next(iter(rows_of(package, "rails", vendor=block["vendor"], rail=block["rail"])), {})


def standard_form(package: Package, block: Row) -> RailForm:
    """Return the form of the rail that a block's dimension table describes."""
    rail = _rail_row(package, block)
    # Not every block's table prints the rail's holes.
    on_rail = [block, *package.where("blocks", vendor=block["vendor"], rail=block["rail"])]
    printing = next((row for row in on_rail if row["rail_hole_mm"]), block)
    pitch = rail.get("pitch_mm") or block["rail_pitch_mm"]
    form = plain_rail(printing | {"rail_pitch_mm": pitch}, _rows(package, printing))
    if block["rail_pitch_mm"] not in (None, pitch):
        form["unknown"].append("pitch_mm")
    used = [f"rail_{key}" for key in (*_SIZES, "hole_rows_mm")]
    form["flagged"] = _flagged("blocks", printing, used) + _flagged("rails", rail, ["pitch_mm"])
    return form


def _rows(package: Package, block: Row) -> int | None:
    if block["rail_hole_rows_mm"]:
        return 2
    width, height = block["rail_width_mm"] or 0, block["rail_height_mm"]
    is_flat = width > _ONE_ROW_UP_TO_MM and height and width >= _FLAT * height
    return None if is_flat or package.empty_reason("blocks", block, "rail_hole_rows_mm") == "lost" else 1


def _tapped(grammar: Grammar, block: Row, rail: Row) -> list[dict[str, Any]]:
    """List the tapped variants of a block's rail, which the tables describe or only the order codes know."""
    known = {"thread": rail.get("tapped_thread"), "thread_depth_mm": rail.get("tapped_depth_mm")}
    known |= {"fixing": "below", "flagged": _flagged("rails", rail, ["tapped_thread", "tapped_depth_mm"])}
    return [
        _variant(known | {"name": slot.get("symbols", [slot["name"]])[0], "slot": slot["name"]})
        for slot in slots_of(grammar, block, "tapped")
    ]


def _unsized(grammar: Grammar, block: Row, of_vendor: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """List the other variants of a block's rail that a code can order, whose holes are of unknown size."""
    found = {
        one["slot"]: _variant({"name": one["variant"], "slot": one["slot"], "fixing": one["fixing"]})
        for one in of_vendor
        if grammar["slots"].get(one["slot"], {}).get("role") == "length"
        and applies(grammar["slots"][one["slot"]], block)
    }
    for slot in slots_of(grammar, block, "other_holes"):
        if block["size"] in slot.get("sizes", [block["size"]]):
            known = {"name": slot["symbols"][0], "slot": slot["name"], "fixing": "above"}
            found[slot["name"]] = _variant(known | {"without": block["rail"] in slot.get("standard_on", [])})
    return list(found.values())


def _flagged(table: str, row: Row, fields: list[str]) -> list[tuple[str, str, str]]:
    name = row.get("model") or row.get("rail", "")
    return [
        (table, name, field) for field in fields if field in flagged_fields(row) and row[field] is not None
    ]

"""Looks things up in a vendor's grammar of order codes. docs/vendors.md explains its keys."""

import re
from collections.abc import Iterator
from typing import Any, TypeAlias

from railbook.model_names import canonical
from railbook.order_codes.texts import common
from railbook.package import Package, Row

Grammar: TypeAlias = dict[str, Any]
Slot: TypeAlias = dict[str, Any]

_LISTS = (
    "examples",
    "count_first",
    "seals_in_table_length",
    "usual_seals",
    "damaged_options",
    "rail_names",
    "sized_accessories",
)
_TABLES = ("separators", "protectors", "finest_tapped_grade", "legends")


def grammars_in(package: Package) -> dict[str, Grammar]:
    """Return each vendor's grammar with every key filled in, and with the limits of its `rails.toml`.

    Each slot has its `name` and `role`. A vendor without a catalog is there if it has a grammar.
    """
    grammars = {}
    vendors = {canonical(block["vendor"]): block["vendor"] for block in package.rows("blocks")}
    for vendor, profile in package.vendor_profiles().items():
        if profile.get("order_codes"):
            vendors.setdefault(canonical(vendor), vendor)
    for vendor in vendors.values():
        written = package.vendor_profile(vendor).get("order_codes") or common()["plain"]
        slots = {name: {"role": name, **slot, "name": name} for name, slot in written["slots"].items()}
        twins = [slot for slot in slots.values() if "twin" in slot]
        empty: Grammar = {key: [] for key in _LISTS} | {key: {} for key in _TABLES}
        rails = package.vendor_rails(vendor)
        limits = {"materials": rails.get("materials", []), "max_end_pitches": rails.get("max_end_pitches")}
        grammars[vendor] = empty | written | limits | {"slots": slots, "twins": twins}
    return grammars


def applies(slot: Slot, row: Row) -> bool:
    """Tell whether the slot is one of this block's or accessory's."""
    return (
        ("models" not in slot or bool(re.search(slot["models"], row.get("model", ""))))
        and ("series" not in slot or row.get("series") in slot["series"])
        and ("kinds" not in slot or row.get("kind") in slot["kinds"])
    )


def material_of(grammar: Grammar, block: Row) -> dict[str, Any]:
    """Return what the vendor's `rails.toml` says of the material of this block's rail; empty if nothing."""
    return next((one for one in grammar["materials"][::-1] if re.search(one["models"], block["model"])), {})


def forms_of(grammar: Grammar, subject: str, row: Row) -> list[dict[str, Any]]:
    forms = [form for form in grammar["forms"] if form["subject"] == subject]
    own = [form for form in forms if row.get("series") in form.get("series", [])]
    return own or [form for form in forms if "series" not in form]


def slots_of(grammar: Grammar, row: Row, role: str) -> Iterator[Slot]:
    return (slot for slot in grammar["slots"].values() if slot["role"] == role and applies(slot, row))


def written_slots(grammar: Grammar, row: Row, role: str) -> list[Slot]:
    """Return the slots of that role which the vendor itself uses for this block."""
    return [
        slot for slot in slots_of(grammar, row, role) if row["series"] not in slot.get("not_written_for", [])
    ]


def implied_slots(grammar: Grammar, block: Row, says_stainless: bool = False) -> list[Slot]:
    """List the slots whose first symbol a code needs for the rail of this block's dimension table."""
    is_stainless = says_stainless or block["stainless"] or material_of(grammar, block).get("stainless_only")
    stainless = [slot for slot in written_slots(grammar, block, "stainless_rail") if "symbols" in slot]
    holes = written_slots(grammar, block, "other_holes")
    return stainless[: bool(is_stainless)] + [
        one for one in holes if block["rail"] in one.get("standard_on", [])
    ]


def classes_of(grammar: Grammar, row: Row, role: str) -> dict[str, str]:
    """Map the name of each preload or grade to its symbol, lightest or coarsest first."""
    slots = [slot for slot in slots_of(grammar, row, role) if not slot.get("undefined")]
    named = {slot.get("stands_for", symbol): symbol for slot in slots for symbol in slot.get("symbols", [])}
    return named if any(slot.get("always") for slot in slots) else {"normal": ""} | named | {"normal": ""}

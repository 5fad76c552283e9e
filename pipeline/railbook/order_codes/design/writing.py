"""Writes the code of a guide, in the order of its vendor's grammar."""

from collections.abc import Iterator, Mapping
from typing import Any

from railbook.order_codes.grammar import Grammar, Slot, forms_of, implied_slots, written_slots
from railbook.order_codes.names import twin_slot
from railbook.order_codes.parsing import spelt
from railbook.package import Row

Parts = Mapping[str, str | float]
"""By role, a symbol or a number."""


def guide_form(grammar: Grammar, block: Row) -> dict[str, Any] | None:
    """Return the form of a code for blocks on one straight rail."""
    lengths = [slot["name"] for slot in written_slots(grammar, block, "length") if "writes" in slot]
    for form in forms_of(grammar, "block", block):
        if form["kind"] == "guide" and any(
            name in lengths for step in form["steps"] for name in grammar["steps"][step]
        ):
            return form
    return None


def symbols_of(grammar: Grammar, block: Row, role: str) -> list[str]:
    return [symbol for slot in written_slots(grammar, block, role) for symbol in slot.get("symbols", [])]


def write_code(grammar: Grammar, block: Row, chosen: Parts) -> str:
    """Write the order code of a block with these parts, adding the symbols that its model implies."""
    name, parts = (
        block["model"],
        {**{slot["role"]: slot["symbols"][0] for slot in implied_slots(grammar, block)}, **chosen},
    )
    twin = twin_slot(grammar, block)
    if twin and written_slots(grammar, block, twin["role"]):
        name, parts[twin["role"]] = name.removesuffix(twin["twin"]), twin["symbols"][0]
    if block["series"] in grammar["count_first"]:
        count = parts.pop("count")
        name = name if count == 1 else f"{count}{name}"
    code = name
    for step in (guide_form(grammar, block) or {})["steps"]:
        first, later = grammar["separators"].get(step, ["", ""])
        for index, text in enumerate(_texts(grammar, block, step, parts)):
            lead = later if index else first
            # Two numbers in a row need a space.
            code += lead + " " * (not lead and code[-1].isdigit() and text[0].isdigit()) + text
    return str(code)


def _texts(grammar: Grammar, block: Row, step: str, parts: dict[str, str | float]) -> Iterator[str]:
    """Yield the text of each of `parts` that belongs to one step of the code, and remove it from `parts`."""
    slots: list[Slot] = [grammar["slots"][name] for name in grammar["steps"][step]]
    for slot in slots:
        value = parts.get(slot["role"])
        if not value or slot not in written_slots(grammar, block, slot["role"]):
            continue
        if value in slot.get("symbols", []) if isinstance(value, str) else "writes" in slot:
            del parts[slot["role"]]
            yield value if isinstance(value, str) else spelt(slot, [value])

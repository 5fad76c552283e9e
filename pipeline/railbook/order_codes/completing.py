"""Writes what a line says in words, such as "two blocks on a 600 mm rail", into the code that it names."""

import re

from railbook.order_codes.grammar import Slot, applies, forms_of, implied_slots
from railbook.order_codes.lines import Amounts
from railbook.order_codes.parsing import Parsed
from railbook.records import as_text


def completed(parsed: Parsed, rail: Parsed | None, amounts: Amounts, is_stainless: bool) -> str | None:
    """Return the code with the line's length and count, and the parts of its separately named `rail`.

    Return None if the vendor has no such code, as for a cross guide, which needs two lengths.
    """
    grammar, row = parsed.grammar, parsed.name.row
    kind = "rail" if parsed.kind == "rail" else "guide"
    form = next((one for one in forms_of(grammar, parsed.name.subject, row) if one["kind"] == kind), None)
    if form is None:
        return None
    slots = [grammar["slots"][name] for step in form["steps"] for name in grammar["steps"][step]]
    slots = [slot for slot in slots if applies(slot, row)]
    parts = {token.role: (token.slot["name"], token.symbol) for token in parsed.tokens}
    for token in rail.tokens if rail else ():
        if token.slot in slots:
            parts.setdefault(token.role, (token.slot["name"], token.symbol))
    # Where a code gives the length, a symbol that it lacks is left out on purpose.
    has_length = bool(rail) or "length" in parts
    for slot in implied_slots(grammar, row, is_stainless):
        if not has_length or (is_stainless and slot["role"] == "stainless_rail"):
            parts.setdefault(slot["role"], (slot["name"], slot["symbols"][0]))
    for role, number in (("length", amounts.length_mm), ("count", amounts.blocks)):
        fitting = next((slot for slot in slots if slot["role"] == role), None)
        if number and fitting:
            parts.setdefault(role, (fitting["name"], _with_number(fitting, number)))
    texts, symbols = [parts.pop("name")[1]], dict(parts.values())
    for step in form["steps"]:
        written = [symbols.pop(name) for name in grammar["steps"][step] if name in symbols]
        leads = grammar["separators"].get(step, ["", ""])
        texts += [leads[index > 0] + symbol for index, symbol in enumerate(written)]
    return None if symbols else " ".join(texts)


def _with_number(slot: Slot, number: float) -> str:
    return re.sub("[0-9]+", as_text(number), slot["example"], count=1)

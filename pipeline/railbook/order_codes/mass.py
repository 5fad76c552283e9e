"""Works out the mass of one set. The catalogs give none for seals, covers or lubricators."""

import math

from railbook.order_codes.order import Order, rounded


def weigh(order: Order) -> None:
    """Add the masses of the blocks, the rails and the whole set to the result, as far as they are known."""
    result = order.result
    pairs = 2 if order.kind == "guide" and order.is_paired() else 1
    if pairs == 2:
        order.note("paired_rails")
    masses = {}
    if result["blocks"]:
        each = order.use("blocks", order.row, "block_mass_kg")
        masses["blocks_mass_kg"] = each and rounded(each * result["blocks"] * pairs)
    if result["rails"] or order.symbol("curve"):
        per_metre, length = order.use("blocks", order.row, "rail_mass_kg_per_m"), _whole_length(order)
        masses["rails_mass_kg"] = per_metre and length and rounded(per_metre * length * pairs / 1000)
    result |= masses
    if None in masses.values():
        order.note("no_mass")
    else:
        result["mass_kg"] = rounded(sum(masses.values()))


def _whole_length(order: Order) -> float | None:
    """Add up the length of all the rails in a set.

    Return None if the code does not say how many there are.
    """
    length: float = sum(rail["length_mm"] for rail in order.result["rails"])
    if order.symbol("second_length"):
        # A block sits on each crossing, and only a square grid tells the number of rails.
        count = math.isqrt(order.result["blocks"])
        if count * count != order.result["blocks"]:
            return None
        order.note("crossed_rails", count=count)
        return length * count
    if order.symbol("curve"):
        return None
    return length * order.numbers("joint")[0] if order.numbers("joint") else length

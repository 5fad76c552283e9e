"""Puts dynamic ratings on one basis, since vendors define them for a life of 50 km or of 100 km."""

from railbook.package import Row

FIELD = "dynamic_load_100km_n"
SOURCES = ("dynamic_load_n", "rating_basis_km", "rolling_element")
_FROM_50_KM = {"ball": 1.26, "roller": 1.23}
"""The divisors of ISO 14728-1."""


def dynamic_load_100km_n(block: Row) -> int | None:
    """Return a block's dynamic rating for a life of 100 km, or None if it cannot be converted."""
    rating, basis = block["dynamic_load_n"], block["rating_basis_km"]
    divisor = 1 if basis == 100 else _FROM_50_KM.get(block["rolling_element"]) if basis == 50 else None
    return round(rating / divisor) if rating and divisor else None

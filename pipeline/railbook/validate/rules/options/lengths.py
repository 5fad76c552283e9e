"""Holds the helpers that the rules on `seal_lengths` share."""

from railbook.validate.verdicts import Row


def field_of(code: str) -> str:
    return f"length_{code.lower()}_mm"


def added(row: Row, before: str, after: str) -> float | None:
    """Return how much longer the block is in the column `after` than in `before`, if both are filled."""
    return None if row[before] is None or row[after] is None else round(row[after] - row[before], 3)

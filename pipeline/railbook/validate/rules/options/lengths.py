"""What the rules on `seal_lengths` share."""

from railbook.validate.verdicts import Row


def field_of(code: str) -> str:
    return f"length_{code.lower()}_mm"


def added(row: Row, before: str, after: str) -> float | None:
    """How much longer the block is in one column than in another."""
    return None if row[before] is None or row[after] is None else round(row[after] - row[before], 3)
